package tragus.hrtf;

import java.util.Arrays;
import tragus.hrtf.Measurements.Pair;

/** When the direct sound reaches each ear of one measurement, in frames of its file. */
record Arrival(Pair pair, double[] onsetFrames, double itdSeconds) {
    /** No head has a longer delay between its ears. */
    static final double MAX_ITD_SECONDS = 0.002;

    private static final double FIRST_SHARE_OF_PEAK = 0.1;
    private static final double DIRECT_SECONDS = 0.002;

    /** In a room only the direct sound is searched, since a reflection may be the loudest thing at the far ear. */
    static Arrival of(Pair pair, double rateHz, boolean room) {
        double[] onsets = new double[2];
        if (room) {
            int reach = (int) (DIRECT_SECONDS * rateHz);
            int first = firstFrame(pair.ears());
            int from = Math.max(0, first - reach);
            for (int ear = 0; ear < 2; ear++) {
                float[] direct = Arrays.copyOfRange(pair.ears()[ear], from, first + reach);
                // Onset takes the end of what it is given for the noise floor.
                onsets[ear] = from + Onset.frames(Arrays.copyOf(direct, 2 * direct.length));
            }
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
}
