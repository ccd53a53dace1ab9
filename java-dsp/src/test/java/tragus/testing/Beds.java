package tragus.testing;

import java.util.Arrays;
import tragus.graph.Graph;

/** 5.1 beds in the order of WAVE files, and their sound with the latency taken out. */
public final class Beds {
    /** L, R, C, LFE, Ls and Rs, over a range of 9 dB. */
    public static final double[] UNEQUAL = {1, 0.7, 0.8, 0, 0.5, 0.35};

    private Beds() {}

    /** Independent white noises, each at its gain below -20 dBFS. */
    public static float[][] noises(int frames, double... gains) {
        return scaled(Take.noises(gains.length, frames), gains);
    }

    /** One noise on every channel, each at its gain. */
    public static float[][] panned(int frames, double... gains) {
        float[][] bed = new float[gains.length][];
        Arrays.fill(bed, Take.noises(1, frames)[0]);
        return scaled(bed, gains);
    }

    public static float[][] only(int channel, float[] signal) {
        float[][] bed = new float[6][signal.length];
        bed[channel] = signal;
        return bed;
    }

    public static float[][] heard(Take take, float[][] in) {
        try (Graph graph = take.graph(in.length)) {
            int frames = in[0].length + graph.latencyFrames();
            return Signals.slice(take.render(Signals.slice(in, 0, frames)), graph.latencyFrames(), frames);
        }
    }

    /** The error in each third octave from 250 Hz to 12.5 kHz, in both ears. */
    public static double[] errorsDb(float[][] actual, float[][] expected, int rateHz) {
        return Ears.differencesDb(actual, expected, rateHz, 250, Math.min(12_500, 0.35 * rateHz));
    }

    private static float[][] scaled(float[][] rows, double[] gains) {
        float[][] bed = new float[gains.length][rows[0].length];
        for (int channel = 0; channel < bed.length; channel++) {
            for (int i = 0; i < bed[channel].length; i++) {
                bed[channel][i] = (float) (gains[channel] * rows[channel][i]);
            }
        }
        return bed;
    }
}
