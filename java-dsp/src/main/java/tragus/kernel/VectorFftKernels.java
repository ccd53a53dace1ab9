package tragus.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link FftKernels} on the Vector API. */
final class VectorFftKernels implements FftKernels {
    @Override
    public int shortestSpan() {
        return LANES;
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
        int step = size / LANES * stride;
        // Two subsequences at once, each with its four products apart, keep eight sums in flight.
        for (int to = 0, first = 0; to < size; to += 2 * LANES, first += 2 * stride) {
            FloatVector aReCos = FloatVector.zero(FLOATS);
            FloatVector aReSin = aReCos;
            FloatVector aImCos = aReCos;
            FloatVector aImSin = aReCos;
            FloatVector bReCos = aReCos;
            FloatVector bReSin = aReCos;
            FloatVector bImCos = aReCos;
            FloatVector bImSin = aReCos;
            for (int point = 0, at = first; point < LANES; point++, at += step) {
                FloatVector cos = fromArray(FLOATS, matrix, 2 * LANES * point);
                FloatVector sin = fromArray(FLOATS, matrix, 2 * LANES * point + LANES);
                FloatVector x = broadcast(FLOATS, re[reAt + at]);
                aReCos = x.fma(cos, aReCos);
                aReSin = x.fma(sin, aReSin);
                x = broadcast(FLOATS, im[imAt + at]);
                aImCos = x.fma(cos, aImCos);
                aImSin = x.fma(sin, aImSin);
                x = broadcast(FLOATS, re[reAt + at + stride]);
                bReCos = x.fma(cos, bReCos);
                bReSin = x.fma(sin, bReSin);
                x = broadcast(FLOATS, im[imAt + at + stride]);
                bImCos = x.fma(cos, bImCos);
                bImSin = x.fma(sin, bImSin);
            }
            aReCos.sub(aImSin).intoArray(toRe, to);
            aReSin.add(aImCos).intoArray(toIm, to);
            bReCos.sub(bImSin).intoArray(toRe, to + LANES);
            bReSin.add(bImCos).intoArray(toIm, to + LANES);
        }
    }

    @Override
    public void radix2(float[] re, float[] im, float[] toRe, float[] toIm, int size, int span, float[] twiddles) {
        int half = size / 2;
        for (int i = 0; i < half; i += LANES) {
            int k = i & (span - 1);
            int to = 2 * i - k;
            FloatVector cos = fromArray(FLOATS, twiddles, k);
            FloatVector sin = fromArray(FLOATS, twiddles, span + k);
            FloatVector x = fromArray(FLOATS, re, i + half);
            FloatVector y = fromArray(FLOATS, im, i + half);
            FloatVector bRe = x.mul(cos).sub(y.mul(sin));
            FloatVector bIm = x.fma(sin, y.mul(cos));
            x = fromArray(FLOATS, re, i);
            y = fromArray(FLOATS, im, i);
            x.add(bRe).intoArray(toRe, to);
            y.add(bIm).intoArray(toIm, to);
            x.sub(bRe).intoArray(toRe, to + span);
            y.sub(bIm).intoArray(toIm, to + span);
        }
    }

    @Override
    public void multiply(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins) {
        int k = 0;
        for (; k <= bins - LANES; k += LANES) {
            FloatVector x = fromArray(FLOATS, aRe, k);
            FloatVector y = fromArray(FLOATS, aIm, k);
            FloatVector cos = fromArray(FLOATS, bRe, k);
            FloatVector sin = fromArray(FLOATS, bIm, k);
            x.mul(cos).sub(y.mul(sin)).intoArray(toRe, k);
            x.fma(sin, y.mul(cos)).intoArray(toIm, k);
        }
        for (; k < bins; k++) {
            float re = aRe[k] * bRe[k] - aIm[k] * bIm[k];
            toIm[k] = aRe[k] * bIm[k] + aIm[k] * bRe[k];
            toRe[k] = re;
        }
    }

    @Override
    public void multiplyAdd(float[] aRe, float[] aIm, float[] bRe, float[] bIm, float[] toRe, float[] toIm, int bins) {
        int k = 0;
        for (; k <= bins - LANES; k += LANES) {
            FloatVector x = fromArray(FLOATS, aRe, k);
            FloatVector y = fromArray(FLOATS, aIm, k);
            FloatVector cos = fromArray(FLOATS, bRe, k);
            FloatVector sin = fromArray(FLOATS, bIm, k);
            x.fma(cos, fromArray(FLOATS, toRe, k)).sub(y.mul(sin)).intoArray(toRe, k);
            x.fma(sin, y.fma(cos, fromArray(FLOATS, toIm, k))).intoArray(toIm, k);
        }
        for (; k < bins; k++) {
            float re = aRe[k] * bRe[k] - aIm[k] * bIm[k];
            toIm[k] += aRe[k] * bIm[k] + aIm[k] * bRe[k];
            toRe[k] += re;
        }
    }
}
