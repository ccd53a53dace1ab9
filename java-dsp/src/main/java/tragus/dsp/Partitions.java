package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.kernel.ConvolutionKernels.FILTER_RUN;

import java.util.Arrays;

/**
 * Two ears' responses, cut up and transformed for a {@link BlockConvolver}. Immutable, so any number of convolvers may
 * share one. It takes 16 bytes a frame.
 *
 * <p>Each stage's partitions are four times as long as the last's. With six to a stage, a stage starts just late enough
 * to spread the work on one partition of input over the time in which the next arrives.
 */
public final class Partitions {
    /** The responses that are nothing. */
    public static final Partitions SILENCE = new Partitions(new float[0], new float[0], 0);

    private static final int PER_STAGE = 6;
    private static final int STAGES = 5;

    private final int frames;
    private final float[][] spectra;

    /** Takes both responses from frame {@code from} on; they may differ in length. Not for the audio thread. */
    public Partitions(float[] left, float[] right, int from) {
        frames = Math.max(0, Math.max(left.length, right.length) - from);
        spectra = new float[stages(frames)][];
        for (int stage = 0; stage < spectra.length; stage++) {
            spectra[stage] = transform(new float[][] {left, right}, from + start(stage), size(stage), count(stage));
        }
    }

    public int frames() {
        return frames;
    }

    int count(int stage) {
        return count(stage, frames);
    }

    float[] spectra(int stage) {
        return spectra[stage];
    }

    static int size(int stage) {
        return BLOCK_FRAMES << (2 * stage);
    }

    static int count(int stage, int frames) {
        int needed = Math.max(0, (frames - start(stage) + size(stage) - 1) / size(stage));
        return stage == STAGES - 1 ? needed : Math.min(needed, PER_STAGE);
    }

    static int stages(int frames) {
        int stages = 0;
        while (stages < STAGES && start(stages) < frames) {
            stages++;
        }
        return stages;
    }

    private static int start(int stage) {
        return 2 * (size(stage) - BLOCK_FRAMES);
    }

    private static float[] transform(float[][] ears, int start, int size, int count) {
        OddFft fft = new OddFft(size);
        float[] first = new float[size];
        float[] second = new float[size];
        float[][] bins = new float[2][size];
        float[] packed = new float[4 * size * count];
        for (int partition = 0; partition < count; partition++) {
            for (int ear = 0; ear < 2; ear++) {
                int at = start + partition * size;
                Arrays.fill(first, 0);
                Arrays.fill(second, 0);
                for (int i = 0; i < Math.min(size, ears[ear].length - at); i++) {
                    first[i] = ears[ear][at + i] / size;
                }
                fft.forward(first, second, bins[0], bins[1]);
                for (int run = 0; run < size; run += FILTER_RUN) {
                    int to = 4 * run * count + (4 * partition + 2 * ear) * FILTER_RUN;
                    System.arraycopy(bins[0], run, packed, to, FILTER_RUN);
                    System.arraycopy(bins[1], run, packed, to + FILTER_RUN, FILTER_RUN);
                }
            }
        }
        return packed;
    }
}
