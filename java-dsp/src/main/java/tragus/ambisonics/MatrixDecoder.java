package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.geometry.Direction;
import tragus.geometry.HeadPose;
import tragus.kernel.MixKernels;

/** The linear decoder for outputs other than ears: the field is turned, then mixed by a fixed matrix. No latency. */
public final class MatrixDecoder implements FieldDecoder {
    private static final int DIRECTIONS = 1000;
    // The narrowest beams in power (max-rE) weight each order by its Legendre polynomial at about this angle.
    private static final double MAX_RE_DEG = 137.9;
    private static final double MAX_RE_ORDER_OFFSET = 1.51;

    private final MixKernels mix = MixKernels.get();
    private final FieldRotation rotation;
    private final float[][] turned;
    private final float[][] matrix;

    private MatrixDecoder(int order, float[][] matrix) {
        this.matrix = matrix;
        rotation = new FieldRotation(order);
        turned = new float[Harmonics.channels(order)][BLOCK_FRAMES];
    }

    /** Third-order AmbiX, in which the orders that the input lacks are silent. */
    public static MatrixDecoder toAmbix(int order) {
        float[][] identity = new float[Harmonics.MAX_CHANNELS][Harmonics.channels(order)];
        for (int channel = 0; channel < Harmonics.channels(order); channel++) {
            identity[channel][channel] = 1;
        }
        return new MatrixDecoder(order, identity);
    }

    /** All-round decoding: beams in many directions, each panned to the loudspeakers. Diffuse sound keeps its power. */
    public static MatrixDecoder toSpeakers(int order, Panner panner) {
        int channels = Harmonics.channels(order);
        // The zonal harmonics are the Legendre polynomials of the sine of the elevation.
        float[] legendre = Harmonics.of(Direction.ofDegrees(0, 90 - MAX_RE_DEG / (order + MAX_RE_ORDER_OFFSET)));
        float[][] matrix = new float[panner.outputs()][channels];
        float[] gains = new float[panner.outputs()];
        for (Direction direction : Harmonics.evenDirections(DIRECTIONS)) {
            float[] harmonics = Harmonics.of(direction);
            panner.pan(direction.x(), direction.y(), direction.z(), gains);
            for (int channel = 0; channel < channels; channel++) {
                int degree = Harmonics.orderOf(channel);
                float beam = (2 * degree + 1) * legendre[degree * (degree + 1)] * harmonics[channel];
                for (int output = 0; output < gains.length; output++) {
                    matrix[output][channel] += gains[output] * beam;
                }
            }
        }
        normalise(matrix);
        return new MatrixDecoder(order, matrix);
    }

    private static void normalise(float[][] matrix) {
        double power = 0;
        for (float[] row : matrix) {
            for (int channel = 0; channel < row.length; channel++) {
                power += row[channel] * row[channel] / (2.0 * Harmonics.orderOf(channel) + 1);
            }
        }
        for (float[] row : matrix) {
            for (int channel = 0; channel < row.length; channel++) {
                row[channel] /= (float) Math.sqrt(power);
            }
        }
    }

    @Override
    public int outputs() {
        return matrix.length;
    }

    @Override
    public int latencyFrames() {
        return 0;
    }

    @Override
    public int tailFrames() {
        return 0;
    }

    @Override
    public void update(HeadPose pose, float itdScale) {
        rotation.update(pose);
    }

    @Override
    public void process(float[][] field, float[][] out, int from, int to) {
        rotation.process(field, turned, 0, from, to);
        for (int output = 0; output < matrix.length; output++) {
            for (int channel = 0; channel < turned.length; channel++) {
                if (matrix[output][channel] != 0) {
                    mix.addRamped(turned[channel], from, out[output], from, to - from, matrix[output][channel], 0);
                }
            }
        }
    }

    @Override
    public void reset() {
        rotation.reset();
    }
}
