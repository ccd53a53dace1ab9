package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.dsp.Timing.SPEED_OF_SOUND_METRES_PER_SECOND;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import tragus.acoustics.RoomCurves;
import tragus.acoustics.RoomMeasurement;
import tragus.dsp.Fir;
import tragus.geometry.Source;
import tragus.hrtf.Brirs;
import tragus.hrtf.Colour;
import tragus.hrtf.Reflections;
import tragus.room.LateReverb;
import tragus.room.NetworkReverb;
import tragus.room.Shoebox;
import tragus.room.SourceRoom;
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

    private final Source[] sources;
    // The downmix would turn a distant source up, so it is given stand-ins at 1 m.
    private final Source[] standIns;
    private final int[] revisions;
    private final SourceRoom downmix;
    private final Shoebox shoebox = new Shoebox();
    private final int advanceFrames;
    private final RoomCurves curves;
    private final Fir colour;
    private final LateReverb reverb;
    private final int tailFrames;
    private final float[] send = new float[BLOCK_FRAMES];

    private record Fit(RoomCurves curves, Colour colour) {}

    FittedTail(Rig rig, Reflections reflections, Source[] sources) {
        int rateHz = rig.rateHz();
        this.sources = sources;
        standIns = new Source[sources.length];
        Arrays.setAll(standIns, i -> new Source(BLOCK_FRAMES));
        revisions = new int[sources.length];
        downmix = new SourceRoom(rateHz, standIns);
        Fit fit = FITS.computeIfAbsent(reflections.room(), FittedTail::fit);
        curves = fit.curves();
        colour = new Fir(fit.colour().filter(rateHz, 8 * (int) (COLOUR_SECONDS * rateHz / 8)));
        reverb = new NetworkReverb(rateHz, curves);
        // The downmix aims at its shoebox's hand-over, less an advance, which is set to land on the measured one.
        double handOverFrames = (shoebox.handOverSeconds() - 1 / SPEED_OF_SOUND_METRES_PER_SECOND) * rateHz;
        advanceFrames = (int) handOverFrames - reflections.lateStartFrames() + reverb.onsetFrames();
        tailFrames = SourceRoom.tailFrames(rateHz) + (int) (TAIL_IN_DECAYS * curves.longestT60Seconds() * rateHz);
    }

    int tailFrames() {
        return tailFrames;
    }

    /** Takes a whole block for each source, and adds the next block to the ears. */
    void process(float[][] in, float[][] ears) {
        for (int i = 0; i < sources.length; i++) {
            System.arraycopy(in[i], 0, standIns[i].block(), 0, BLOCK_FRAMES);
            if (revisions[i] != sources[i].revision()) {
                revisions[i] = sources[i].revision();
                // Only the side matters.
                standIns[i].place(Math.toDegrees(Math.asin(sources[i].y())), 0, 1);
            }
        }
        downmix.write(1, 1);
        downmix.mixDown(shoebox, 1, advanceFrames);
        Arrays.fill(send, 0);
        colour.process(downmix.lateSend(), send, 0, BLOCK_FRAMES);
        reverb.process(curves, send, ears[0], ears[1]);
    }

    void reset() {
        downmix.reset();
        colour.reset();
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
