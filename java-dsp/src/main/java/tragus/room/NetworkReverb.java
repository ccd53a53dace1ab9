package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.room.NetworkLayout.DIFFUSER_LINES;
import static tragus.room.NetworkLayout.INPUT;
import static tragus.room.NetworkLayout.MID;
import static tragus.room.NetworkLayout.SIDE;
import static tragus.room.NetworkLayout.TANKS;
import static tragus.room.OctaveFilters.BANDS;

import tragus.acoustics.RoomCurves;
import tragus.kernel.RoomKernels;

/**
 * The {@code network} engine: a feedback delay network in the time domain.
 *
 * <p>One pass of {@link OctaveFilters} does all its filtering. Twelve lanes hold the tanks' decay, one the level at the
 * input, and two the coherence at the output.
 */
public final class NetworkReverb implements LateReverb {
    private static final double STEEP_LEAKAGE = 0.06;
    private static final double MOST_LOSS_NEPERS = 9;
    private static final double FASTEST_NEPERS_PER_SECOND = 200;
    // Stirring starts where the longest octave takes 0.7 s to decay, and is at its full depth from 1.7 s.
    private static final double STILL_NEPERS_PER_SECOND = 10;
    private static final double STIRRED_NEPERS_PER_SECOND = 4;
    private static final double STIR_DEPTH = 0.9;

    private final NetworkLayout layout;
    private final DelayMemory memory;
    private final OctaveFilters filters;
    private final BandCurves bands;
    private final Stirrer stirrer;
    private final int onsetFrames;
    private final float[] blocks = new float[RoomKernels.CHANNELS * BLOCK_FRAMES];
    private final double[] smoothRates = new double[BANDS];
    private final double[] extraRates = new double[BANDS];
    private final double[] smooth = new double[BANDS];
    private final double[] extra = new double[BANDS];
    private double stirDepth;

    public NetworkReverb(int rateHz, RoomCurves first) {
        this(rateHz, first, NetworkLayout.SEED);
    }

    NetworkReverb(int rateHz, RoomCurves first, long seed) {
        layout = new NetworkLayout(rateHz, seed);
        memory = new DelayMemory(layout.memoryFrames());
        filters = new OctaveFilters(rateHz);
        bands = new BandCurves(rateHz);
        stirrer = new Stirrer(rateHz, TANKS);
        onsetFrames = layout.onsetFrames();
        reset(first);
    }

    @Override
    public void process(RoomCurves curves, float[] send, float[] left, float[] right) {
        if (bands.follow(curves)) {
            tune();
        }
        for (int channel = 0; channel <= SIDE; channel++) {
            memory.read(layout.filterInputs(), channel, blocks, channel * BLOCK_FRAMES);
        }
        System.arraycopy(send, 0, blocks, INPUT * BLOCK_FRAMES, BLOCK_FRAMES);
        stirrer.process(blocks, send, stirDepth);
        filters.process(blocks);
        for (int tank = 0; tank < TANKS; tank++) {
            memory.write(layout.tankLine(tank), blocks, tank * BLOCK_FRAMES);
        }
        memory.write(layout.diffuserLine(0), blocks, INPUT * BLOCK_FRAMES);
        for (int sum = 0; sum < DIFFUSER_LINES; sum++) {
            memory.read(layout.diffuser(), sum, blocks, 0);
            memory.write(layout.diffuserLine(sum + 1), blocks, 0);
        }
        memory.nextBlock();
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            float mid = blocks[MID * BLOCK_FRAMES + i];
            float side = blocks[SIDE * BLOCK_FRAMES + i];
            left[i] += mid + side;
            right[i] += mid - side;
        }
    }

    @Override
    public int onsetFrames() {
        return onsetFrames;
    }

    @Override
    public void reset(RoomCurves curves) {
        memory.clear();
        filters.clear();
        stirrer.reset();
        bands.jumpTo(curves);
        tune();
        filters.settle();
    }

    private void tune() {
        boolean jagged = false;
        double slowest = FASTEST_NEPERS_PER_SECOND;
        for (int band = 0; band < BANDS; band++) {
            smoothRates[band] = Math.min(bands.smoothNepersPerSecond(band), FASTEST_NEPERS_PER_SECOND);
            extraRates[band] = Math.min(bands.nepersPerSecond(band), FASTEST_NEPERS_PER_SECOND) - smoothRates[band];
            jagged |= extraRates[band] > 0;
            slowest = Math.min(slowest, smoothRates[band] + extraRates[band]);
        }
        double stirring = (STILL_NEPERS_PER_SECOND - slowest) / (STILL_NEPERS_PER_SECOND - STIRRED_NEPERS_PER_SECOND);
        stirDepth = STIR_DEPTH * Math.max(0, Math.min(1, stirring));
        tuneLevel(jagged);
        tuneTanks(jagged);
        tuneCoherence();
    }

    // The level is set on the way in: on the way out, shortening a long decay would boost all that it had stored.
    private void tuneLevel(boolean jagged) {
        for (int band = 0; band < BANDS; band++) {
            double energy = energyGain(smoothRates[band]);
            smooth[band] = bands.levelNepers(band) - Math.log(energy) / 2;
            extra[band] = jagged ? Math.log(energy / energyGain(smoothRates[band] + extraRates[band])) / 2 : 0;
        }
        OctaveFilters.sharpen(smooth);
        set(INPUT, jagged);
    }

    private void tuneTanks(boolean jagged) {
        double least = FASTEST_NEPERS_PER_SECOND;
        for (double rate : smoothRates) {
            least = Math.min(least, rate);
        }
        OctaveFilters.sharpen(smoothRates);
        OctaveFilters.sharpen(extraRates, STEEP_LEAKAGE);
        for (int tank = 0; tank < TANKS; tank++) {
            double seconds = layout.tankSeconds(tank);
            for (int band = 0; band < BANDS; band++) {
                // Each part always loses something, or nothing, so that the loop is stable.
                smooth[band] = -Math.min(Math.max(smoothRates[band], least / 2) * seconds, MOST_LOSS_NEPERS);
                extra[band] = -Math.min(Math.max(extraRates[band], 0) * seconds, MOST_LOSS_NEPERS);
            }
            set(tank, jagged);
        }
    }

    private void tuneCoherence() {
        for (int band = 0; band < BANDS; band++) {
            smooth[band] = bands.midNepers(band);
            extra[band] = bands.sideNepers(band);
        }
        OctaveFilters.sharpen(smooth);
        OctaveFilters.sharpen(extra);
        filters.set(MID, smooth);
        filters.set(SIDE, extra);
    }

    private void set(int channel, boolean jagged) {
        if (jagged) {
            filters.set(channel, smooth, extra);
        } else {
            filters.set(channel, smooth);
        }
    }

    // The energy that leaves the tanks for a unit that enters: a first pass, then a geometric series of even mixes.
    private double energyGain(double nepersPerSecond) {
        double first = 0;
        double later = 0;
        for (int tank = 0; tank < TANKS; tank++) {
            double kept = Math.exp(-2 * nepersPerSecond * layout.tankSeconds(tank));
            first += layout.inputShare(tank) * kept;
            later += kept / TANKS;
        }
        return first / (1 - later);
    }
}
