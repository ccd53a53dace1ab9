package tragus.kernel;

import java.util.List;

/**
 * Direct-form filters over frames {@code from} to {@code to} of a 64-frame block.
 *
 * <p>Frame {@code i} of the input is {@code x[xAt + i]}, with its history before it. A kernel may work out any other
 * frame of the block as well, so the whole block must be readable and writable.
 */
public interface FirKernels {
    /** The coefficients of each tap's polynomial in {@link #glide}. */
    int POLYNOMIAL_TERMS = 8;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static FirKernels get() {
        return ScalarFirKernels.CHOICE.get();
    }

    /** {@code out[i] = sum(taps[k] * x[xAt + i - k])}. */
    void filter(float[] x, int xAt, float[] taps, float[] out, int from, int to);

    /** Two filters on one input, into {@code [outAt + i]}. {@code pair} holds the left taps, then the right. */
    void filterPair(float[] x, int xAt, float[] pair, float[] left, float[] right, int outAt, int from, int to);

    /**
     * A filter whose taps are polynomials in {@code u + i * step} (a Farrow structure). {@code polynomials} holds the
     * first half of the taps, constant term first; the second half mirrors it, with the variable negated.
     */
    void glide(float[] x, int xAt, float[] polynomials, float u, float step, float[] out, int from, int to);

    /** {@code out = wa * a + wb * b + wc * c}, over a length that is a multiple of 16. */
    void blend(float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] x = new float[128];
        float[] out = new float[64];
        float[] many = new float[64];
        float[] few = new float[16];
        return List.of(
                () -> {
                    filter(x, 64, many, out, 0, 64);
                    filter(x, 64, few, out, 1, 2);
                },
                () -> {
                    filterPair(x, 64, many, out, out, 0, 0, 64);
                    filterPair(x, 64, few, out, out, 0, 1, 2);
                },
                () -> {
                    glide(x, 64, many, 0, 0, out, 0, 32);
                    glide(x, 64, few, 0, 0, out, 1, 2);
                },
                () -> {
                    blend(x, 0, x, 0, x, 0, x);
                    blend(x, 0, x, 0, x, 0, few);
                });
    }
}
