package tragus.kernel;

import java.util.List;

/**
 * The passes of a Stockham transform, and products of spectra. Real and imaginary parts lie in separate arrays.
 *
 * <p>Between passes the data is a row of finished transforms, each {@code span} long. The first pass makes them a
 * vector long by plain matrix products, which also does the transposition that would otherwise need shuffles. The
 * rest are of radix 2: radix 4 is more than Java 17 inlines at once, and then it sometimes boxes a vector for good.
 */
public interface FftKernels {
    /** The fastest implementation, warmed. Not for the audio thread. */
    static FftKernels get() {
        return ScalarFftKernels.CHOICE.get();
    }

    /** The shortest span that the passes accept; every span is a power of two times this. */
    int shortestSpan();

    /**
     * Transforms the interleaved subsequences of the input, at least two of them, each of the shortest span.
     *
     * @param stride 1, or 2 for input in one array as real and imaginary pairs; {@code imAt} is then one further
     * @param matrix for each point of a subsequence, {@code span} real factors and then {@code span} imaginary ones
     */
    void firstPass(
            float[] re,
            int reAt,
            float[] im,
            int imAt,
            int stride,
            float[] toRe,
            float[] toIm,
            int size,
            float[] matrix);

    /** Joins transforms in pairs. {@code twiddles} holds {@code span} real parts, then as many imaginary ones. */
    void radix2(float[] re, float[] im, float[] toRe, float[] toIm, int size, int span, float[] twiddles);

    /** {@code to = a * b} in the first {@code bins} bins; {@code to} may be either factor. */
    void multiply(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins);

    /** {@code to += a * b} in the first {@code bins} bins. */
    void multiplyAdd(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        int span = shortestSpan();
        float[] from = new float[512];
        float[] to = new float[512];
        return List.of(
                () -> firstPass(from, 0, from, 1, 2, to, to, 8 * span, from),
                () -> {
                    radix2(from, from, to, to, 2 * span, span, from);
                    radix2(from, from, to, to, 16 * span, span, from);
                },
                () -> {
                    multiply(from, from, from, from, to, to, 1);
                    multiply(from, from, from, from, to, to, 4 * span);
                    multiply(from, from, from, from, to, to, 4 * span + 3);
                },
                () -> {
                    multiplyAdd(from, from, from, from, to, to, 1);
                    multiplyAdd(from, from, from, from, to, to, 4 * span);
                    multiplyAdd(from, from, from, from, to, to, 4 * span + 3);
                });
    }
}
