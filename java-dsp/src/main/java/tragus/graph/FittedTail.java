package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import tragus.acoustics.RoomCurves;
import tragus.acoustics.RoomMeasurement;
import tragus.dsp.Fir;
import tragus.dsp.FixedDelay;
import tragus.hrtf.Brirs;
import tragus.hrtf.Colour;
import tragus.hrtf.Reflections;
import tragus.kernel.MixKernels;
import tragus.room.LateReverb;
import tragus.room.NetworkReverb;
import tragus.settings.RoomFit;

/**
 * One late reverb for all sources, in place of what follows the early part of a measured room. It takes the room's decay
 * and coherence; a filter gives it the room's level, since a measurement has more colour than the level curve can hold.
 */
final class FittedTail {
    private static final double COLOUR_SECONDS = 0.02;
    // To 90 dB down.
    private static final double TAIL_IN_DECAYS = 1.5;
    private static final Map<Brirs, Fit> FITS = Collections.synchronizedMap(new WeakHashMap<>());

    private final MixKernels mix = MixKernels.get();
    private final RoomCurves curves;
    private final Fir colour;
    private final FixedDelay preDelay;
    private final LateReverb reverb;
    private final int tailFrames;
    private final float[] sum = new float[BLOCK_FRAMES];
    private final float[] send = new float[BLOCK_FRAMES];

    private record Fit(RoomCurves curves, Colour colour) {}

    FittedTail(Rig rig, Reflections reflections) {
        int rateHz = rig.rateHz();
        Fit fit = FITS.computeIfAbsent(reflections.room(), FittedTail::fit);
        curves = fit.curves();
        colour = new Fir(fit.colour().filter(rateHz, 8 * (int) (COLOUR_SECONDS * rateHz / 8)));
        reverb = new NetworkReverb(rateHz, curves);
        preDelay = new FixedDelay(reflections.lateStartFrames() - BLOCK_FRAMES - reverb.onsetFrames());
        tailFrames = reflections.earlyFrames() + (int) (TAIL_IN_DECAYS * curves.longestT60Seconds() * rateHz);
    }

    int tailFrames() {
        return tailFrames;
    }

    /** Takes a whole block of each source, and adds the next block to the ears. */
    void process(float[][] in, float[][] ears) {
        Arrays.fill(sum, 0);
        Arrays.fill(send, 0);
        for (float[] source : in) {
            mix.addRamped(source, 0, sum, 0, BLOCK_FRAMES, 1, 0);
        }
        colour.process(sum, send, 0, BLOCK_FRAMES);
        preDelay.process(send, sum, 0, BLOCK_FRAMES);
        reverb.process(curves, sum, ears[0], ears[1]);
    }

    void reset() {
        colour.reset();
        preDelay.reset();
        reverb.reset(curves);
    }

    private static Fit fit(Brirs room) {
        RoomCurves curves = RoomFit.of(RoomMeasurement.of(
                        Brirs.someResponses(room.measurements()),
                        room.measurements().rateHz(),
                        Brirs.EARLY_SECONDS))
                .curves();
        return new Fit(curves.setDirectToLate(0, 0, 0).setLowCut(1, 0), room.lateColour());
    }
}
