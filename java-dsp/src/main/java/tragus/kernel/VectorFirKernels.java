package tragus.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link FirKernels} on the Vector API. Several sums at a time hide the latency of a fused multiply-add. */
final class VectorFirKernels implements FirKernels {
    private static final int TILE_FRAMES = 4 * LANES;
    private static final float[] LANE_INDEX = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    @Override
    public void filter(float[] x, int xAt, float[] taps, float[] out, int from, int to) {
        for (int i = from & -TILE_FRAMES; i < to; i += TILE_FRAMES) {
            filterTile(x, xAt + i, taps, out, i);
        }
    }

    private static void filterTile(float[] x, int xAt, float[] taps, float[] out, int outAt) {
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        for (int k = 0; k < taps.length; k++) {
            FloatVector tap = broadcast(FLOATS, taps[k]);
            s0 = fromArray(FLOATS, x, xAt - k).fma(tap, s0);
            s1 = fromArray(FLOATS, x, xAt + LANES - k).fma(tap, s1);
            s2 = fromArray(FLOATS, x, xAt + 2 * LANES - k).fma(tap, s2);
            s3 = fromArray(FLOATS, x, xAt + 3 * LANES - k).fma(tap, s3);
        }
        s0.intoArray(out, outAt);
        s1.intoArray(out, outAt + LANES);
        s2.intoArray(out, outAt + 2 * LANES);
        s3.intoArray(out, outAt + 3 * LANES);
    }

    @Override
    public void filterPair(float[] x, int xAt, float[] pair, float[] left, float[] right, int outAt, int from, int to) {
        for (int i = from & -TILE_FRAMES; i < to; i += TILE_FRAMES) {
            pairTile(x, xAt + i, pair, left, right, outAt + i);
        }
    }

    private static void pairTile(float[] x, int xAt, float[] pair, float[] left, float[] right, int outAt) {
        int taps = pair.length / 2;
        FloatVector l0 = FloatVector.zero(FLOATS);
        FloatVector l1 = l0;
        FloatVector l2 = l0;
        FloatVector l3 = l0;
        FloatVector r0 = l0;
        FloatVector r1 = l0;
        FloatVector r2 = l0;
        FloatVector r3 = l0;
        for (int k = 0; k < taps; k++) {
            FloatVector leftTap = broadcast(FLOATS, pair[k]);
            FloatVector rightTap = broadcast(FLOATS, pair[taps + k]);
            FloatVector x0 = fromArray(FLOATS, x, xAt - k);
            l0 = x0.fma(leftTap, l0);
            r0 = x0.fma(rightTap, r0);
            FloatVector x1 = fromArray(FLOATS, x, xAt + LANES - k);
            l1 = x1.fma(leftTap, l1);
            r1 = x1.fma(rightTap, r1);
            FloatVector x2 = fromArray(FLOATS, x, xAt + 2 * LANES - k);
            l2 = x2.fma(leftTap, l2);
            r2 = x2.fma(rightTap, r2);
            FloatVector x3 = fromArray(FLOATS, x, xAt + 3 * LANES - k);
            l3 = x3.fma(leftTap, l3);
            r3 = x3.fma(rightTap, r3);
        }
        l0.intoArray(left, outAt);
        l1.intoArray(left, outAt + LANES);
        l2.intoArray(left, outAt + 2 * LANES);
        l3.intoArray(left, outAt + 3 * LANES);
        r0.intoArray(right, outAt);
        r1.intoArray(right, outAt + LANES);
        r2.intoArray(right, outAt + 2 * LANES);
        r3.intoArray(right, outAt + 3 * LANES);
    }

    @Override
    public void glide(float[] x, int xAt, float[] polynomials, float u, float step, float[] out, int from, int to) {
        for (int i = from & -LANES; i < to; i += LANES) {
            glideVector(x, xAt + i, polynomials, u + i * step, step, out, i);
        }
    }

    private static void glideVector(float[] x, int xAt, float[] terms, float u, float step, float[] out, int outAt) {
        int half = terms.length / POLYNOMIAL_TERMS;
        int oldest = xAt - (2 * half - 1);
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        FloatVector s6 = s0;
        FloatVector s7 = s0;
        for (int k = 0; k < half; k++) {
            FloatVector early = fromArray(FLOATS, x, xAt - k);
            FloatVector late = fromArray(FLOATS, x, oldest + k);
            FloatVector even = early.add(late);
            FloatVector odd = early.sub(late);
            int at = k * POLYNOMIAL_TERMS;
            s0 = even.fma(broadcast(FLOATS, terms[at]), s0);
            s1 = odd.fma(broadcast(FLOATS, terms[at + 1]), s1);
            s2 = even.fma(broadcast(FLOATS, terms[at + 2]), s2);
            s3 = odd.fma(broadcast(FLOATS, terms[at + 3]), s3);
            s4 = even.fma(broadcast(FLOATS, terms[at + 4]), s4);
            s5 = odd.fma(broadcast(FLOATS, terms[at + 5]), s5);
            s6 = even.fma(broadcast(FLOATS, terms[at + 6]), s6);
            s7 = odd.fma(broadcast(FLOATS, terms[at + 7]), s7);
        }
        FloatVector v = fromArray(FLOATS, LANE_INDEX, 0).fma(broadcast(FLOATS, step), broadcast(FLOATS, u));
        FloatVector high = s7.fma(v, s6).fma(v, s5).fma(v, s4);
        high.fma(v, s3).fma(v, s2).fma(v, s1).fma(v, s0).intoArray(out, outAt);
    }

    @Override
    public void blend(float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector sum = fromArray(FLOATS, a, i).mul(broadcast(FLOATS, wa));
            sum = fromArray(FLOATS, b, i).fma(broadcast(FLOATS, wb), sum);
            fromArray(FLOATS, c, i).fma(broadcast(FLOATS, wc), sum).intoArray(out, i);
        }
    }
}
