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
    public void smooth(float[] from, int fromAt, float[] to, int toAt) {
        for (int i = 0; i < BINS; i++) {
            int at = fromAt + i;
            to[toAt + i] = from[at] + 0.5f * (from[at - 1] + from[at + 1]);
        }
    }

    @Override
    public void unfold(float[] xyz, float[] uv, float centre, float scale) {
        for (int i = 0; i < 4 * BINS; i++) {
            float x = xyz[i];
            float y = xyz[4 * BINS + i];
            float z = xyz[8 * BINS + i];
            float gain = scale / (Math.abs(x) + Math.abs(y) + Math.abs(z));
            float fold = (Math.abs(x) - x) / 2;
            uv[i] = centre + gain * (y + 1 < 1 ? y - fold : y + fold);
            uv[4 * BINS + i] = centre + gain * (z + 1 < 1 ? z - fold : z + fold);
        }
    }

    @Override
    public void power(
            float[] parts,
            int reAt,
            float[] weights,
            int weightsAt,
            float[] delays,
            float side,
            float[] to,
            float[] late,
            int toAt) {
        for (int i = 0; i < BINS; i++) {
            float sum = 0;
            float lateSum = 0;
            for (int at = i; at < 4 * BINS; at += BINS) {
                float re = parts[reAt + at];
                float im = parts[reAt + 4 * BINS + at];
                float power = weights[weightsAt + at] * (re * re + im * im);
                sum += power;
                lateSum += power * Math.max(0, side * delays[at]);
            }
            to[toAt + i] = sum;
            late[toAt + i] = lateSum;
        }
    }
}
