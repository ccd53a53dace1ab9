package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;

/** A fixed filter of up to a few thousand taps, with no latency. It sleeps through silence. */
public final class Fir {
    private final FirKernels fir = FirKernels.get();
    private final MixKernels mix = MixKernels.get();
    private final float[] taps;
    private final History input;
    private final float[] scratch = new float[BLOCK_FRAMES];
    private int blocksToSleep;

    public Fir(float[] taps) {
        this.taps = taps;
        input = new History(taps.length);
    }

    /** Adds these frames of {@code block}, filtered, to {@code out}. */
    public void process(float[] block, float[] out, int from, int to) {
        if (mix.energy(block, from, to - from) > 0) {
            blocksToSleep = taps.length / BLOCK_FRAMES + 3;
        } else if (blocksToSleep == 0) {
            return;
        }
        System.arraycopy(block, from, input.samples(), input.blockAt() + from, to - from);
        fir.filter(input.samples(), input.blockAt(), taps, scratch, from, to);
        mix.addRamped(scratch, from, out, from, to - from, 1, 0);
        if (to == BLOCK_FRAMES) {
            input.advance();
            blocksToSleep--;
        }
    }

    public void reset() {
        input.clear();
        blocksToSleep = 0;
    }
}
