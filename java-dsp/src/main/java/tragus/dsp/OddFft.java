package tragus.dsp;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tragus.kernel.FftKernels;

/**
 * The spectrum of {@code 2 * bins} real frames at frequencies halfway between the usual ones. Every bin is then complex,
 * and none needs its mirror image, so it costs one complex transform of half the length and no more.
 *
 * <p>Bin k lies at {@code (2k - 1/2) / (2 * bins)} of the sample rate: the odd half-bins going up, and past the Nyquist
 * frequency the conjugates of the even ones coming down. A product of two spectra is a convolution whose overflow wraps
 * round negated, which overlap-save discards all the same. Only the constructor allocates.
 */
final class OddFft {
    private static final Map<Integer, float[][]> TWISTS = new ConcurrentHashMap<>();

    private final FftKernels kernels = FftKernels.get();
    private final int bins;
    private final ComplexFft complex;
    private final float[] cos;
    private final float[] sin;

    OddFft(int bins) {
        this.bins = bins;
        complex = new ComplexFft(bins);
        float[][] twist = TWISTS.computeIfAbsent(bins, OddFft::twist);
        cos = twist[0];
        sin = twist[1];
    }

    /** Transforms the frames of {@code first} followed by those of {@code second}, and spoils both. */
    void forward(float[] first, float[] second, float[] re, float[] im) {
        kernels.multiply(first, second, cos, sin, first, second, bins);
        complex.transform(first, second, re, im);
    }

    /** Undoes {@link #forward}, but for a factor of {@code bins}. */
    void inverse(float[] re, float[] im, float[] first, float[] second) {
        complex.transform(im, re, second, first);
        // Swapping the parts conjugates the twist.
        kernels.multiply(second, first, cos, sin, second, first, bins);
    }

    private static float[][] twist(int bins) {
        float[][] twist = new float[2][bins];
        for (int n = 0; n < bins; n++) {
            twist[0][n] = (float) Math.cos(Math.PI * n / (2 * bins));
            twist[1][n] = (float) Math.sin(Math.PI * n / (2 * bins));
        }
        return twist;
    }
}
