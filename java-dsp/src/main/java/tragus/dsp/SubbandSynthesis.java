package tragus.dsp;

import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.WINDOW_HOPS;

import java.util.Arrays;
import tragus.kernel.SubbandKernels;

/** Turns each row of {@link Subbands} back into a hop of signal. Only the constructor allocates. */
public final class SubbandSynthesis {
    private final SubbandKernels kernels = SubbandKernels.get();
    private final int hopFrames;
    private final OddFft fft;
    private final float[] window;
    private final float[] coming;
    private final float[][] folded;
    private final float[] re;
    private final float[] im;
    private final int[] bins = new int[LANES];
    private final float[] signs = new float[LANES];
    private int nextHop;

    public SubbandSynthesis(int hopFrames) {
        this.hopFrames = hopFrames;
        fft = new OddFft(hopFrames);
        window = Subbands.window(hopFrames, 1.0 / hopFrames);
        coming = new float[window.length];
        folded = new float[2][hopFrames];
        re = new float[hopFrames];
        im = new float[hopFrames];
        for (int lane = 0; lane < LANES; lane++) {
            bins[lane] = Subbands.bin(Subbands.band(lane), hopFrames);
            signs[lane] = Subbands.band(lane) % 2 == 1 ? 1 : -1;
        }
    }

    /** Scales each lane of the row by its real gain, and overwrites {@code hop}. */
    public void process(float[] row, float[] gains, float[] hop) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int lane = 0; lane < LANES; lane++) {
            re[bins[lane]] += gains[lane] * row[lane];
            im[bins[lane]] += gains[lane] * signs[lane] * row[LANES + lane];
        }
        fft.inverse(re, im, folded[0], folded[1]);
        for (int i = 0; i < WINDOW_HOPS; i++) {
            int at = (nextHop + i) % WINDOW_HOPS * hopFrames;
            kernels.addProducts(folded[i % 2], 0, window, i * hopFrames, coming, at, hopFrames);
        }
        System.arraycopy(coming, nextHop * hopFrames, hop, 0, hopFrames);
        Arrays.fill(coming, nextHop * hopFrames, (nextHop + 1) * hopFrames, 0);
        nextHop = (nextHop + 1) % WINDOW_HOPS;
    }

    public void reset() {
        Arrays.fill(coming, 0);
    }
}
