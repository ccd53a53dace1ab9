package tragus.kernel;

import java.util.List;

/** Small matrices that differ from bin to bin of a spectrum, worked on in rows of {@link #BINS} bins. */
public interface TileKernels {
    /** A whole number of vectors at every width. */
    int BINS = 32;

    /** How far {@link #smooth} reads beyond each end of its row. */
    int REACH = 2;

    /** Adding this and taking it away again turns what would become subnormal into zero. */
    float FLUSH = 1e-22f;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static TileKernels get() {
        return ScalarTileKernels.CHOICE.get();
    }

    /** {@code to = keep * to + gain * (a0 b0 + a1 b1 + a2 b2 + a3 b3)}, for four adjacent rows of each of a and b. */
    void dot(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, float keep, float gain);

    /** One row of {@code from}, with the nearest bins added at {@code near} and the next ones at {@code far}. */
    void smooth(float[] from, int fromAt, float[] to, int toAt, float near, float far);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] from = new float[4 * BINS];
        float[] to = new float[BINS];
        return List.of(() -> dot(from, 0, from, 0, to, 0, 0, 1), () -> smooth(from, REACH, to, 0, 1, 1));
    }
}
