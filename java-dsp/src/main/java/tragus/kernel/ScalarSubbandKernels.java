package tragus.kernel;

/** The scalar twin of {@link VectorSubbandKernels}. */
final class ScalarSubbandKernels implements SubbandKernels {
    static final KernelChoice<SubbandKernels> CHOICE =
            new KernelChoice<>(() -> new VectorSubbandKernels(), ScalarSubbandKernels::new, SubbandKernels::exercises);

    @Override
    public void addProducts(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, int count) {
        for (int i = 0; i < count; i++) {
            to[toAt + i] += a[aAt + i] * b[bAt + i];
        }
    }

    @Override
    public void combine(
            float[] memory, int[] rowAt, int first, int end, float[] factors, float[] to, int toAt, int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            float re = 0;
            float im = 0;
            for (int term = first; term < end; term++) {
                int x = rowAt[term] + lane;
                int h = 2 * lanes * term + lane;
                re += memory[x] * factors[h] - memory[x + lanes] * factors[h + lanes];
                im += memory[x] * factors[h + lanes] + memory[x + lanes] * factors[h];
            }
            to[toAt + lane] = (re + FLUSH) - FLUSH;
            to[toAt + lanes + lane] = (im + FLUSH) - FLUSH;
        }
    }

    @Override
    public void butterfly(float[] values, int at, int count) {
        for (int i = at; i < at + count; i++) {
            float firstSum = values[i] + values[i + count];
            float firstDifference = values[i] - values[i + count];
            float secondSum = values[i + 2 * count] + values[i + 3 * count];
            float secondDifference = values[i + 2 * count] - values[i + 3 * count];
            values[i] = firstSum + secondSum;
            values[i + count] = firstDifference + secondDifference;
            values[i + 2 * count] = firstSum - secondSum;
            values[i + 3 * count] = firstDifference - secondDifference;
        }
    }

    @Override
    public void sumTaps(float[] line, int now, int mask, int[] taps, int added, float[] to) {
        for (int i = 0; i < TAP_VALUES; i++) {
            float sum = 0;
            for (int t = 0; t < added; t++) {
                sum += line[((now + taps[t]) & mask) + (taps[t] >> 16) + i];
            }
            for (int t = added; t < taps.length; t++) {
                sum -= line[((now + taps[t]) & mask) + (taps[t] >> 16) + i];
            }
            to[i] = sum;
        }
    }
}
