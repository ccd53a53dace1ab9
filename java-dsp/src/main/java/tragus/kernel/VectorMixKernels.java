package tragus.kernel;

import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** {@link MixKernels} on the Vector API. */
final class VectorMixKernels implements MixKernels {
    private static final float[] LANE_INDEX = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    @Override
    public void addRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step) {
        FloatVector slope = FloatVector.fromArray(FLOATS, LANE_INDEX, 0).mul(FloatVector.broadcast(FLOATS, step));
        int i = 0;
        for (; i <= frames - LANES; i += LANES) {
            FloatVector gains = slope.add(FloatVector.broadcast(FLOATS, gain + i * step));
            FloatVector.fromArray(FLOATS, from, fromAt + i)
                    .fma(gains, FloatVector.fromArray(FLOATS, to, toAt + i))
                    .intoArray(to, toAt + i);
        }
        for (; i < frames; i++) {
            to[toAt + i] += (gain + i * step) * from[fromAt + i];
        }
    }

    @Override
    public void copyRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step) {
        FloatVector slope = FloatVector.fromArray(FLOATS, LANE_INDEX, 0).mul(FloatVector.broadcast(FLOATS, step));
        int i = 0;
        for (; i <= frames - LANES; i += LANES) {
            FloatVector gains = slope.add(FloatVector.broadcast(FLOATS, gain + i * step));
            FloatVector.fromArray(FLOATS, from, fromAt + i).mul(gains).intoArray(to, toAt + i);
        }
        for (; i < frames; i++) {
            to[toAt + i] = (gain + i * step) * from[fromAt + i];
        }
    }

    @Override
    public float energy(float[] samples, int at, int frames) {
        FloatVector sums = FloatVector.zero(FLOATS);
        int i = 0;
        for (; i <= frames - LANES; i += LANES) {
            FloatVector x = FloatVector.fromArray(FLOATS, samples, at + i);
            sums = x.fma(x, sums);
        }
        float sum = sums.reduceLanes(VectorOperators.ADD);
        for (; i < frames; i++) {
            sum += samples[at + i] * samples[at + i];
        }
        return sum;
    }
}
