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
    public void smooth(float[] from, int fromAt, float[] to, int toAt) {
        FloatVector half = FloatVector.broadcast(FLOATS, 0.5f);
        for (int i = 0; i < BINS; i += LANES) {
            int at = fromAt + i;
            FloatVector.fromArray(FLOATS, from, at - 1)
                    .add(FloatVector.fromArray(FLOATS, from, at + 1))
                    .fma(half, FloatVector.fromArray(FLOATS, from, at))
                    .intoArray(to, toAt + i);
        }
    }

    @Override
    public void unfold(float[] xyz, float[] uv, float centre, float scale) {
        for (int i = 0; i < 4 * BINS; i += LANES) {
            unfoldAxis(xyz, i, 4 * BINS + i, uv, i, centre, scale);
            unfoldAxis(xyz, i, 8 * BINS + i, uv, 4 * BINS + i, centre, scale);
        }
    }

    private static void unfoldAxis(float[] xyz, int at, int axisAt, float[] uv, int toAt, float centre, float scale) {
        FloatVector x = FloatVector.fromArray(FLOATS, xyz, at);
        FloatVector norm = x.abs()
                .add(FloatVector.fromArray(FLOATS, xyz, at + 4 * BINS).abs())
                .add(FloatVector.fromArray(FLOATS, xyz, at + 8 * BINS).abs());
        // Rounded and then nudged, so that it cannot be zero, the coordinate over its size is its sign.
        FloatVector axis = FloatVector.fromArray(FLOATS, xyz, axisAt)
                .add(FloatVector.broadcast(FLOATS, 1))
                .sub(FloatVector.broadcast(FLOATS, 1))
                .add(FloatVector.broadcast(FLOATS, FLUSH));
        FloatVector halfSign = axis.div(axis.add(axis).abs());
        x.abs()
                .sub(x)
                .fma(halfSign, axis)
                .div(norm)
                .fma(FloatVector.broadcast(FLOATS, scale), FloatVector.broadcast(FLOATS, centre))
                .intoArray(uv, toAt);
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
        FloatVector sides = FloatVector.broadcast(FLOATS, side / 2);
        for (int i = 0; i < BINS; i += LANES) {
            FloatVector sum = FloatVector.zero(FLOATS);
            FloatVector lateSum = sum;
            for (int at = i; at < 4 * BINS; at += BINS) {
                FloatVector re = FloatVector.fromArray(FLOATS, parts, reAt + at);
                FloatVector im = FloatVector.fromArray(FLOATS, parts, reAt + 4 * BINS + at);
                FloatVector power = re.fma(re, im.mul(im)).mul(FloatVector.fromArray(FLOATS, weights, weightsAt + at));
                FloatVector half = FloatVector.fromArray(FLOATS, delays, at).mul(sides);
                sum = sum.add(power);
                lateSum = half.abs().add(half).fma(power, lateSum);
            }
            sum.intoArray(to, toAt + i);
            lateSum.intoArray(late, toAt + i);
        }
    }
}
