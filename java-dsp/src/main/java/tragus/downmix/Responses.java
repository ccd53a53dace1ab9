package tragus.downmix;

import org.jspecify.annotations.Nullable;
import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;
import tragus.geometry.Layout;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.HrirSet;
import tragus.kernel.MixKernels;

/**
 * What the ears receive from each speaker of {@link Fold#FIVE}: its direct sound, and in a measured room its early
 * reflections. Mutable, and owned by the audio thread. A decoder takes up changes with its next frame.
 */
public final class Responses {
    private final MixKernels mix = MixKernels.get();
    private final Direction[] directions =
            Fold.FIVE.stream().map(Layout.SURROUND_5_1::direction).toArray(Direction[]::new);
    private final Location location = new Location();
    private final HrirSet hrirs;
    private final HeadPose head;
    private final int frames;
    private final float[] pair;
    private float @Nullable [][][] early;
    private float itdScale = 1;
    private float directGain = 1;
    private float earlyGain = 1;
    private int revision;

    /** @param earlyFrames the length of the reflections; 0 in a free field */
    public Responses(HrirSet hrirs, HeadPose head, int earlyFrames) {
        this.hrirs = hrirs;
        this.head = head;
        frames = Math.max(hrirs.taps(), earlyFrames);
        pair = new float[2 * hrirs.taps()];
    }

    public int frames() {
        return frames;
    }

    public void set(float itdScale, float directGain, float earlyGain) {
        boolean same = itdScale == this.itdScale && directGain == this.directGain && earlyGain == this.earlyGain;
        revision += same ? 0 : 1;
        this.itdScale = itdScale;
        this.directGain = directGain;
        this.earlyGain = earlyGain;
    }

    /** By speaker and ear, timed from the input; the direct onset is at {@link Timing#DIRECT_LATENCY_FRAMES}. */
    public void setEarly(float[][][] responses) {
        early = responses;
        revision++;
    }

    /** Differs from its last value whenever the responses may. */
    int revision() {
        return revision + head.revision();
    }

    /** Chooses the speaker that {@link #direct} speaks of. */
    void aim(int speaker) {
        double x = directions[speaker].x();
        double y = directions[speaker].y();
        double z = directions[speaker].z();
        hrirs.locate(head.forward(x, y, z), head.left(x, y, z), head.up(x, y, z), location);
        hrirs.filters(location, pair);
    }

    /** Adds one ear's delay-free filter to the start of {@code into}, and returns the frames of delay that follow it. */
    float direct(int ear, float[] into) {
        mix.addRamped(pair, ear * hrirs.taps(), into, 0, hrirs.taps(), directGain, 0);
        float itdFrames = itdScale * hrirs.itdFrames(location);
        return Timing.DIRECT_LATENCY_FRAMES - hrirs.onsetFrames() + Math.max(0, ear == 0 ? -itdFrames : itdFrames);
    }

    /** Adds up to {@code count} frames of reflections to the start of {@code into}. False if there are none. */
    boolean early(int speaker, int ear, int from, int count, float[] into) {
        if (early == null || earlyGain == 0) {
            return false;
        }
        float[] response = early[speaker][ear];
        mix.addRamped(response, from, into, 0, Math.min(count, response.length - from), earlyGain, 0);
        return true;
    }
}
