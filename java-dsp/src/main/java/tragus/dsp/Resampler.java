package tragus.dsp;

/**
 * Carries impulse responses to another rate, keeping their frequency response. The weights are worked out once, so use
 * one resampler for a whole set. Not for the audio thread.
 */
public final class Resampler {
    // Flat within 0.01 dB to 90 % of the lower Nyquist frequency.
    private static final WindowedSinc KERNEL = new WindowedSinc(24, 7);

    private final int[] firstInput;
    private final float[][] weights;

    /** Frame 0 of each result lies {@code startFrames} into its input; that may be fractional or negative. */
    public Resampler(double fromHz, double toHz, double startFrames, int outputFrames) {
        double step = fromHz / toHz;
        double stretch = Math.max(1, step);
        int width = 2 * (int) Math.ceil(KERNEL.halfWidth() * stretch);
        int period = period(step, outputFrames);
        firstInput = new int[outputFrames];
        weights = new float[outputFrames][];
        for (int i = 0; i < outputFrames; i++) {
            if (i >= period) {
                firstInput[i] = firstInput[i - period] + (int) Math.round(period * step);
                weights[i] = weights[i - period];
                continue;
            }
            double centre = startFrames + i * step;
            firstInput[i] = (int) Math.floor(centre) - width / 2 + 1;
            weights[i] = new float[width];
            for (int k = 0; k < width; k++) {
                weights[i][k] = (float) (step / stretch * KERNEL.at((firstInput[i] + k - centre) / stretch));
            }
        }
    }

    /** The response at the new rate. The input counts as zero beyond its ends. */
    public float[] apply(float[] response) {
        float[] result = new float[weights.length];
        for (int i = 0; i < result.length; i++) {
            float[] row = weights[i];
            int first = firstInput[i];
            int end = Math.min(row.length, response.length - first);
            float sum = 0;
            for (int k = Math.max(0, -first); k < end; k++) {
                sum += row[k] * response[first + k];
            }
            result[i] = sum;
        }
        return result;
    }

    // After this many output frames the weights repeat.
    private static int period(double step, int limit) {
        int frames = 1;
        while (frames < limit && Math.abs(frames * step - Math.rint(frames * step)) > 1e-9) {
            frames++;
        }
        return frames;
    }
}
