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

    @Override
    public void filter(float[] frames, float[] sections, float[] states, int section) {
        for (int lane = 0; lane < CHANNELS; lane += LANES) {
            int at = section * SECTION_FLOATS + lane;
            int state = section * STATE_FLOATS + lane;
            FloatVector a1 = FloatVector.fromArray(FLOATS, sections, at + A1);
            FloatVector a2 = FloatVector.fromArray(FLOATS, sections, at + A2);
            FloatVector a3 = FloatVector.fromArray(FLOATS, sections, at + A3);
            FloatVector a4 = FloatVector.fromArray(FLOATS, sections, at + A4);
            FloatVector c1 = FloatVector.fromArray(FLOATS, sections, at + C1);
            FloatVector c2 = FloatVector.fromArray(FLOATS, sections, at + C2);
            FloatVector step1 = FloatVector.fromArray(FLOATS, sections, at + C1_STEP);
            FloatVector step2 = FloatVector.fromArray(FLOATS, sections, at + C2_STEP);
            FloatVector s1 = FloatVector.fromArray(FLOATS, states, state);
            FloatVector s2 = FloatVector.fromArray(FLOATS, states, state + CHANNELS);
            for (int i = lane; i < FRAMES * CHANNELS; i += CHANNELS) {
                FloatVector x = FloatVector.fromArray(FLOATS, frames, i);
                s2.fma(c2, s1.fma(c1, x)).intoArray(frames, i);
                // Each state waits for one fused step and one sum of the frame before, rather than for two steps.
                FloatVector next = s1.fma(a1, x.mul(a2)).sub(s2.mul(a2));
                s2 = s2.fma(a4, x.mul(a3)).add(s1.mul(a2));
                s1 = next;
                c1 = c1.add(step1);
                c2 = c2.add(step2);
            }
            s1.intoArray(states, state);
            s2.intoArray(states, state + CHANNELS);
        }
    }
}
