package tragus.hrtf;

import tragus.dsp.WindowedSinc;

/** Finds where a response begins: where, upsampled ten times, it first comes within 20 dB of its peak. */
public final class Onset {
    private static final int UPSAMPLING = 10;
    private static final int HALF_WIDTH = 8;
    private static final double BELOW_PEAK = 0.1;
    private static final double ABOVE_NOISE = Math.sqrt(10);
    private static final double HIGHEST_THRESHOLD = 0.5;
    private static final double[][] PHASES = phases();

    private Onset() {}

    /** The onset in frames; it may lie a little before frame 0. A silent response gives 0. */
    public static double frames(float[] response) {
        return frames(response, BELOW_PEAK);
    }

    static double frames(float[] response, double shareOfPeak) {
        int peakAt = 0;
        for (int i = 1; i < response.length; i++) {
            peakAt = Math.abs(response[i]) > Math.abs(response[peakAt]) ? i : peakAt;
        }
        double peak = 0;
        for (int step = -UPSAMPLING; step <= UPSAMPLING; step++) {
            peak = Math.max(peak, magnitude(response, peakAt * UPSAMPLING + step));
        }
        if (peak == 0) {
            return 0;
        }
        double threshold =
                Math.min(HIGHEST_THRESHOLD * peak, Math.max(shareOfPeak * peak, ABOVE_NOISE * noise(response)));
        // Between samples a signal seldom rises to twice its neighbours.
        int near = 0;
        while (near < peakAt && Math.abs(response[near]) < threshold / 2) {
            near++;
        }
        int step = (near - 2) * UPSAMPLING;
        while (magnitude(response, step) < threshold) {
            step++;
        }
        return (double) step / UPSAMPLING;
    }

    // The RMS of the last eighth.
    private static double noise(float[] response) {
        int count = response.length / 8;
        double energy = 0;
        for (int i = response.length - count; i < response.length; i++) {
            energy += (double) response[i] * response[i];
        }
        return Math.sqrt(energy / Math.max(1, count));
    }

    private static double magnitude(float[] response, int step) {
        double[] weights = PHASES[Math.floorMod(step, UPSAMPLING)];
        int first = Math.floorDiv(step, UPSAMPLING) - HALF_WIDTH + 1;
        double sum = 0;
        for (int k = Math.max(0, -first); k < Math.min(weights.length, response.length - first); k++) {
            sum += weights[k] * response[first + k];
        }
        return Math.abs(sum);
    }

    private static double[][] phases() {
        WindowedSinc kernel = new WindowedSinc(HALF_WIDTH, 6);
        double[][] phases = new double[UPSAMPLING][2 * HALF_WIDTH];
        for (int phase = 0; phase < UPSAMPLING; phase++) {
            for (int k = 0; k < 2 * HALF_WIDTH; k++) {
                phases[phase][k] = kernel.at(k - HALF_WIDTH + 1 - (double) phase / UPSAMPLING);
            }
        }
        return phases;
    }
}
