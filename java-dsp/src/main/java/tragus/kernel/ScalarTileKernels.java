package tragus.kernel;

/** The scalar twin of {@link VectorTileKernels}. */
final class ScalarTileKernels implements TileKernels {
    // A lambda, not a method reference: the vector class must not load where its module is missing.
    static final KernelChoice<TileKernels> CHOICE =
            new KernelChoice<>(() -> new VectorTileKernels(), ScalarTileKernels::new, TileKernels::exercises);

    @Override
    public void dot(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, float keep, float gain) {
        for (int i = 0; i < BINS; i++) {
            float sum = 0;
            for (int at = i; at < 4 * BINS; at += BINS) {
                sum += a[aAt + at] * b[bAt + at];
            }
            to[toAt + i] = keep * to[toAt + i] + FLUSH - FLUSH + gain * sum;
        }
    }

    @Override
    public void smooth(float[] from, int fromAt, float[] to, int toAt, float near, float far) {
        for (int i = 0; i < BINS; i++) {
            int at = fromAt + i;
            to[toAt + i] = from[at] + near * (from[at - 1] + from[at + 1]) + far * (from[at - 2] + from[at + 2]);
        }
    }
}
