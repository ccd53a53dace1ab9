package tragus.kernel;

/** The scalar twin of {@link VectorFirKernels}. */
final class ScalarFirKernels implements FirKernels {
    static final KernelChoice<FirKernels> CHOICE =
            new KernelChoice<>(() -> new VectorFirKernels(), ScalarFirKernels::new, FirKernels::exercises);

    @Override
    public void filter(float[] x, int xAt, float[] taps, float[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            float sum = 0;
            for (int k = 0; k < taps.length; k++) {
                sum += taps[k] * x[xAt + i - k];
            }
            out[i] = sum;
        }
    }

    @Override
    public void filterPair(float[] x, int xAt, float[] pair, float[] left, float[] right, int outAt, int from, int to) {
        int taps = pair.length / 2;
        for (int i = from; i < to; i++) {
            float leftSum = 0;
            float rightSum = 0;
            for (int k = 0; k < taps; k++) {
                leftSum += pair[k] * x[xAt + i - k];
                rightSum += pair[taps + k] * x[xAt + i - k];
            }
            left[outAt + i] = leftSum;
            right[outAt + i] = rightSum;
        }
    }

    @Override
    public void glide(float[] x, int xAt, float[] polynomials, float u, float step, float[] out, int from, int to) {
        int half = polynomials.length / POLYNOMIAL_TERMS;
        for (int i = from; i < to; i++) {
            float variable = u + i * step;
            float sum = 0;
            for (int k = 0; k < half; k++) {
                float early = 0;
                float late = 0;
                for (int term = POLYNOMIAL_TERMS - 1; term >= 0; term--) {
                    early = early * variable + polynomials[k * POLYNOMIAL_TERMS + term];
                    late = late * -variable + polynomials[k * POLYNOMIAL_TERMS + term];
                }
                sum += early * x[xAt + i - k] + late * x[xAt + i - (2 * half - 1 - k)];
            }
            out[i] = sum;
        }
    }

    @Override
    public void blend(float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = wa * a[i] + wb * b[i] + wc * c[i];
        }
    }
}
