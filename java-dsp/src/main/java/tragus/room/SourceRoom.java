package tragus.room;

import tragus.acoustics.RoomCurves;
import tragus.geometry.Source;

/**
 * What a set of sources does in the room, short of the late reverb: their early reflections and their send to it.
 *
 * <p>It takes whole blocks, and answers with the block that follows.
 */
public final class SourceRoom {
    private final SourceLines lines;
    private final EarlyReflections early;
    private final Downmix downmix;

    /** There must be at least one source. */
    public SourceRoom(int rateHz, Source[] sources) {
        lines = new SourceLines(rateHz, sources);
        early = new EarlyReflections(rateHz, lines);
        downmix = new Downmix(rateHz, lines);
    }

    /** How long it may sound after the sources have stopped. */
    public static int tailFrames(int rateHz) {
        return SourceLines.tailFrames(rateHz);
    }

    /** The reflections, as sources that stand still in the room, for a renderer with no law of distance. */
    public Source[] reflections() {
        return early.directions();
    }

    public float[] lateSend() {
        return downmix.send();
    }

    /** Takes the sources' block, under a gain that ramps from {@code start} to {@code end}. */
    public void write(float start, float end) {
        lines.write(start, end);
    }

    /** Whether the sources can still be heard in the room. */
    public boolean sounding() {
        return lines.sounding() > 0;
    }

    /** Fills {@link #reflections} for the next block. Call this or {@link #stopReflecting} after each write. */
    public void reflect(Shoebox room, RoomCurves curves, double distanceLaw) {
        early.process(room, curves, distanceLaw);
    }

    public void stopReflecting() {
        early.stop();
    }

    /** Fills {@link #lateSend} likewise, for a reverb that starts {@code onsetFrames} after its send. */
    public void mixDown(Shoebox room, double distanceLaw, int onsetFrames) {
        if (sounding()) {
            downmix.process(room, distanceLaw, onsetFrames);
        } else {
            downmix.stop();
        }
    }

    /** Leaves silence in {@link #lateSend}. */
    public void stopMixing() {
        downmix.stop();
    }

    public void reset() {
        lines.reset();
        early.stop();
        downmix.stop();
    }
}
