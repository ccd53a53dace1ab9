package tragus.kernel;

import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link MorphKernels} on the Vector API. Loops run on into the spare bins, so they need no remainders. */
final class VectorMorphKernels implements MorphKernels {
    private static final float[] LANE_INDEX = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    // Adding this and taking it away again rounds a float to a whole number.
    private static final float ROUNDER = 0x1.8p23f;

    @Override
    public void interpolate(int[] knots, float[] values, float[] to) {
        FloatVector lanes = FloatVector.fromArray(FLOATS, LANE_INDEX, 0);
        for (int knot = 1; knot < knots.length; knot++) {
            int start = knots[knot - 1];
            float step = (values[knot] - values[knot - 1]) / (knots[knot] - start);
            for (int bin = start; bin < knots[knot]; bin += LANES) {
                FloatVector first = FloatVector.broadcast(FLOATS, values[knot - 1] + (bin - start) * step);
                lanes.fma(FloatVector.broadcast(FLOATS, step), first).intoArray(to, bin);
            }
        }
    }

    @Override
    public void fromPolar(float[] re, float[] im, int bins) {
        FloatVector rounder = FloatVector.broadcast(FLOATS, ROUNDER);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        for (int bin = 0; bin < bins; bin += LANES) {
            FloatVector turns = FloatVector.fromArray(FLOATS, im, bin);
            FloatVector t = turns.sub(turns.add(rounder).sub(rounder));
            FloatVector square = t.mul(t);
            // Polynomials fitted to the sine and cosine of half the angle, good to 1e-5.
            FloatVector sin = square.fma(
                            FloatVector.broadcast(FLOATS, -0.5546089f), FloatVector.broadcast(FLOATS, 2.541887f))
                    .fma(square, FloatVector.broadcast(FLOATS, -5.1671414f))
                    .fma(square, FloatVector.broadcast(FLOATS, 3.141582f))
                    .mul(t);
            FloatVector cos = square.fma(
                            FloatVector.broadcast(FLOATS, -1.2259822f), FloatVector.broadcast(FLOATS, 4.0429764f))
                    .fma(square, FloatVector.broadcast(FLOATS, -4.9341507f))
                    .fma(square, one);
            FloatVector magnitude = FloatVector.fromArray(FLOATS, re, bin);
            FloatVector twice = sin.add(sin).mul(magnitude);
            magnitude.sub(twice.mul(sin)).intoArray(re, bin);
            twice.mul(cos).intoArray(im, bin);
        }
    }

    @Override
    public void combine(
            float[] left,
            float[] right,
            float[] centre,
            float[] alpha,
            float[] beta,
            float[] gain,
            float[] loss,
            int bins) {
        for (int bin = 0; bin < bins; bin += LANES) {
            FloatVector l = FloatVector.fromArray(FLOATS, left, bin);
            FloatVector r = FloatVector.fromArray(FLOATS, right, bin);
            FloatVector g = FloatVector.fromArray(FLOATS, gain, bin);
            FloatVector lost = l.add(r).sub(FloatVector.fromArray(FLOATS, centre, bin));
            lost.intoArray(loss, bin);
            l.sub(lost.mul(FloatVector.fromArray(FLOATS, alpha, bin))).mul(g).intoArray(left, bin);
            r.sub(lost.mul(FloatVector.fromArray(FLOATS, beta, bin))).mul(g).intoArray(right, bin);
        }
    }
}
