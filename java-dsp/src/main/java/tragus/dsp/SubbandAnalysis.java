package tragus.dsp;

import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.WINDOW_HOPS;

import java.util.Arrays;
import tragus.kernel.SubbandKernels;

/** Turns each hop of a signal into a row of {@link Subbands}. Only the constructor allocates. */
public final class SubbandAnalysis {
    // The split bands' lanes, and enough unsplit ones to fill the last vector.
    private static final int SPLIT_LANES = 48;
    private static final int SPLIT_ROW = 2 * SPLIT_LANES;
    private static final int SPLIT_TAPS = 2 * Subbands.LONGEST_LAG_HOPS + 1;
    private static final float[] SPLIT_FILTERS = splitFilters();

    private final SubbandKernels kernels = SubbandKernels.get();
    private final int hopFrames;
    private final OddFft fft;
    private final float[] window;
    private final float[] history;
    private final float[][] folded;
    private final float[] re;
    private final float[] im;
    private final int[] bins = new int[LANES];
    private final float[] signs = new float[LANES];
    private final float[] splitHistory = new float[SPLIT_TAPS * SPLIT_ROW];
    private final int[] splitRowAt = new int[SPLIT_TAPS];
    private final float[] split = new float[SPLIT_ROW];
    private int oldestHop;

    public SubbandAnalysis(int hopFrames) {
        this.hopFrames = hopFrames;
        fft = new OddFft(hopFrames);
        window = Subbands.window(hopFrames, 1);
        history = new float[window.length];
        folded = new float[2][hopFrames];
        re = new float[hopFrames];
        im = new float[hopFrames];
        for (int lane = 0; lane < LANES; lane++) {
            bins[lane] = Subbands.bin(Subbands.band(lane), hopFrames);
            signs[lane] = Subbands.band(lane) % 2 == 1 ? 1 : -1;
        }
        Arrays.setAll(splitRowAt, tap -> tap * SPLIT_ROW);
    }

    public void process(float[] hop, float[] row) {
        System.arraycopy(hop, 0, history, oldestHop * hopFrames, hopFrames);
        oldestHop = (oldestHop + 1) % WINDOW_HOPS;
        Arrays.fill(folded[0], 0);
        Arrays.fill(folded[1], 0);
        for (int i = 0; i < WINDOW_HOPS; i++) {
            int at = (oldestHop + i) % WINDOW_HOPS * hopFrames;
            kernels.addProducts(history, at, window, i * hopFrames, folded[i % 2], 0, hopFrames);
        }
        fft.forward(folded[0], folded[1], re, im);
        for (int lane = 0; lane < LANES; lane++) {
            row[lane] = re[bins[lane]];
            row[LANES + lane] = signs[lane] * im[bins[lane]];
        }
        splitLowBands(row);
    }

    public void reset() {
        Arrays.fill(history, 0);
        Arrays.fill(splitHistory, 0);
    }

    private void splitLowBands(float[] row) {
        int newestAt = splitRowAt[SPLIT_TAPS - 1];
        System.arraycopy(splitRowAt, 0, splitRowAt, 1, SPLIT_TAPS - 1);
        splitRowAt[0] = newestAt;
        System.arraycopy(row, 0, splitHistory, newestAt, SPLIT_LANES);
        System.arraycopy(row, LANES, splitHistory, newestAt + SPLIT_LANES, SPLIT_LANES);
        kernels.combine(splitHistory, splitRowAt, 0, SPLIT_TAPS, SPLIT_FILTERS, split, 0, SPLIT_LANES);
        System.arraycopy(split, 0, row, 0, SPLIT_LANES);
        System.arraycopy(split, SPLIT_LANES, row, LANES, SPLIT_LANES);
    }

    /** Ideal band-passes that tile all that a band holds, under one window: so their sum is a plain delay. */
    private static float[] splitFilters() {
        float[] filters = new float[SPLIT_TAPS * SPLIT_ROW];
        for (int lane = 0; lane < SPLIT_LANES; lane++) {
            int band = Subbands.band(lane);
            int part = Subbands.part(lane);
            double low = band > 0 && part == 0 ? band - 0.5 : Subbands.edge(band, part);
            double high = part == Subbands.splits(band) - 1 ? band + 1.5 : Subbands.edge(band, part + 1);
            addBandPass(filters, lane, low, high);
            if (band == 0) {
                // The lowest band reaches below 0 Hz, and what it holds there is heard at the mirrored frequency.
                addBandPass(filters, lane, -Math.min(high, 0.5), -Math.min(low, 0.5));
            }
        }
        return filters;
    }

    private static void addBandPass(float[] filters, int lane, double low, double high) {
        int lag = Subbands.lagHops(lane);
        for (int n = -lag; n <= lag; n++) {
            double taper = Math.cos(Math.PI / 2 * n / (lag + 1));
            double size = n == 0 ? (high - low) / 2 : taper * Math.sin(Math.PI * n * (high - low) / 2) / (Math.PI * n);
            double angle = Math.PI * n * (high + low) / 2;
            filters[(n + lag) * SPLIT_ROW + lane] += (float) (size * Math.cos(angle));
            filters[(n + lag) * SPLIT_ROW + SPLIT_LANES + lane] += (float) (size * Math.sin(angle));
        }
    }
}
