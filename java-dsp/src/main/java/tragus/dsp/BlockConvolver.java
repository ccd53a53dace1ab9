package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.stream.IntStream;
import tragus.kernel.MixKernels;

/**
 * Convolves many inputs, each with its own pair of long responses, into two ears, a whole control block at a time.
 *
 * <p>A block's output includes that block's input. The work is spread evenly over the blocks, on the calling thread, and
 * an input that has been silent for the length of the responses costs nothing. Only the constructor allocates.
 */
public final class BlockConvolver {
    private final MixKernels mix = MixKernels.get();
    private final int maxFrames;
    private final ConvolverRings rings;
    private final Partitions[] responses;
    private final ConvolverStage[] stages;

    /**
     * @param maxFrames the longest response that it will be given
     * @param fadeFrames the least time that a change of response takes
     */
    public BlockConvolver(int inputs, int maxFrames, int fadeFrames) {
        this(inputs, maxFrames, fadeFrames, 0);
    }

    /** For responses that are all zero before {@code firstFrame}, which saves the work on their shortest partitions. */
    public BlockConvolver(int inputs, int maxFrames, int fadeFrames, int firstFrame) {
        this.maxFrames = maxFrames;
        responses = new Partitions[inputs];
        Arrays.fill(responses, Partitions.SILENCE);
        int end = Partitions.stages(maxFrames);
        rings = new ConvolverRings(inputs, Partitions.size(Math.max(0, end - 1)));
        stages = IntStream.range(Partitions.stages(firstFrame + 1) - 1, end)
                .mapToObj(stage ->
                        new ConvolverStage(stage, Partitions.count(stage, maxFrames), fadeFrames, rings, responses))
                .toArray(ConvolverStage[]::new);
    }

    public int maxFrames() {
        return maxFrames;
    }

    /**
     * Crossfades one input to other responses, sound already under way included; an idle input takes them at once. The
     * start of a response changes first, and later parts within twice their own delay. Call it as often as you like: a
     * fade runs to its end, and the next goes to the newest responses.
     */
    public void set(int input, Partitions next) {
        if (next.frames() > maxFrames) {
            throw new IllegalArgumentException("The response is longer than the convolver");
        }
        responses[input] = next;
    }

    /** Takes a block of each input, and adds a block to each ear. */
    public void process(float[][] inputs, float[] left, float[] right) {
        for (int input = 0; input < responses.length; input++) {
            rings.write(input, inputs[input], mix.energy(inputs[input], 0, BLOCK_FRAMES) == 0);
        }
        rings.advance();
        for (ConvolverStage stage : stages) {
            stage.advance();
        }
        rings.drain(0, left);
        rings.drain(1, right);
    }

    /** Whether all input so far has rung out. */
    public boolean idle() {
        for (int input = 0; input < responses.length; input++) {
            if (rings.silentFrames(input) <= maxFrames) {
                return false;
            }
        }
        return true;
    }

    /** Falls silent, and keeps the responses. */
    public void reset() {
        rings.reset();
        for (ConvolverStage stage : stages) {
            stage.reset();
        }
    }
}
