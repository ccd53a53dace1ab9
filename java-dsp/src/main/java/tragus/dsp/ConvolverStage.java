package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.kernel.ConvolutionKernels.HISTORY_RUN;

import java.util.Arrays;
import tragus.kernel.ConvolutionKernels;

/**
 * The partitions of one size in a {@link BlockConvolver}, by overlap-save.
 *
 * <p>Each time a partition of input is complete a round of steps begins: for each input a transform and its products, a
 * slice of bins at a time, and then a transform back for each ear. The steps are dealt out over the round's blocks.
 */
final class ConvolverStage {
    private static final int SLICE_BINS = 512;

    private final ConvolutionKernels kernels = ConvolutionKernels.get();
    private final int stage;
    private final int size;
    private final int slots;
    private final int fadeRounds;
    private final int slices;
    private final int steps;
    private final ConvolverRings rings;
    private final OddFft fft;
    private final Partitions[] wanted;
    private final Partitions[] playing;
    private final Partitions[] leaving;
    private final float[][] history;
    // Slots filled since each input woke. Older ones are never read, so no history has to be cleared.
    private final int[] filled;
    // Rounds since each input last had sound in its window; at `slots` it is idle.
    private final int[] quietRounds;
    private final float[][] sums;
    private final float[][] leavingSums;
    private final float[] first;
    private final float[] second;
    private final float[] re;
    private final float[] im;
    private int newest;
    private int roundStart;
    private int step;
    private int fadeRoundsLeft;

    ConvolverStage(int stage, int slots, int fadeFrames, ConvolverRings rings, Partitions[] wanted) {
        this.stage = stage;
        this.slots = slots;
        this.rings = rings;
        this.wanted = wanted;
        size = Partitions.size(stage);
        fadeRounds = Math.max(1, (fadeFrames + size - 1) / size);
        slices = Math.max(1, size / SLICE_BINS);
        steps = (wanted.length + 2) * (1 + slices);
        fft = new OddFft(size);
        playing = wanted.clone();
        leaving = wanted.clone();
        history = new float[wanted.length][2 * size * slots];
        filled = new int[wanted.length];
        quietRounds = new int[wanted.length];
        Arrays.fill(quietRounds, slots);
        sums = new float[4][size];
        leavingSums = new float[4][size];
        first = new float[size];
        second = new float[size];
        re = new float[size];
        im = new float[size];
        step = steps;
    }

    /** Does this block's share of the work, once the block's input is in the rings. */
    void advance() {
        int elapsed = rings.now() & (size - 1);
        if (elapsed == 0) {
            beginRound();
        }
        int due = (steps * (elapsed + BLOCK_FRAMES) + size - 1) / size;
        for (; step < due; step++) {
            int item = step / (1 + slices);
            int part = step % (1 + slices);
            if (item >= wanted.length) {
                finishEar(item - wanted.length, part);
            } else if (active(item) && part == 0) {
                transform(item);
            } else if (active(item)) {
                remember(item, (part - 1) * (size / slices));
                multiply(item, (part - 1) * (size / slices));
            }
        }
    }

    void reset() {
        Arrays.fill(quietRounds, slots);
        for (int part = 0; part < 4; part++) {
            Arrays.fill(sums[part], 0);
            Arrays.fill(leavingSums[part], 0);
        }
        step = steps;
        fadeRoundsLeft = 0;
    }

    private void beginRound() {
        roundStart = rings.now();
        newest = (newest + slots - 1) % slots;
        fadeRoundsLeft = Math.max(0, fadeRoundsLeft - 1);
        boolean mayChange = fadeRoundsLeft == 0;
        step = steps;
        for (int input = 0; input < wanted.length; input++) {
            if (mayChange || !active(input)) {
                leaving[input] = active(input) ? playing[input] : wanted[input];
                playing[input] = wanted[input];
                fadeRoundsLeft = leaving[input] == playing[input] ? fadeRoundsLeft : fadeRounds;
            }
            filled[input] = active(input) ? Math.min(slots, filled[input] + 1) : 1;
            quietRounds[input] = rings.silentFrames(input) < 2 * size ? 0 : Math.min(slots, quietRounds[input] + 1);
            step = active(input) ? 0 : step;
        }
    }

    private boolean active(int input) {
        return quietRounds[input] < slots;
    }

    private void transform(int input) {
        if (quietRounds[input] == 0) {
            rings.read(input, roundStart - 2 * size, first);
            rings.read(input, roundStart - size, second);
            fft.forward(first, second, re, im);
        } else {
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
        }
    }

    // A slice at a time: all of them would touch every page of a long history within one block.
    private void remember(int input, int fromBin) {
        for (int run = fromBin; run < fromBin + size / slices; run += HISTORY_RUN) {
            int at = 2 * (run * slots + newest * HISTORY_RUN);
            System.arraycopy(re, run, history[input], at, HISTORY_RUN);
            System.arraycopy(im, run, history[input], at + HISTORY_RUN, HISTORY_RUN);
        }
    }

    private void multiply(int input, int fromBin) {
        multiply(input, fromBin, playing[input], sums);
        if (fadeRoundsLeft > 0) {
            multiply(input, fromBin, leaving[input], leavingSums);
        }
    }

    private void multiply(int input, int fromBin, Partitions response, float[][] to) {
        int count = response.count(stage);
        if (count > 0) {
            kernels.accumulate(
                    history[input],
                    slots,
                    newest,
                    response.spectra(stage),
                    count,
                    Math.min(count, filled[input]),
                    to,
                    fromBin,
                    fromBin + size / slices);
        }
    }

    private void finishEar(int ear, int part) {
        float leavingGain = (float) fadeRoundsLeft / fadeRounds;
        float slope = fadeRoundsLeft > 0 ? 1f / (fadeRounds * size) : 0;
        if (part == 0) {
            play(ear, sums, 1 - leavingGain, slope);
        } else if (part == slices && fadeRoundsLeft > 0) {
            play(ear, leavingSums, leavingGain, -slope);
        }
    }

    private void play(int ear, float[][] from, float gain, float slope) {
        fft.inverse(from[2 * ear], from[2 * ear + 1], first, second);
        Arrays.fill(from[2 * ear], 0);
        Arrays.fill(from[2 * ear + 1], 0);
        rings.add(ear, roundStart + size - BLOCK_FRAMES, second, gain, slope);
    }
}
