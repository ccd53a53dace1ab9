package tragus.kernel;

import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link RoomKernels} on the Vector API. */
final class VectorRoomKernels implements RoomKernels {
    @Override
    public void sumTaps(float[] ring, int now, int[] delays, float[] gains, int from, int to, float[] out, int outAt) {
        int size = ring.length - FRAMES;
        for (int i = 0; i < FRAMES; i += 4 * LANES) {
            FloatVector sum0 = FloatVector.zero(FLOATS);
            FloatVector sum1 = sum0;
            FloatVector sum2 = sum0;
            FloatVector sum3 = sum0;
            for (int k = from; k < to; k++) {
                int start = now - delays[k];
                start += ((start >> 31) & size) + i;
                FloatVector gain = FloatVector.broadcast(FLOATS, gains[k]);
                sum0 = FloatVector.fromArray(FLOATS, ring, start).fma(gain, sum0);
                sum1 = FloatVector.fromArray(FLOATS, ring, start + LANES).fma(gain, sum1);
                sum2 = FloatVector.fromArray(FLOATS, ring, start + 2 * LANES).fma(gain, sum2);
                sum3 = FloatVector.fromArray(FLOATS, ring, start + 3 * LANES).fma(gain, sum3);
            }
            sum0.intoArray(out, outAt + i);
            sum1.intoArray(out, outAt + i + LANES);
            sum2.intoArray(out, outAt + i + 2 * LANES);
            sum3.intoArray(out, outAt + i + 3 * LANES);
        }
    }

    // Two sections at a time, because one alone would spend half its time waiting for its own feedback.
    @Override
    public void filter(float[] frames, float[] sections, int at) {
        for (int lane = 0; lane < CHANNELS; lane += LANES) {
            int p = at + lane;
            int q = p + SECTION_FLOATS;
            FloatVector pa1 = FloatVector.fromArray(FLOATS, sections, p + A1);
            FloatVector pa2 = FloatVector.fromArray(FLOATS, sections, p + A2);
            FloatVector pa3 = FloatVector.fromArray(FLOATS, sections, p + A3);
            FloatVector pc1 = FloatVector.fromArray(FLOATS, sections, p + C1);
            FloatVector pc2 = FloatVector.fromArray(FLOATS, sections, p + C2);
            FloatVector pStep1 = FloatVector.fromArray(FLOATS, sections, p + C1_STEP);
            FloatVector pStep2 = FloatVector.fromArray(FLOATS, sections, p + C2_STEP);
            FloatVector ps1 = FloatVector.fromArray(FLOATS, sections, p + S1);
            FloatVector ps2 = FloatVector.fromArray(FLOATS, sections, p + S2);
            FloatVector qa1 = FloatVector.fromArray(FLOATS, sections, q + A1);
            FloatVector qa2 = FloatVector.fromArray(FLOATS, sections, q + A2);
            FloatVector qa3 = FloatVector.fromArray(FLOATS, sections, q + A3);
            FloatVector qc1 = FloatVector.fromArray(FLOATS, sections, q + C1);
            FloatVector qc2 = FloatVector.fromArray(FLOATS, sections, q + C2);
            FloatVector qStep1 = FloatVector.fromArray(FLOATS, sections, q + C1_STEP);
            FloatVector qStep2 = FloatVector.fromArray(FLOATS, sections, q + C2_STEP);
            FloatVector qs1 = FloatVector.fromArray(FLOATS, sections, q + S1);
            FloatVector qs2 = FloatVector.fromArray(FLOATS, sections, q + S2);
            for (int i = lane; i < FRAMES * CHANNELS; i += CHANNELS) {
                FloatVector x = FloatVector.fromArray(FLOATS, frames, i);
                FloatVector y = ps2.fma(pc2, ps1.fma(pc1, x));
                FloatVector error = x.sub(ps2);
                ps2 = error.fma(pa3, ps1.fma(pa2, ps2));
                ps1 = error.fma(pa2, ps1.mul(pa1));
                qs2.fma(qc2, qs1.fma(qc1, y)).intoArray(frames, i);
                error = y.sub(qs2);
                qs2 = error.fma(qa3, qs1.fma(qa2, qs2));
                qs1 = error.fma(qa2, qs1.mul(qa1));
                pc1 = pc1.add(pStep1);
                pc2 = pc2.add(pStep2);
                qc1 = qc1.add(qStep1);
                qc2 = qc2.add(qStep2);
            }
            ps1.intoArray(sections, p + S1);
            ps2.intoArray(sections, p + S2);
            qs1.intoArray(sections, q + S1);
            qs2.intoArray(sections, q + S2);
        }
    }
}
