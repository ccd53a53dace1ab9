package tragus.ambisonics;

import static tragus.ambisonics.VirtualSpeakers.ROWS;

import java.util.Arrays;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import tragus.hrtf.HrirSet;
import tragus.kernel.TileKernels;

/**
 * An HRTF as a table over direction and frequency that can be read without a search. Immutable, and shared.
 *
 * <p>Directions lie on an octahedron, unfolded into a square with the front in its middle. The horizon and the median
 * plane are lines of its grid, whose steps are 3° to 6°.
 */
final class EarSpectra {
    private static final int HALF_SIDE = 20;
    private static final int SIDE = 2 * HALF_SIDE + 1;
    // Just short of the edge, so that every cell has four corners.
    private static final float GRID_SCALE = HALF_SIDE - 1e-4f;
    /** Each ear's real and imaginary part. */
    private static final int PARTS = 4;

    private static final int POINT_STRIDE = SIDE * SIDE * PARTS;
    private static final int FINE_BINS = 32;
    private static final Map<HrirSet, EarSpectra> SHARED = new WeakHashMap<>();

    private final double binHz;
    private final int[] pointBins;
    private final float[] table;
    private final float[] itdsSeconds = new float[SIDE * SIDE];

    static EarSpectra of(HrirSet hrirs) {
        synchronized (SHARED) {
            return SHARED.computeIfAbsent(hrirs, EarSpectra::new);
        }
    }

    private EarSpectra(HrirSet hrirs) {
        EarProbe probe = new EarProbe(hrirs, 4 * hrirs.taps());
        int half = probe.bins() - 1;
        binHz = hrirs.rateHz() / (2.0 * half);
        // Points thin out upward, as hearing's bands widen.
        pointBins = IntStream.iterate(0, bin -> bin <= half, bin -> bin + (bin < FINE_BINS ? 1 : coarseStep(bin)))
                .toArray();
        table = new float[pointBins.length * POINT_STRIDE];
        for (int node = 0; node < SIDE * SIDE; node++) {
            double u = (double) (node % SIDE - HALF_SIDE) / HALF_SIDE;
            int row = node / SIDE;
            double v = (double) (row - HALF_SIDE) / HALF_SIDE;
            double x = 1 - Math.abs(u) - Math.abs(v);
            double fold = Math.max(0, -x);
            probe.aim(x, u - Math.copySign(fold, u), v - Math.copySign(fold, v));
            itdsSeconds[node] = probe.itdFrames() / hrirs.rateHz();
            for (int point = 0; point < pointBins.length; point++) {
                for (int ear = 0; ear < 2; ear++) {
                    int at = point * POINT_STRIDE + node * PARTS + 2 * ear;
                    table[at] = probe.re(ear)[pointBins[point]];
                    table[at + 1] = probe.im(ear)[pointBins[point]];
                }
            }
        }
    }

    private static int coarseStep(int bin) {
        return Math.max(2, Integer.highestOneBit(bin) / FINE_BINS);
    }

    /** A frequency's place among the points: the index of the one below, plus the way to the next. */
    double placeOf(double hz) {
        double bin = Math.min(hz / binHz, pointBins[pointBins.length - 1] - 1e-6);
        int found = Arrays.binarySearch(pointBins, (int) bin);
        int below = found >= 0 ? found : -found - 2;
        return below + (bin - pointBins[below]) / (pointBins[below + 1] - pointBins[below]);
    }

    /** Writes where on the square four rows of directions lie. */
    static void unfold(TileKernels kernels, float[] xyz, float[] uv) {
        kernels.unfold(xyz, uv, HALF_SIDE, GRID_SCALE);
    }

    /**
     * Interpolates the delay-free response at one place on the square, and returns the ITD there in seconds.
     *
     * @param point the whole part of {@link #placeOf}, and {@code fraction} the rest
     * @param at where in {@code responses} the first part goes; the others follow, four rows apart
     */
    float interpolate(float u, float v, int point, float fraction, float[] responses, int at) {
        int column = (int) u;
        int row = (int) v;
        float across = u - column;
        float up = v - row;
        float w11 = across * up;
        float w10 = across - w11;
        float w01 = up - w11;
        float w00 = 1 - up - w10;
        int node = row * SIDE + column;
        int cell = point * POINT_STRIDE + node * PARTS;
        for (int part = 0; part < PARTS; part++) {
            float below = blend(table, cell + part, PARTS, w00, w10, w01, w11);
            float above = blend(table, cell + part + POINT_STRIDE, PARTS, w00, w10, w01, w11);
            responses[at + part * ROWS] = below + fraction * (above - below);
        }
        return blend(itdsSeconds, node, 1, w00, w10, w01, w11);
    }

    /** As {@link #interpolate}, from the nearest entry alone. */
    float nearest(float u, float v, int point, float[] responses, int at) {
        int row = (int) (v + 0.5f);
        int node = row * SIDE + (int) (u + 0.5f);
        int cell = point * POINT_STRIDE + node * PARTS;
        for (int part = 0; part < PARTS; part++) {
            responses[at + part * ROWS] = table[cell + part];
        }
        return itdsSeconds[node];
    }

    private static float blend(float[] values, int at, int stride, float w00, float w10, float w01, float w11) {
        int upper = at + SIDE * stride;
        return w00 * values[at] + w10 * values[at + stride] + (w01 * values[upper] + w11 * values[upper + stride]);
    }
}
