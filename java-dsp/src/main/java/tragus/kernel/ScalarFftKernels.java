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
    public void radix4(float[] re, float[] im, float[] toRe, float[] toIm, int size, int span, float[] twiddles) {
        int quarter = size / 4;
        for (int i = 0; i < quarter; i++) {
            int k = i & (span - 1);
            int to = 4 * i - 3 * k;
            int b = i + quarter;
            int c = b + quarter;
            int d = c + quarter;
            float bRe = re[b] * twiddles[k] - im[b] * twiddles[span + k];
            float bIm = re[b] * twiddles[span + k] + im[b] * twiddles[k];
            float cRe = re[c] * twiddles[2 * span + k] - im[c] * twiddles[3 * span + k];
            float cIm = re[c] * twiddles[3 * span + k] + im[c] * twiddles[2 * span + k];
            float dRe = re[d] * twiddles[4 * span + k] - im[d] * twiddles[5 * span + k];
            float dIm = re[d] * twiddles[5 * span + k] + im[d] * twiddles[4 * span + k];
            toRe[to] = (re[i] + cRe) + (bRe + dRe);
            toIm[to] = (im[i] + cIm) + (bIm + dIm);
            toRe[to + span] = (re[i] - cRe) + (bIm - dIm);
            toIm[to + span] = (im[i] - cIm) - (bRe - dRe);
            toRe[to + 2 * span] = (re[i] + cRe) - (bRe + dRe);
            toIm[to + 2 * span] = (im[i] + cIm) - (bIm + dIm);
            toRe[to + 3 * span] = (re[i] - cRe) - (bIm - dIm);
            toIm[to + 3 * span] = (im[i] - cIm) + (bRe - dRe);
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
