package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;
import tragus.kernel.MixKernels;

/**
 * Turns an AmbiX field into the one that the head sees, gliding to each new pose over one block.
 *
 * <p>A rotation mixes harmonics only within their order, so its matrix follows from what it does to a few probe
 * directions: the harmonics of the turned probes, times the pseudo-inverse of those of the probes themselves.
 */
final class FieldRotation {
    private static final int PROBES = 12;
    private static final int STRIDE = Harmonics.MAX_CHANNELS;

    private final MixKernels mix = MixKernels.get();
    private final Direction[] probes = new Direction[PROBES];
    private final float[][] inverse;
    private final int channels;
    private final float[] turnedProbe = new float[STRIDE];
    private final float[] before = new float[STRIDE * STRIDE];
    private final float[] after = new float[STRIDE * STRIDE];
    private int revision;
    private boolean fresh = true;

    FieldRotation(int order) {
        channels = Harmonics.channels(order);
        Arrays.setAll(probes, probe -> Direction.spread(probe, PROBES));
        inverse = new float[PROBES][channels];
        for (int degree = 0; degree <= order; degree++) {
            invert(degree * degree, 2 * degree + 1);
        }
    }

    private void invert(int first, int count) {
        DMatrixRMaj harmonics = new DMatrixRMaj(count, PROBES);
        for (int probe = 0; probe < PROBES; probe++) {
            float[] gains = Harmonics.of(probes[probe]);
            for (int row = 0; row < count; row++) {
                harmonics.set(row, probe, gains[first + row]);
            }
        }
        DMatrixRMaj result = new DMatrixRMaj(PROBES, count);
        CommonOps_DDRM.pinv(harmonics, result);
        for (int probe = 0; probe < PROBES; probe++) {
            for (int row = 0; row < count; row++) {
                inverse[probe][first + row] = (float) result.get(probe, row);
            }
        }
    }

    /** Latches the pose at the start of a block. */
    void update(HeadPose pose) {
        System.arraycopy(after, 0, before, 0, after.length);
        if (fresh || pose.revision() != revision) {
            revision = pose.revision();
            solve(pose);
        }
        if (fresh) {
            System.arraycopy(after, 0, before, 0, after.length);
            fresh = false;
        }
    }

    private void solve(HeadPose pose) {
        Arrays.fill(after, 0);
        for (int probe = 0; probe < PROBES; probe++) {
            double x = probes[probe].x();
            double y = probes[probe].y();
            double z = probes[probe].z();
            Harmonics.encode(pose.forward(x, y, z), pose.left(x, y, z), pose.up(x, y, z), turnedProbe);
            float[] weights = inverse[probe];
            for (int first = 0, count = 1; first < channels; first += count, count += 2) {
                for (int row = first; row < first + count; row++) {
                    for (int column = first; column < first + count; column++) {
                        after[row * STRIDE + column] += turnedProbe[row] * weights[column];
                    }
                }
            }
        }
    }

    /** Writes frames {@code from} to {@code to} of the turned field, each {@code offset} places further on. */
    void process(float[][] field, float[][] turned, int offset, int from, int to) {
        for (int first = 0, count = 1; first < channels; first += count, count += 2) {
            for (int row = first; row < first + count; row++) {
                for (int column = first; column < first + count; column++) {
                    int cell = row * STRIDE + column;
                    float step = (after[cell] - before[cell]) / BLOCK_FRAMES;
                    float gain = before[cell] + (from + 1) * step;
                    if (column == first) {
                        mix.copyRamped(field[column], from, turned[row], offset + from, to - from, gain, step);
                    } else {
                        mix.addRamped(field[column], from, turned[row], offset + from, to - from, gain, step);
                    }
                }
            }
        }
    }

    /** The next pose is taken up at once. */
    void reset() {
        fresh = true;
    }
}
