package tragus.hrtf;

import java.util.Arrays;
import tragus.dsp.Biquad;
import tragus.hrtf.Measurements.Pair;

/** When the direct sound reaches each ear of one measurement, in frames of its file. */
record Arrival(Pair pair, double[] onsetFrames, double itdSeconds) {
    /** No head has a longer delay between its ears. */
    static final double MAX_ITD_SECONDS = 0.002;

    private static final double FIRST_SHARE_OF_PEAK = 0.1;
    private static final double DIRECT_SECONDS = 0.002;
    // Rumble, and bass that a linear-phase equaliser has sent ahead, can outweigh the onset at the far ear.
    private static final double RUMBLE_HZ = 1000;
    // So can crosstalk from the near ear, which comes well before even this share of the far ear's energy.
    private static final double STRAY_SHARE = 0.02;
    private static final double RISE_SECONDS = 0.0002;

    /** In a room only the direct sound is searched, since a reflection may be the loudest thing at the far ear. */
    static Arrival of(Pair pair, double rateHz, boolean room) {
        double[] onsets = new double[2];
        if (room) {
            int first = firstFrame(pair.ears());
            Arrays.setAll(onsets, ear -> directOnset(pair.ears()[ear], first, rateHz));
        } else {
            Arrays.setAll(onsets, ear -> Onset.frames(pair.ears()[ear]));
        }
        double itdSeconds = (onsets[1] - onsets[0]) / rateHz + pair.delaysSeconds()[1] - pair.delaysSeconds()[0];
        return new Arrival(pair, onsets, Math.max(-MAX_ITD_SECONDS, Math.min(MAX_ITD_SECONDS, itdSeconds)));
    }

    /** The first frame at which either ear comes within 20 dB of the peak. */
    static int firstFrame(float[][] ears) {
        float peak = 0;
        for (float[] ear : ears) {
            for (float sample : ear) {
                peak = Math.abs(sample) > peak ? Math.abs(sample) : peak;
            }
        }
        int frame = 0;
        while (Math.max(Math.abs(ears[0][frame]), Math.abs(ears[1][frame])) < FIRST_SHARE_OF_PEAK * peak) {
            frame++;
        }
        return frame;
    }

    /** How long after the nearer ear this ear hears. */
    double lagSeconds(int ear) {
        return Math.max(0, ear == 0 ? -itdSeconds : itdSeconds);
    }

    private static double directOnset(float[] response, int nearFrame, double rateHz) {
        int reach = (int) (DIRECT_SECONDS * rateHz);
        int from = Math.max(0, nearFrame - reach);
        float[] direct = Arrays.copyOfRange(response, from, nearFrame + reach);
        new Biquad(rateHz).highPass(RUMBLE_HZ, Biquad.BUTTERWORTH_Q).process(direct, 0, direct.length);
        double stray = STRAY_SHARE * Survey.energy(direct, 0, direct.length);
        int risen = 0;
        for (double sum = 0; sum < stray; risen++) {
            sum += (double) direct[risen] * direct[risen];
        }
        Arrays.fill(direct, 0, Math.max(0, risen - 2 - (int) (RISE_SECONDS * rateHz)), 0);
        // Onset takes the end of what it is given for the noise floor.
        return from + Onset.frames(Arrays.copyOf(direct, 2 * direct.length));
    }
}
