package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;

/** One control block of a signal with a short stretch of its past before it, in one array, as FIR kernels read it. */
public final class History {
    private final float[] samples;
    private final int blockAt;

    public History(int pastFrames) {
        samples = new float[pastFrames + BLOCK_FRAMES];
        blockAt = pastFrames;
    }

    public float[] samples() {
        return samples;
    }

    /** Where the block starts in {@link #samples}. */
    public int blockAt() {
        return blockAt;
    }

    /** Makes the finished block part of the past. */
    public void advance() {
        System.arraycopy(samples, BLOCK_FRAMES, samples, 0, blockAt);
    }

    public void clear() {
        Arrays.fill(samples, 0);
    }
}
