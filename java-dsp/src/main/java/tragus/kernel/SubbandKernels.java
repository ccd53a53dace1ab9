package tragus.kernel;

import java.util.List;

/**
 * The loops of the filter bank and of the reverbs in it. A row is one complex value for each of some lanes: all the real
 * parts, then all the imaginary ones. Every count of lanes or values is a multiple of 16.
 */
public interface SubbandKernels {
    /** Adding this and taking it away again rounds anything under 1e-19 to zero, long before it is subnormal. */
    float FLUSH = 1e-12f;

    /** {@link #sumTaps} yields this many values, and may read and write as many again. */
    int TAP_VALUES = 8;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static SubbandKernels get() {
        return ScalarSubbandKernels.CHOICE.get();
    }

    /** {@code to[toAt + i] += a[aAt + i] * b[bAt + i]}. */
    void addProducts(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, int count);

    /**
     * Writes the row at {@code toAt} as a flushed sum of products, one for each term from {@code first} up to {@code end}:
     * the row of {@code memory} at {@code rowAt[term]}, times row number {@code term} of {@code factors}.
     */
    void combine(float[] memory, int[] rowAt, int first, int end, float[] factors, float[] to, int toAt, int lanes);

    /** Mixes four neighbouring runs of {@code count} values in place, by an unscaled Hadamard matrix. */
    void butterfly(float[] values, int at, int count);

    /**
     * Sums runs of a circular line, adding the first {@code added} taps and subtracting the rest. A tap's run starts at
     * {@code ((now + tap) & mask) + (tap >> 16)}.
     */
    void sumTaps(float[] line, int now, int mask, int[] taps, int added, float[] to);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] from = new float[512];
        float[] to = new float[128];
        int[] few = new int[1];
        int[] many = new int[9];
        return List.of(
                () -> {
                    addProducts(from, 0, from, 0, to, 0, 16);
                    addProducts(from, 0, from, 0, to, 0, 64);
                },
                () -> {
                    combine(from, many, 0, 1, from, to, 0, 16);
                    combine(from, many, 1, 6, from, to, 0, 32);
                },
                () -> {
                    butterfly(to, 0, 16);
                    butterfly(from, 0, 64);
                },
                () -> {
                    sumTaps(from, 0, 63, few, 0, to);
                    sumTaps(from, 0, 63, few, 1, to);
                    sumTaps(from, 0, 63, many, 4, to);
                });
    }
}
