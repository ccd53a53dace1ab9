package tragus.kernel;

/** The scalar twin of {@link VectorFftKernels}. */
final class ScalarFftKernels implements FftKernels {
    static final KernelChoice<FftKernels> CHOICE =
            new KernelChoice<>(() -> new VectorFftKernels(), () -> new ScalarFftKernels(2), FftKernels::exercises);

    private final int firstSpan;

    ScalarFftKernels(int firstSpan) {
        this.firstSpan = firstSpan;
    }

    @Override
    public int shortestSpan() {
        return firstSpan;
    }

    @Override
    public void firstPass(
            float[] re,
            int reAt,
            float[] im,
            int imAt,
            int stride,
            float[] toRe,
            float[] toIm,
            int size,
            float[] matrix) {
        int span = firstSpan;
        int count = size / span;
        for (int q = 0; q < count; q++) {
            for (int k = 0; k < span; k++) {
                float sumRe = 0;
                float sumIm = 0;
                for (int point = 0; point < span; point++) {
                    int at = (q + point * count) * stride;
                    float cos = matrix[2 * point * span + k];
                    float sin = matrix[(2 * point + 1) * span + k];
                    sumRe += re[reAt + at] * cos - im[imAt + at] * sin;
                    sumIm += re[reAt + at] * sin + im[imAt + at] * cos;
                }
                toRe[q * span + k] = sumRe;
                toIm[q * span + k] = sumIm;
            }
        }
    }

    @Override
    public void radix2(float[] re, float[] im, float[] toRe, float[] toIm, int size, int span, float[] twiddles) {
        int half = size / 2;
        for (int i = 0; i < half; i++) {
            int k = i & (span - 1);
            int to = 2 * i - k;
            float bRe = re[i + half] * twiddles[k] - im[i + half] * twiddles[span + k];
            float bIm = re[i + half] * twiddles[span + k] + im[i + half] * twiddles[k];
            toRe[to] = re[i] + bRe;
            toIm[to] = im[i] + bIm;
            toRe[to + span] = re[i] - bRe;
            toIm[to + span] = im[i] - bIm;
        }
    }

    @Override
    public void multiply(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins) {
        for (int k = 0; k < bins; k++) {
            float re = aRe[k] * bRe[k] - aIm[k] * bIm[k];
            toIm[k] = aRe[k] * bIm[k] + aIm[k] * bRe[k];
            toRe[k] = re;
        }
    }

    @Override
    public void multiplyAdd(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins) {
        for (int k = 0; k < bins; k++) {
            float re = aRe[k] * bRe[k] - aIm[k] * bIm[k];
            toIm[k] += aRe[k] * bIm[k] + aIm[k] * bRe[k];
            toRe[k] += re;
        }
    }
}
