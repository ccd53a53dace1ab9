package tragus.downmix;

import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;
import tragus.geometry.Layout;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.HrirSet;
import tragus.kernel.MixKernels;

/** The five speakers in a free field, with the onset {@link Timing#DIRECT_LATENCY_FRAMES} late at the nearer ear. */
public final class HrirResponses implements Responses {
    private final Direction[] directions =
            Fold.FIVE.stream().map(Layout.SURROUND_5_1::direction).toArray(Direction[]::new);
    private final MixKernels mix = MixKernels.get();
    private final Location location = new Location();
    private final HrirSet hrirs;
    private final float[] pair;

    public HrirResponses(HrirSet hrirs) {
        this.hrirs = hrirs;
        pair = new float[2 * hrirs.taps()];
    }

    @Override
    public int frames() {
        return hrirs.taps();
    }

    @Override
    public void read(int speaker, Listener listener, float[][] ears, float[] delayFrames) {
        HeadPose head = listener.pose();
        double x = directions[speaker].x();
        double y = directions[speaker].y();
        double z = directions[speaker].z();
        hrirs.locate(head.forward(x, y, z), head.left(x, y, z), head.up(x, y, z), location);
        hrirs.filters(location, pair);
        float itdFrames = listener.itdScale() * hrirs.itdFrames(location);
        for (int ear = 0; ear < 2; ear++) {
            mix.copyRamped(pair, ear * hrirs.taps(), ears[ear], 0, hrirs.taps(), listener.directGain(), 0);
            delayFrames[ear] =
                    Timing.DIRECT_LATENCY_FRAMES - hrirs.onsetFrames() + Math.max(0, ear == 0 ? -itdFrames : itdFrames);
        }
    }
}
