package tragus.graph;

import tragus.dsp.Timing;
import tragus.geometry.HeadPose;
import tragus.geometry.Source;
import tragus.hrtf.Reflections;

/** Which measurement of a room each source should play, as keys for an order. */
final class NearestMeasurements {
    private static final double LOOK_SECONDS = 0.01;
    private static final int LOOKS_TO_SETTLE = 10;

    private final Reflections reflections;
    private final Source[] sources;
    private final HeadPose pose;
    private final int lookBlocks;
    private final float[] current;
    private final float[] settled;
    private final int[] revisions;
    private final int[] steadyLooks;
    private int blocksToLook;
    private boolean fresh = true;

    NearestMeasurements(Rig rig, Reflections reflections, Source[] sources) {
        this.reflections = reflections;
        this.sources = sources;
        pose = rig.pose();
        lookBlocks = (int) Math.ceil(LOOK_SECONDS * rig.rateHz() / Timing.BLOCK_FRAMES);
        current = new float[sources.length];
        settled = new float[sources.length];
        revisions = new int[sources.length];
        steadyLooks = new int[sources.length];
    }

    /** Follows every move. */
    float[] current() {
        return current;
    }

    /** Follows once a move has ended. That is soon enough for diffuse sound, which a chain of crossfades would thin. */
    float[] settled() {
        return settled;
    }

    void update() {
        if (!fresh && --blocksToLook > 0) {
            return;
        }
        blocksToLook = lookBlocks;
        for (int i = 0; i < sources.length; i++) {
            Source source = sources[i];
            int revision = source.revision() + pose.revision();
            float before = current[i];
            if (fresh || revision != revisions[i]) {
                revisions[i] = revision;
                current[i] = reflections.nearest(source.x(), source.y(), source.z(), pose);
            }
            steadyLooks[i] = current[i] == before ? Math.min(LOOKS_TO_SETTLE, steadyLooks[i] + 1) : 0;
            if (fresh || steadyLooks[i] == LOOKS_TO_SETTLE) {
                settled[i] = current[i];
            }
        }
        fresh = false;
    }

    void reset() {
        fresh = true;
    }
}
