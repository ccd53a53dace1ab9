package tragus.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link SubbandKernels} on the Vector API. */
final class VectorSubbandKernels implements SubbandKernels {
    @Override
    public void addProducts(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, int count) {
        for (int i = 0; i < count; i += LANES) {
            fromArray(FLOATS, a, aAt + i)
                    .fma(fromArray(FLOATS, b, bAt + i), fromArray(FLOATS, to, toAt + i))
                    .intoArray(to, toAt + i);
        }
    }

    @Override
    public void combine(
            float[] memory, int[] rowAt, int first, int end, float[] factors, float[] to, int toAt, int lanes) {
        FloatVector flush = FloatVector.broadcast(FLOATS, FLUSH);
        for (int lane = 0; lane < lanes; lane += LANES) {
            FloatVector re = FloatVector.zero(FLOATS);
            FloatVector less = re;
            FloatVector im = re;
            for (int term = first, h = 2 * lanes * first + lane; term < end; term++, h += 2 * lanes) {
                FloatVector x = fromArray(FLOATS, memory, rowAt[term] + lane);
                FloatVector y = fromArray(FLOATS, memory, rowAt[term] + lane + lanes);
                FloatVector cos = fromArray(FLOATS, factors, h);
                FloatVector sin = fromArray(FLOATS, factors, h + lanes);
                re = x.fma(cos, re);
                less = y.fma(sin, less);
                im = x.fma(sin, y.fma(cos, im));
            }
            re.sub(less).add(flush).sub(flush).intoArray(to, toAt + lane);
            im.add(flush).sub(flush).intoArray(to, toAt + lanes + lane);
        }
    }

    @Override
    public void butterfly(float[] values, int at, int count) {
        for (int i = at; i < at + count; i += LANES) {
            FloatVector a = fromArray(FLOATS, values, i);
            FloatVector b = fromArray(FLOATS, values, i + count);
            FloatVector c = fromArray(FLOATS, values, i + 2 * count);
            FloatVector d = fromArray(FLOATS, values, i + 3 * count);
            FloatVector firstSum = a.add(b);
            FloatVector firstDifference = a.sub(b);
            FloatVector secondSum = c.add(d);
            FloatVector secondDifference = c.sub(d);
            firstSum.add(secondSum).intoArray(values, i);
            firstDifference.add(secondDifference).intoArray(values, i + count);
            firstSum.sub(secondSum).intoArray(values, i + 2 * count);
            firstDifference.sub(secondDifference).intoArray(values, i + 3 * count);
        }
    }

    @Override
    public void sumTaps(float[] line, int now, int mask, int[] taps, int added, float[] to) {
        for (int i = 0; i < TAP_VALUES; i += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            FloatVector less = sum;
            for (int t = 0; t < added; t++) {
                sum = sum.add(fromArray(FLOATS, line, ((now + taps[t]) & mask) + (taps[t] >> 16) + i));
            }
            for (int t = added; t < taps.length; t++) {
                less = less.add(fromArray(FLOATS, line, ((now + taps[t]) & mask) + (taps[t] >> 16) + i));
            }
            sum.sub(less).intoArray(to, i);
        }
    }
}
