package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.kernel.MixKernels;

/** Taps that move by a crossfade, so that a moving source or wall bends no pitch and needs no fractional delay. */
final class FadingTaps {
    private static final double FADE_SECONDS = 0.025;

    private final MixKernels mix = MixKernels.get();
    private final int fadeBlocks;
    private final float[] leavingBlock = new float[BLOCK_FRAMES];
    private Taps current;
    private Taps leaving;
    private int blocksFaded;

    FadingTaps(int rateHz, int sums, int mostPerSum) {
        fadeBlocks = (int) Math.ceil(FADE_SECONDS * rateHz / BLOCK_FRAMES);
        current = new Taps(sums, mostPerSum);
        leaving = new Taps(sums, mostPerSum);
        blocksFaded = fadeBlocks;
    }

    /** A smooth step from 0 to 1, as {@code part} goes from 0 to 1. */
    static float eased(double part) {
        double bounded = Math.max(0, Math.min(1, part));
        return (float) (bounded * bounded * (3 - 2 * bounded));
    }

    boolean fading() {
        return blocksFaded < fadeBlocks;
    }

    /** Empty taps to fill. They take over at once, or by a fade, for which the last fade must have ended. */
    Taps next(boolean atOnce) {
        Taps spare = leaving;
        leaving = current;
        current = spare;
        current.clear();
        blocksFaded = atOnce ? fadeBlocks : 0;
        return current;
    }

    void read(DelayMemory memory, int sum, float[] out, int at) {
        memory.read(current, sum, out, at);
        if (fading()) {
            float start = eased((double) blocksFaded / fadeBlocks);
            float step = (eased((blocksFaded + 1.0) / fadeBlocks) - start) / BLOCK_FRAMES;
            memory.read(leaving, sum, leavingBlock, 0);
            mix.copyRamped(out, at, out, at, BLOCK_FRAMES, start, step);
            mix.addRamped(leavingBlock, 0, out, at, BLOCK_FRAMES, 1 - start, -step);
        }
    }

    void nextBlock() {
        blocksFaded = Math.min(fadeBlocks, blocksFaded + 1);
    }
}
