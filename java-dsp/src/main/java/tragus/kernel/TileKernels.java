package tragus.kernel;

import java.util.List;

/** Small matrices that differ from bin to bin of a spectrum, worked on in rows of {@link #BINS} bins. */
public interface TileKernels {
    /** A whole number of vectors at every width. */
    int BINS = 32;

    /** How far {@link #smooth} reads beyond each end of its row. */
    int REACH = 1;

    /** Adding this and taking it away again turns what would become subnormal into zero. */
    float FLUSH = 1e-22f;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static TileKernels get() {
        return ScalarTileKernels.CHOICE.get();
    }

    /** {@code to = keep * to + gain * (a0 b0 + a1 b1 + a2 b2 + a3 b3)}, for four adjacent rows of each of a and b. */
    void dot(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, float keep, float gain);

    /** One row of {@code from}, with half of each bin's two neighbours added to it. */
    void smooth(float[] from, int fromAt, float[] to, int toAt);

    /**
     * Maps four rows of unit vectors onto an octahedron that is unfolded into a square, with +x in the middle.
     *
     * @param xyz four rows of x, then of y, then of z
     * @param uv gets four rows of each coordinate, from {@code centre - scale} to {@code centre + scale}
     */
    void unfold(float[] xyz, float[] uv, float centre, float scale);

    /**
     * {@code to = weights * (re² + im²)} over four rows, and {@code late = to * max(0, side * delays)}. The imaginary
     * rows follow the real ones. Only the sums of the four rows are written.
     */
    void power(
            float[] parts,
            int reAt,
            float[] weights,
            int weightsAt,
            float[] delays,
            float side,
            float[] to,
            float[] late,
            int toAt);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] from = new float[12 * BINS];
        float[] to = new float[8 * BINS];
        return List.of(
                () -> dot(from, 0, from, 0, to, 0, 0, 1),
                () -> smooth(from, REACH, to, 0),
                () -> unfold(from, to, 0, 1),
                () -> power(from, 0, from, 0, from, 1, to, to, 0));
    }
}
