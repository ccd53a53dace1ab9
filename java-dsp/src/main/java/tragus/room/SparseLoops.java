package tragus.room;

import static tragus.dsp.Subbands.BANDS;
import static tragus.dsp.Subbands.LANES;
import static tragus.kernel.SubbandKernels.FLUSH;
import static tragus.kernel.SubbandKernels.TAP_VALUES;

import java.util.Arrays;
import tragus.dsp.Subbands;
import tragus.kernel.SubbandKernels;

/**
 * The core of {@code sparse}: in every lane one delay loop, and for each output a sum of taps that thin out along it.
 *
 * <p>A tap has a phase of 1, j, -1 or -j and no gain. The line is kept twice, once times j, so a tap is one addition or
 * subtraction; and it is summed for four hops at a time, which is one vector.
 */
final class SparseLoops implements SubbandCore {
    private static final int BATCH_HOPS = TAP_VALUES / 2;
    private static final int MASK = 2 * 512 - 1;
    // The line's start is repeated after its end, so that no run has to wrap; the copy times j follows.
    private static final int TURNED = MASK + 1 + 2 * TAP_VALUES;

    private final SubbandKernels kernels = SubbandKernels.get();
    private final SparsePattern[][] patterns;
    private final float[][] lines = new float[LANES][2 * TURNED];
    private final float[][] batches = new float[2][LANES * TAP_VALUES];
    private final float[] sums = new float[2 * TAP_VALUES];
    private final double[] fastest = new double[BANDS];
    private Setting playing;
    private Setting leaving;
    private int fadeHopsLeft;
    private int now;

    SparseLoops(SparsePattern[][] patterns) {
        this.patterns = patterns;
        playing = new Setting(patterns[0][0]);
        leaving = new Setting(patterns[0][0]);
    }

    /** A tap as {@link SubbandKernels#sumTaps} takes it. All are late enough to have a whole batch behind them. */
    static int tap(int delayHops, boolean timesJ) {
        return (timesJ ? TURNED << 16 : 0) | (-2 * (delayHops + BATCH_HOPS - 1) & MASK);
    }

    @Override
    public void fadeTo(double[] nepersPerHop) {
        Setting next = leaving;
        leaving = playing;
        playing = next;
        fadeHopsLeft = FADE_HOPS;
        // Taps that thin out too fast only ripple the decay; too slowly, they would lengthen it.
        Arrays.fill(fastest, 0);
        for (int lane = 0; lane < LANES; lane++) {
            fastest[group(lane)] = Math.max(fastest[group(lane)], nepersPerHop[lane]);
        }
        for (int lane = 0; lane < LANES; lane++) {
            SparsePattern pattern = patterns[SparsePattern.gradeFor(fastest[group(lane)])][Subbands.band(lane)];
            double feedback = Math.exp(-nepersPerHop[lane] * pattern.loopHops);
            next.patterns[lane] = pattern;
            next.loopValues[lane] = 2 * pattern.loopHops;
            next.feedback[lane] = (float) feedback;
            next.entry[lane] = (float) Math.sqrt(1 - feedback * feedback);
            next.exit[lane] = (float) (1 / Math.sqrt(pattern.tapCount));
        }
    }

    @Override
    public void process(float[] row, float[] mid, float[] side) {
        now = (now + 2) & MASK;
        fadeHopsLeft = Math.max(0, fadeHopsLeft - 1);
        for (int lane = 0; lane < LANES; lane++) {
            circulate(lane, row[lane], row[LANES + lane]);
        }
        // A quarter of the lanes take their turn each hop.
        for (int lane = -now / 2 & (BATCH_HOPS - 1); lane < LANES; lane += BATCH_HOPS) {
            sumBatch(lane, 0);
            sumBatch(lane, 1);
        }
        for (int lane = 0; lane < LANES; lane++) {
            int at = lane * TAP_VALUES + ((now + 2 * lane) & (TAP_VALUES - 1));
            mid[lane] = batches[0][at];
            mid[LANES + lane] = batches[0][at + 1];
            side[lane] = batches[1][at];
            side[LANES + lane] = batches[1][at + 1];
        }
    }

    @Override
    public void reset() {
        for (float[] line : lines) {
            Arrays.fill(line, 0);
        }
        Arrays.fill(batches[0], 0);
        Arrays.fill(batches[1], 0);
        fadeHopsLeft = 0;
        now = 0;
    }

    @Override
    public int onsetHops() {
        return BATCH_HOPS - 1;
    }

    private static int group(int lane) {
        return Math.max(Subbands.band(lane), SparsePattern.JOINED_BANDS - 1);
    }

    private void circulate(int lane, float inRe, float inIm) {
        float[] line = lines[lane];
        int back = (now - playing.loopValues[lane]) & MASK;
        float re = playing.entry[lane] * inRe + playing.feedback[lane] * line[back];
        float im = playing.entry[lane] * inIm + playing.feedback[lane] * line[back + 1];
        if (fadeHopsLeft > 0) {
            // A plain crossfade of the two loops can never gain energy.
            float share = (float) fadeHopsLeft / FADE_HOPS;
            back = (now - leaving.loopValues[lane]) & MASK;
            re += share * (leaving.entry[lane] * inRe + leaving.feedback[lane] * line[back] - re);
            im += share * (leaving.entry[lane] * inIm + leaving.feedback[lane] * line[back + 1] - im);
        }
        re = (re + FLUSH) - FLUSH;
        im = (im + FLUSH) - FLUSH;
        write(line, now, re, im);
        if (now < TAP_VALUES) {
            write(line, now + MASK + 1, re, im);
        }
    }

    private static void write(float[] line, int at, float re, float im) {
        line[at] = re;
        line[at + 1] = im;
        line[TURNED + at] = -im;
        line[TURNED + at + 1] = re;
    }

    private void sumBatch(int lane, int output) {
        float[] batch = batches[output];
        int at = lane * TAP_VALUES;
        SparsePattern pattern = playing.patterns[lane];
        kernels.sumTaps(lines[lane], now, MASK, pattern.taps[output], pattern.added[output], sums);
        float exit = playing.exit[lane];
        for (int i = 0; i < TAP_VALUES; i++) {
            batch[at + i] = exit * sums[i];
        }
        SparsePattern old = leaving.patterns[lane];
        if (fadeHopsLeft > 0 && old != pattern) {
            kernels.sumTaps(lines[lane], now, MASK, old.taps[output], old.added[output], sums);
            for (int i = 0; i < TAP_VALUES; i++) {
                float share = (float) Math.max(0, fadeHopsLeft - i / 2) / FADE_HOPS;
                batch[at + i] += share * (leaving.exit[lane] * sums[i] - batch[at + i]);
            }
        }
    }

    /** Every lane's pattern and gains. The line's power is kept at its input's, whatever the decay. */
    private static final class Setting {
        final SparsePattern[] patterns = new SparsePattern[LANES];
        final int[] loopValues = new int[LANES];
        final float[] feedback = new float[LANES];
        final float[] entry = new float[LANES];
        final float[] exit = new float[LANES];

        Setting(SparsePattern any) {
            Arrays.fill(patterns, any);
        }
    }
}
