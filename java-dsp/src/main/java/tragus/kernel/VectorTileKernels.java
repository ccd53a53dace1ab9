package tragus.kernel;

import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link TileKernels} on the Vector API. */
final class VectorTileKernels implements TileKernels {
    @Override
    public void dot(float[] a, int aAt, float[] b, int bAt, float[] to, int toAt, float keep, float gain) {
        FloatVector keeps = FloatVector.broadcast(FLOATS, keep);
        FloatVector gains = FloatVector.broadcast(FLOATS, gain);
        FloatVector flush = FloatVector.broadcast(FLOATS, FLUSH);
        for (int i = 0; i < BINS; i += LANES) {
            int p = aAt + i;
            int q = bAt + i;
            FloatVector sum = FloatVector.fromArray(FLOATS, a, p).mul(FloatVector.fromArray(FLOATS, b, q));
            sum = FloatVector.fromArray(FLOATS, a, p + BINS).fma(FloatVector.fromArray(FLOATS, b, q + BINS), sum);
            sum = FloatVector.fromArray(FLOATS, a, p + 2 * BINS)
                    .fma(FloatVector.fromArray(FLOATS, b, q + 2 * BINS), sum);
            sum = FloatVector.fromArray(FLOATS, a, p + 3 * BINS)
                    .fma(FloatVector.fromArray(FLOATS, b, q + 3 * BINS), sum);
            FloatVector kept = FloatVector.fromArray(FLOATS, to, toAt + i)
                    .fma(keeps, flush)
                    .sub(flush);
            sum.fma(gains, kept).intoArray(to, toAt + i);
        }
    }

    @Override
    public void smooth(float[] from, int fromAt, float[] to, int toAt, float near, float far) {
        FloatVector nears = FloatVector.broadcast(FLOATS, near);
        FloatVector fars = FloatVector.broadcast(FLOATS, far);
        for (int i = 0; i < BINS; i += LANES) {
            int at = fromAt + i;
            FloatVector inner =
                    FloatVector.fromArray(FLOATS, from, at - 1).add(FloatVector.fromArray(FLOATS, from, at + 1));
            FloatVector outer =
                    FloatVector.fromArray(FLOATS, from, at - 2).add(FloatVector.fromArray(FLOATS, from, at + 2));
            outer.fma(fars, inner.fma(nears, FloatVector.fromArray(FLOATS, from, at)))
                    .intoArray(to, toAt + i);
        }
    }
}
