package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.kernel.RoomKernels;

/** Delay lines laid end to end in one ring, so that a tap on any of them is a single number: its line plus its delay. */
final class DelayMemory {
    private final RoomKernels kernels = RoomKernels.get();
    private final float[] ring;
    private final int size;
    private int now;

    /** @param frames the sum of {@link #lineFrames} over the lines; each starts where the one before it ends */
    DelayMemory(int frames) {
        size = frames;
        ring = new float[size + BLOCK_FRAMES];
    }

    /** The room that a line needs for delays up to {@code longestFrames}. */
    static int lineFrames(int longestFrames) {
        return (longestFrames / BLOCK_FRAMES + 2) * BLOCK_FRAMES;
    }

    /** Gives a line this block's signal. Until then, only its taps of a block's delay or more may be read. */
    void write(int line, float[] samples, int at) {
        int start = now < line ? now - line + size : now - line;
        System.arraycopy(samples, at, ring, start, BLOCK_FRAMES);
        if (start == 0) {
            System.arraycopy(samples, at, ring, size, BLOCK_FRAMES);
        }
    }

    /** Writes this block of one of the sums in {@code taps}. */
    void read(Taps taps, int sum, float[] out, int at) {
        kernels.sumTaps(ring, now, taps.delays(), taps.gains(), taps.start(sum), taps.end(sum), out, at);
    }

    void nextBlock() {
        now = now + BLOCK_FRAMES == size ? 0 : now + BLOCK_FRAMES;
    }

    void clear() {
        Arrays.fill(ring, 0);
    }
}
