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

    // Three sections in one loop, because each alone would wait for its own feedback.
    @Override
    public void filter(float[] frames, float[] sections, float[] states, int first) {
        for (int lane = 0; lane < CHANNELS; lane += LANES) {
            int at = first * SECTION_FLOATS + lane;
            int state = first * STATE_FLOATS + lane;
            FloatVector pA1 = FloatVector.fromArray(FLOATS, sections, at + A1);
            FloatVector pA2 = FloatVector.fromArray(FLOATS, sections, at + A2);
            FloatVector pA3 = FloatVector.fromArray(FLOATS, sections, at + A3);
            FloatVector pC1 = FloatVector.fromArray(FLOATS, sections, at + C1);
            FloatVector pC2 = FloatVector.fromArray(FLOATS, sections, at + C2);
            FloatVector pStep1 = FloatVector.fromArray(FLOATS, sections, at + C1_STEP);
            FloatVector pStep2 = FloatVector.fromArray(FLOATS, sections, at + C2_STEP);
            FloatVector pS1 = FloatVector.fromArray(FLOATS, states, state);
            FloatVector pS2 = FloatVector.fromArray(FLOATS, states, state + CHANNELS);
            FloatVector qA1 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + A1);
            FloatVector qA2 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + A2);
            FloatVector qA3 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + A3);
            FloatVector qC1 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + C1);
            FloatVector qC2 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + C2);
            FloatVector qStep1 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + C1_STEP);
            FloatVector qStep2 = FloatVector.fromArray(FLOATS, sections, at + SECTION_FLOATS + C2_STEP);
            FloatVector qS1 = FloatVector.fromArray(FLOATS, states, state + STATE_FLOATS);
            FloatVector qS2 = FloatVector.fromArray(FLOATS, states, state + STATE_FLOATS + CHANNELS);
            FloatVector rA1 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + A1);
            FloatVector rA2 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + A2);
            FloatVector rA3 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + A3);
            FloatVector rC1 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + C1);
            FloatVector rC2 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + C2);
            FloatVector rStep1 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + C1_STEP);
            FloatVector rStep2 = FloatVector.fromArray(FLOATS, sections, at + 2 * SECTION_FLOATS + C2_STEP);
            FloatVector rS1 = FloatVector.fromArray(FLOATS, states, state + 2 * STATE_FLOATS);
            FloatVector rS2 = FloatVector.fromArray(FLOATS, states, state + 2 * STATE_FLOATS + CHANNELS);
            for (int i = lane; i < FRAMES * CHANNELS; i += CHANNELS) {
                FloatVector x = FloatVector.fromArray(FLOATS, frames, i);

                FloatVector pV = x.sub(pS2);
                x = pS2.fma(pC2, pS1.fma(pC1, x));
                pS2 = pV.fma(pA3, pS1.fma(pA2, pS2));
                pS1 = pV.fma(pA2, pS1.mul(pA1));
                pC1 = pC1.add(pStep1);
                pC2 = pC2.add(pStep2);

                FloatVector qV = x.sub(qS2);
                x = qS2.fma(qC2, qS1.fma(qC1, x));
                qS2 = qV.fma(qA3, qS1.fma(qA2, qS2));
                qS1 = qV.fma(qA2, qS1.mul(qA1));
                qC1 = qC1.add(qStep1);
                qC2 = qC2.add(qStep2);

                FloatVector rV = x.sub(rS2);
                x = rS2.fma(rC2, rS1.fma(rC1, x));
                rS2 = rV.fma(rA3, rS1.fma(rA2, rS2));
                rS1 = rV.fma(rA2, rS1.mul(rA1));
                rC1 = rC1.add(rStep1);
                rC2 = rC2.add(rStep2);

                x.intoArray(frames, i);
            }
            pS1.intoArray(states, state);
            pS2.intoArray(states, state + CHANNELS);
            qS1.intoArray(states, state + STATE_FLOATS);
            qS2.intoArray(states, state + STATE_FLOATS + CHANNELS);
            rS1.intoArray(states, state + 2 * STATE_FLOATS);
            rS2.intoArray(states, state + 2 * STATE_FLOATS + CHANNELS);
        }
    }
}
