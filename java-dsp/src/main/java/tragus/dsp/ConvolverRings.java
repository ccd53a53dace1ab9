package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.kernel.MixKernels;

/** The recent input and the coming output that the stages of a {@link BlockConvolver} share, on one clock. */
final class ConvolverRings {
    private static final int FOR_EVER = 1 << 30;

    private final MixKernels mix = MixKernels.get();
    // A stage reads its last two partitions of input while the third arrives.
    private final int inputFrames;
    private final int outputFrames;
    private final float[][] inputs;
    private final float[][] outputs;
    private final int[] silentFrames;
    private int now;

    ConvolverRings(int inputCount, int longestPartition) {
        inputFrames = 3 * longestPartition;
        outputFrames = 2 * longestPartition;
        inputs = new float[inputCount][inputFrames];
        outputs = new float[2][outputFrames];
        silentFrames = new int[inputCount];
        Arrays.fill(silentFrames, FOR_EVER);
    }

    /** The frames taken so far, counted round a multiple of every partition's size. */
    int now() {
        return now;
    }

    int silentFrames(int input) {
        return silentFrames[input];
    }

    void write(int input, float[] block, boolean silent) {
        System.arraycopy(block, 0, inputs[input], now % inputFrames, BLOCK_FRAMES);
        silentFrames[input] = silent ? Math.min(FOR_EVER, silentFrames[input] + BLOCK_FRAMES) : 0;
    }

    void advance() {
        now = (now + BLOCK_FRAMES) % (2 * inputFrames);
    }

    /** Fills {@code to} with the partition that began at {@code time}, a multiple of its size. */
    void read(int input, int time, float[] to) {
        System.arraycopy(inputs[input], (time + inputFrames) % inputFrames, to, 0, to.length);
    }

    /** Adds a partition of output, under a ramp, to be drained from {@code time} on, a block short of a multiple of its size. */
    void add(int ear, int time, float[] from, float gain, float step) {
        mix.addRamped(from, 0, outputs[ear], (time + BLOCK_FRAMES) % outputFrames, from.length, gain, step);
    }

    void drain(int ear, float[] to) {
        int at = (now + BLOCK_FRAMES) % outputFrames;
        mix.addRamped(outputs[ear], at, to, 0, BLOCK_FRAMES, 1, 0);
        Arrays.fill(outputs[ear], at, at + BLOCK_FRAMES, 0);
    }

    void reset() {
        for (float[] ring : inputs) {
            Arrays.fill(ring, 0);
        }
        for (float[] ring : outputs) {
            Arrays.fill(ring, 0);
        }
        Arrays.fill(silentFrames, FOR_EVER);
        now = 0;
    }
}
