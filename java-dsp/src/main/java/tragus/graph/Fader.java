package tragus.graph;

import tragus.dsp.Timing;
import tragus.kernel.MixKernels;

/** Applies a level control, ramped across each block. */
final class Fader {
    private final MixKernels mix = MixKernels.get();
    private final Control level;

    Fader(Control level) {
        this.level = level;
    }

    void add(float[] block, float[] sum, int from, int to) {
        mix.addRamped(block, from, sum, from, to - from, level.previous() + from * step(), step());
    }

    /** Frame {@code from} of the block goes to {@code out[outAt]}. */
    void copy(float[] block, int from, int to, float[] out, int outAt) {
        mix.copyRamped(block, from, out, outAt, to - from, level.previous() + from * step(), step());
    }

    private float step() {
        return (level.value() - level.previous()) / Timing.BLOCK_FRAMES;
    }
}
