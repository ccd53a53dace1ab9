package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.kernel.RoomKernels.CHANNELS;

import java.util.Arrays;
import tragus.dsp.Biquad;
import tragus.dsp.Decibels;
import tragus.kernel.MixKernels;

/** Gives a sum of sources, in each of four bands, the energy that its sources have together, however alike they are. */
final class Compensator {
    private static final double[] CROSSOVERS_HZ = {250, 1000, 3500};
    private static final int BANDS = CROSSOVERS_HZ.length + 1;
    private static final double MEMORY_SECONDS = 0.15;
    private static final double GLIDE_SECONDS = 0.01;
    // The cut that 64 identical sources need; and a boost that cannot pump much when a cancellation ends.
    private static final double MOST_CUT_DB = -18.1;
    private static final double MOST_BOOST_DB = 6;
    private static final double QUIETEST_ENERGY = 1e-20;

    private final MixKernels mix = MixKernels.get();
    private final Sections[] lowPasses;
    private final Sections[] highPasses;
    private final Biquad[] shelves = new Biquad[BANDS - 1];
    private final float[] lows = new float[CHANNELS * BLOCK_FRAMES];
    private final double[] sourceEnergies = new double[BANDS];
    private final double[] sumEnergies = new double[BANDS];
    private final double[] gainsDb = new double[BANDS];
    private final double keptPerBlock;
    private final double glidePerBlock;
    private boolean heard;
    private boolean idle = true;
    private float lowGain = 1;

    Compensator(int rateHz, int groups) {
        lowPasses = new Sections[groups * shelves.length];
        highPasses = new Sections[groups * shelves.length];
        Arrays.setAll(lowPasses, i -> crossover(CROSSOVERS_HZ[i % shelves.length] / rateHz, 0));
        Arrays.setAll(highPasses, i -> crossover(CROSSOVERS_HZ[i % shelves.length] / rateHz, 1));
        Arrays.setAll(shelves, edge -> new Biquad(rateHz));
        keptPerBlock = Math.exp(-BLOCK_FRAMES / (MEMORY_SECONDS * rateHz));
        glidePerBlock = 1 - Math.exp(-BLOCK_FRAMES / (GLIDE_SECONDS * rateHz));
    }

    /** Takes, and spoils, one block of a group of the {@link Downmix}. The first group's first lane is the sum. */
    void measure(int group, float[] frames) {
        for (int edge = 0; edge < shelves.length; edge++) {
            System.arraycopy(frames, 0, lows, 0, lows.length);
            lowPasses[group * shelves.length + edge].process(lows);
            highPasses[group * shelves.length + edge].process(frames);
            addEnergies(edge, lows);
        }
        addEnergies(BANDS - 1, frames);
    }

    /** Corrects a block of the sum, once every group has been measured. Unless it is needed, the correction fades. */
    void apply(float[] sum, boolean needed) {
        for (int band = 0; band < BANDS; band++) {
            double ratio = (sourceEnergies[band] + QUIETEST_ENERGY) / (sumEnergies[band] + QUIETEST_ENERGY);
            double wantedDb = needed ? Math.max(MOST_CUT_DB, Math.min(MOST_BOOST_DB, Decibels.fromPower(ratio))) : 0;
            gainsDb[band] += (heard ? glidePerBlock : 1) * (wantedDb - gainsDb[band]);
            gainsDb[band] = Math.abs(gainsDb[band]) < 1e-6 ? 0 : gainsDb[band];
            sourceEnergies[band] = remembered(sourceEnergies[band]);
            sumEnergies[band] = remembered(sumEnergies[band]);
        }
        for (int edge = 0; edge < shelves.length; edge++) {
            shelves[edge]
                    .highShelf(CROSSOVERS_HZ[edge], Biquad.BUTTERWORTH_Q, gainsDb[edge + 1] - gainsDb[edge])
                    .process(sum, 0, BLOCK_FRAMES);
        }
        float end = (float) Decibels.toGain(gainsDb[0]);
        float start = heard ? lowGain : end;
        mix.copyRamped(sum, 0, sum, 0, BLOCK_FRAMES, start, (end - start) / BLOCK_FRAMES);
        lowGain = end;
        // The very first sound gets its gain at once, since there is nothing to glide from.
        heard |= sourceEnergies[0] > 0;
        idle = !needed;
        for (double db : gainsDb) {
            idle &= db == 0;
        }
        if (idle) {
            forget();
        }
    }

    /** Whether it would change nothing, so that {@link #pass} may stand in for measuring and applying. */
    boolean idle() {
        return idle;
    }

    void pass(float[] sum) {
        heard = heard || mix.energy(sum, 0, BLOCK_FRAMES) > 0;
    }

    void reset() {
        forget();
        Arrays.fill(gainsDb, 0);
        lowGain = 1;
        heard = false;
        idle = true;
    }

    private void forget() {
        for (int i = 0; i < lowPasses.length; i++) {
            lowPasses[i].silence();
            highPasses[i].silence();
        }
        for (Biquad shelf : shelves) {
            shelf.reset();
        }
        Arrays.fill(sourceEnergies, 0);
        Arrays.fill(sumEnergies, 0);
    }

    private double remembered(double energy) {
        return energy < QUIETEST_ENERGY * QUIETEST_ENERGY ? 0 : energy * keptPerBlock;
    }

    private void addEnergies(int band, float[] frames) {
        double ofSum = 0;
        for (int i = 0; i < CHANNELS * BLOCK_FRAMES; i += CHANNELS) {
            ofSum += (double) frames[i] * frames[i];
        }
        sumEnergies[band] += ofSum;
        sourceEnergies[band] += Math.max(0, mix.energy(frames, 0, frames.length) - ofSum);
    }

    // Its gain is left out, since only ratios within a band matter.
    private static Sections crossover(double cyclesPerFrame, double high) {
        Sections section = new Sections(1);
        section.set(0, 0, Math.tan(Math.PI * cyclesPerFrame), 1 / Biquad.BUTTERWORTH_Q, high, 0, 1 - high);
        section.repeat(0, CHANNELS);
        section.settle();
        return section;
    }
}
