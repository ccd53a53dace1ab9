package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.geometry.Source;
import tragus.kernel.MixKernels;

/** The recent past of each source, which the early reflections and the downmix both tap. */
final class SourceLines {
    /** No tap is later than this. */
    static final double SECONDS = 0.1;

    // Time for the filters behind the taps to ring down.
    private static final double RINGING_SECONDS = 0.1;

    private final MixKernels mix = MixKernels.get();
    private final Source[] sources;
    private final int lineFrames;
    private final DelayMemory memory;
    private final int soundingBlocks;
    private final int[] blocksToSilence;
    private final float[] block = new float[BLOCK_FRAMES];
    private int sounding;
    private int firstFrame;

    SourceLines(int rateHz, Source[] sources) {
        this.sources = sources;
        lineFrames = DelayMemory.lineFrames((int) (SECONDS * rateHz));
        memory = new DelayMemory(lineFrames * sources.length);
        soundingBlocks = tailFrames(rateHz) / BLOCK_FRAMES;
        blocksToSilence = new int[sources.length];
    }

    static int tailFrames(int rateHz) {
        return (int) ((SECONDS + RINGING_SECONDS) * rateHz) + 4 * BLOCK_FRAMES;
    }

    /** Takes a whole block of each source, under a gain that ramps from {@code start} to {@code end}. */
    void write(float start, float end) {
        boolean wasSilent = sounding == 0;
        sounding = 0;
        for (int i = 0; i < sources.length; i++) {
            boolean heard = start + end > 0 && mix.energy(sources[i].block(), 0, BLOCK_FRAMES) > 0;
            blocksToSilence[i] = heard ? soundingBlocks : Math.max(0, blocksToSilence[i] - 1);
            sounding += blocksToSilence[i] > 0 ? 1 : 0;
        }
        if (wasSilent && sounding == 0) {
            return;
        }
        if (wasSilent) {
            findFirstFrame();
        }
        memory.nextBlock();
        for (int i = 0; i < sources.length; i++) {
            mix.copyRamped(sources[i].block(), 0, block, 0, BLOCK_FRAMES, start, (end - start) / BLOCK_FRAMES);
            memory.write(i * lineFrames, block, 0);
        }
    }

    /** How many sources can still be heard in the room. */
    int sounding() {
        return sounding;
    }

    /** Where in its block the sound began that ended the last silence. */
    int firstFrame() {
        return firstFrame;
    }

    /** Differs from its last value whenever a source has moved since. */
    int revision() {
        int sum = 0;
        for (Source source : sources) {
            sum += source.revision();
        }
        return sum;
    }

    Source[] sources() {
        return sources;
    }

    DelayMemory memory() {
        return memory;
    }

    /** The tap that gives a source this late, if what is read now is played in the next block. */
    int tap(int source, double delayFrames) {
        return source * lineFrames + Math.max(0, (int) Math.round(delayFrames) - BLOCK_FRAMES);
    }

    void reset() {
        if (sounding > 0) {
            memory.clear();
        }
        Arrays.fill(blocksToSilence, 0);
        sounding = 0;
    }

    private void findFirstFrame() {
        firstFrame = BLOCK_FRAMES - 1;
        for (Source source : sources) {
            for (int i = 0; i < firstFrame; i++) {
                firstFrame = source.block()[i] != 0 ? i : firstFrame;
            }
        }
    }
}
