package tragus.ambisonics;

import static tragus.ambisonics.VirtualSpeakers.COUNT;
import static tragus.ambisonics.VirtualSpeakers.ROWS;
import static tragus.kernel.TileKernels.BINS;
import static tragus.kernel.TileKernels.REACH;

import java.util.Arrays;
import tragus.kernel.TileKernels;

/**
 * The matrix from the four AmbiX channels to the outputs in each bin, averaged over earlier frames and neighbouring
 * bins. The average is weighted, so that an onset takes over at once and faint noise cannot steer a loud partial.
 */
final class SmoothMatrix {
    private final TileKernels kernels = TileKernels.get();
    private final boolean complex;
    // Weighted sums, by output (real part, then any imaginary part), channel and bin, with a margin at each end.
    private final float[][] sums;
    private final float[] weights;
    private final float[] matrix = new float[2 * ROWS];
    private final float[] scale = new float[BINS];

    SmoothMatrix(int outputs, boolean complex, int tileCount) {
        this.complex = complex;
        weights = new float[tileCount * BINS + 2 * REACH];
        sums = new float[outputs * (complex ? 2 : 1) * COUNT][weights.length];
    }

    /**
     * Takes in one tile of a new frame.
     *
     * @param responses the four speakers' rows for each output: the real part, then any imaginary part
     * @param keep how much earlier frames still count; at 0 they are forgotten, even if they were not finite
     */
    void add(int index, float[] tile, float[] responses, float keep) {
        int at = REACH + index * BINS;
        for (int row = 0; row < sums.length; row++) {
            if (keep == 0) {
                Arrays.fill(sums[row], at, at + BINS, 0);
            }
            int decodeAt = VirtualSpeakers.DECODE + row % COUNT * ROWS;
            kernels.dot(responses, row / COUNT * ROWS, tile, decodeAt, sums[row], at, keep, 1);
        }
        for (int i = 0; i < BINS; i++) {
            weights[at + i] = (keep == 0 ? 0 : keep * weights[at + i]) + tile[VirtualSpeakers.WEIGHT + i];
        }
    }

    /** Writes one tile of each output's spectrum. The tile above must have been added. */
    void apply(int index, float[] tile, float[][] re, float[][] im) {
        int at = index * BINS;
        kernels.smooth(weights, REACH + at, scale, 0);
        int rows = sums.length / re.length;
        for (int output = 0; output < re.length; output++) {
            for (int row = 0; row < rows; row++) {
                kernels.smooth(sums[output * rows + row], REACH + at, matrix, row * BINS);
            }
            float[] toRe = re[output];
            float[] toIm = im[output];
            Arrays.fill(toRe, at, at + BINS, 0);
            Arrays.fill(toIm, at, at + BINS, 0);
            kernels.dot(matrix, 0, tile, VirtualSpeakers.RE, toRe, at, 0, 1);
            kernels.dot(matrix, 0, tile, VirtualSpeakers.IM, toIm, at, 0, 1);
            if (complex) {
                kernels.dot(matrix, ROWS, tile, VirtualSpeakers.IM, toRe, at, 1, -1);
                kernels.dot(matrix, ROWS, tile, VirtualSpeakers.RE, toIm, at, 1, 1);
            }
            for (int i = 0; i < BINS; i++) {
                float gain = 1 / scale[i];
                toRe[at + i] *= gain;
                toIm[at + i] *= gain;
            }
        }
    }
}
