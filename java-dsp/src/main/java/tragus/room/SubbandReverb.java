package tragus.room;

import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.ROW;
import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.acoustics.RoomCurves;
import tragus.dsp.SubbandAnalysis;
import tragus.dsp.SubbandSynthesis;
import tragus.dsp.Subbands;
import tragus.kernel.MixKernels;

/**
 * A late reverb in the complex filter bank: the engines {@code bands} and {@code sparse}.
 *
 * <p>A core gives each lane two unrelated responses. One goes to both ears alike and one with opposite signs, and their
 * two gains set the lane's level and coherence.
 */
public final class SubbandReverb implements LateReverb {
    // Neighbouring bands reverberate independently, so where they overlap their powers add, not their amplitudes, which
    // leaves a 3 dB dip at every edge. These taps, two hops apart, are that ripple's minimum-phase inverse.
    private static final float[] EDGE_LIFT = {1.1247f, 0.1808f, 0.0745f, 0.0229f, 0.0074f};

    private static final double NEPERS_IN_60_DB = Math.log(1000);

    private final MixKernels mix = MixKernels.get();
    private final SubbandCore core;
    private final int hopFrames;
    private final double hopsPerSecond;
    private final SubbandAnalysis analysis;
    private final SubbandSynthesis midSynthesis;
    private final SubbandSynthesis sideSynthesis;
    private final RoomCurves aimedAt = new RoomCurves();
    private final double[] nepersPerHop = new double[LANES];
    private final FadingValues midGains = new FadingValues(LANES);
    private final FadingValues sideGains = new FadingValues(LANES);
    private final float[] row = new float[ROW];
    private final float[] midRow = new float[ROW];
    private final float[] sideRow = new float[ROW];
    private final float[] sends;
    private final float[] lifted;
    private final float[] mid;
    private final float[] side;
    private int sendAt;
    private int playAt;

    SubbandReverb(int rateHz, RoomCurves curves, SubbandCore core) {
        this.core = core;
        hopFrames = Subbands.hopFrames(rateHz);
        hopsPerSecond = (double) rateHz / hopFrames;
        analysis = new SubbandAnalysis(hopFrames);
        midSynthesis = new SubbandSynthesis(hopFrames);
        sideSynthesis = new SubbandSynthesis(hopFrames);
        sends = new float[Integer.highestOneBit(4 * EDGE_LIFT.length) * hopFrames];
        lifted = new float[hopFrames];
        mid = new float[hopFrames];
        side = new float[hopFrames];
        aimAt(curves);
        reset(curves);
    }

    /** A feedback delay network in each band. */
    public static SubbandReverb bands(int rateHz, RoomCurves curves) {
        return new SubbandReverb(rateHz, curves, new BandNetworks(TapPhases.tuned()));
    }

    /** One loop in each band, with sparse taps. */
    public static SubbandReverb sparse(int rateHz, RoomCurves curves) {
        return new SubbandReverb(rateHz, curves, new SparseLoops(SparsePattern.tuned()));
    }

    @Override
    public void process(RoomCurves curves, float[] send, float[] left, float[] right) {
        System.arraycopy(send, 0, sends, sendAt, BLOCK_FRAMES);
        sendAt = (sendAt + BLOCK_FRAMES) & (sends.length - 1);
        if ((sendAt & (hopFrames - 1)) == 0) {
            processHop(curves);
            playAt = 0;
        }
        mix.addRamped(mid, playAt, left, 0, BLOCK_FRAMES, 1, 0);
        mix.addRamped(mid, playAt, right, 0, BLOCK_FRAMES, 1, 0);
        mix.addRamped(side, playAt, left, 0, BLOCK_FRAMES, 1, 0);
        mix.addRamped(side, playAt, right, 0, BLOCK_FRAMES, -1, 0);
        playAt += BLOCK_FRAMES;
    }

    @Override
    public int onsetFrames() {
        return Subbands.delayFrames(hopFrames) + hopFrames - BLOCK_FRAMES + core.onsetHops() * hopFrames;
    }

    @Override
    public void reset(RoomCurves curves) {
        if (!aimedAt.sameAs(curves)) {
            aimAt(curves);
        }
        core.reset();
        midGains.finish();
        sideGains.finish();
        analysis.reset();
        midSynthesis.reset();
        sideSynthesis.reset();
        Arrays.fill(sends, 0);
        Arrays.fill(mid, 0);
        Arrays.fill(side, 0);
        sendAt = 0;
        playAt = 0;
    }

    private void processHop(RoomCurves curves) {
        if (midGains.arrived() && !aimedAt.sameAs(curves)) {
            aimAt(curves);
        }
        midGains.advance();
        sideGains.advance();
        Arrays.fill(lifted, 0);
        for (int tap = 0; tap < EDGE_LIFT.length; tap++) {
            int at = (sendAt - (2 * tap + 1) * hopFrames) & (sends.length - 1);
            mix.addRamped(sends, at, lifted, 0, hopFrames, EDGE_LIFT[tap], 0);
        }
        analysis.process(lifted, row);
        core.process(row, midRow, sideRow);
        midSynthesis.process(midRow, midGains.values, mid);
        sideSynthesis.process(sideRow, sideGains.values, side);
    }

    private void aimAt(RoomCurves curves) {
        aimedAt.copyFrom(curves);
        for (int lane = 0; lane < LANES; lane++) {
            double hz = Subbands.centre(lane) * hopsPerSecond / 2;
            double gain = curves.lateGain(hz);
            double midShare = Math.max(0, Math.min(1, (1 + curves.coherence(hz)) / 2));
            nepersPerHop[lane] = NEPERS_IN_60_DB / (curves.t60Seconds(hz) * hopsPerSecond);
            midGains.targets[lane] = (float) (gain * Math.sqrt(midShare));
            sideGains.targets[lane] = (float) (gain * Math.sqrt(1 - midShare));
        }
        midGains.begin();
        sideGains.begin();
        core.fadeTo(nepersPerHop);
    }
}
