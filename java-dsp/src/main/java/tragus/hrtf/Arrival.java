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
    // Rumble, and bass that a linear-phase equaliser has sent ahead, can outweigh an onset.
    private static final double RUMBLE_HZ = 500;
    // Above this a room leaves little of the far ear's direct sound to tell from crosstalk and reflections.
    private static final double SHADOW_HZ = 2000;
    private static final double RISEN_SHARE_OF_PEAK = 0.3;
    private static final double FIRST_SHARE_OF_ENERGY = 0.02;
    // A sum of squared samples tells the time no better than this.
    private static final double SLACK_FRAMES = 0.75;
    // The far ear may start faintly by this much; what comes sooner still is crosstalk.
    private static final double FAINT_START_SECONDS = 0.00022;

    /** In a room only the direct sound is searched, since a reflection may be the loudest thing at the far ear. */
    static Arrival of(Pair pair, double rateHz, boolean room) {
        double[] onsets = room
                ? roomOnsets(pair, rateHz)
                : new double[] {Onset.frames(pair.ears()[0]), Onset.frames(pair.ears()[1])};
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

    // The middle band gives an ITD that moves evenly round the head, but one so long that it may cut into the far ear.
    private static double[] roomOnsets(Pair pair, double rateHz) {
        int first = firstFrame(pair.ears());
        Rise left = Rise.of(pair.ears()[0], first, rateHz);
        Rise right = Rise.of(pair.ears()[1], first, rateHz);
        boolean leftNear = left.energy > right.energy;
        Rise near = leftNear ? left : right;
        Rise far = leftNear ? right : left;
        double lag = Math.min(far.inBand - near.inBand, far.ofEnergy - near.ofEnergy + SLACK_FRAMES);
        double plainLag = far.onset - near.onset + SLACK_FRAMES;
        if (plainLag < lag && plainLag > lag - FAINT_START_SECONDS * rateHz) {
            lag = plainLag;
        }
        return new double[] {near.onset + (leftNear ? 0 : lag), near.onset + (leftNear ? lag : 0)};
    }

    /** Three frames at which one ear's direct sound may be said to begin. */
    private record Rise(double energy, double onset, double ofEnergy, double inBand) {
        static Rise of(float[] response, int nearFrame, double rateHz) {
            int reach = (int) (DIRECT_SECONDS * rateHz);
            int from = Math.max(0, nearFrame - reach);
            int frames = nearFrame + reach - from;
            // Padded, since Onset takes the end of what it is given for the noise floor.
            float[] direct = Arrays.copyOf(Arrays.copyOfRange(response, from, from + frames), 2 * frames);
            new Biquad(rateHz).highPass(RUMBLE_HZ, Biquad.BUTTERWORTH_Q).process(direct, 0, frames);
            double energy = Survey.energy(direct, 0, frames);
            double onset = Onset.frames(direct);
            double ofEnergy = 0;
            double wanted = FIRST_SHARE_OF_ENERGY * energy;
            for (int i = 0; wanted > 0; i++) {
                double square = (double) direct[i] * direct[i];
                ofEnergy += Math.min(1, wanted / square);
                wanted -= square;
            }
            new Biquad(rateHz).lowPass(SHADOW_HZ, Biquad.BUTTERWORTH_Q).process(direct, 0, frames);
            return new Rise(energy, from + onset, from + ofEnergy, from + Onset.frames(direct, RISEN_SHARE_OF_PEAK));
        }
    }
}
