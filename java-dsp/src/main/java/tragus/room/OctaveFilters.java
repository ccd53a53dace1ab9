package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.kernel.RoomKernels.CHANNELS;

import java.util.Arrays;
import tragus.acoustics.Octaves;
import tragus.kernel.MixKernels;

/**
 * Sixteen graphic equalisers in vector lanes, with a gain for each octave from 31 Hz to 16 kHz.
 *
 * <p>Gentle shelves draw smooth curves cheaply. Steep ones, which cost four times as much, run only while they are set.
 */
final class OctaveFilters {
    static final int BANDS = Octaves.COUNT + 1;

    /** The share of each neighbour's gain that reaches an octave through the gentle shelves. */
    private static final double GENTLE_LEAKAGE = 0.27;

    private final MixKernels mix = MixKernels.get();
    private final Staircase gentle;
    private final Staircase steep;
    private final float[] frames = new float[BLOCK_FRAMES * CHANNELS];
    private final float[] gains = new float[CHANNELS];
    private final float[] gainSteps = new float[CHANNELS];
    private boolean ramping;
    private boolean steepSet;
    private boolean steepRunning;

    OctaveFilters(int rateHz) {
        gentle = new Staircase(rateHz, 1);
        steep = new Staircase(rateHz, 4);
    }

    static double centreHz(double band) {
        return Octaves.centreHz(band - 1);
    }

    /** Exaggerates the bends of a curve by as much as the gentle shelves will blur them. */
    static void sharpen(double[] values) {
        sharpen(values, GENTLE_LEAKAGE);
    }

    static void sharpen(double[] values, double share) {
        double below = values[0];
        for (int band = 1; band < BANDS - 1; band++) {
            double here = values[band];
            values[band] += share * (2 * here - below - values[band + 1]);
            below = here;
        }
    }

    /** Takes a channel to a smooth curve, in nepers, over the next block. */
    void set(int channel, double[] smooth) {
        rampTo(channel, gentle.set(channel, smooth));
    }

    /**
     * The same for the sum of a smooth curve and a jagged one. The steep shelves stop when a block's settings have no
     * jagged part, so bring that to zero first.
     */
    void set(int channel, double[] smooth, double[] jagged) {
        rampTo(channel, gentle.set(channel, smooth) * steep.set(channel, jagged));
        steepSet = true;
    }

    /** Gives the {@code count} channels from {@code first} on the smooth curve just set for the first. */
    void repeat(int first, int count) {
        gentle.sections().repeat(first, count);
        for (int channel = first + 1; channel < first + count; channel++) {
            gains[channel] = gains[first];
            gainSteps[channel] = gainSteps[first];
        }
    }

    /** Falls silent and forgets its curves. Set new ones, then {@link #settle}. */
    void clear() {
        gentle.sections().clear();
        steep.sections().clear();
        Arrays.fill(gains, 0);
        Arrays.fill(gainSteps, 0);
        steepSet = false;
    }

    /** Reaches the curves last set at once. */
    void settle() {
        gentle.sections().settle();
        if (steepSet) {
            steep.sections().settle();
        } else if (steepRunning) {
            steep.sections().clear();
        }
        steepRunning = steepSet;
        steepSet = false;
        for (int channel = 0; channel < CHANNELS; channel++) {
            gains[channel] += BLOCK_FRAMES * gainSteps[channel];
            gainSteps[channel] = 0;
        }
        ramping = false;
    }

    /** Filters sixteen blocks, laid end to end, in place. */
    void process(float[] blocks) {
        Sections.interleave(blocks, frames);
        gentle.sections().process(frames);
        if (steepSet || steepRunning) {
            steep.sections().process(frames);
        }
        Sections.flush(frames);
        Sections.separate(frames, blocks);
        for (int channel = 0, at = 0; channel < CHANNELS; channel++, at += BLOCK_FRAMES) {
            mix.copyRamped(blocks, at, blocks, at, BLOCK_FRAMES, gains[channel], gainSteps[channel]);
        }
        if (ramping) {
            settle();
        }
    }

    private void rampTo(int channel, double gain) {
        gainSteps[channel] = ((float) gain - gains[channel]) / BLOCK_FRAMES;
        ramping = true;
    }
}
