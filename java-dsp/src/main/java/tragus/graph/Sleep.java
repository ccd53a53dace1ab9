package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

/** Says when a graph has been silent and still for so long that a silent block can change nothing in it. */
final class Sleep {
    // Longer than any crossfade, and than the way from the input to the late reverb's first sound.
    private static final double MARGIN_SECONDS = 0.5;

    private final int marginFrames;
    private int quietFrames;
    private boolean asleep;

    Sleep(int rateHz) {
        marginFrames = (int) (MARGIN_SECONDS * rateHz);
    }

    boolean asleep() {
        return asleep;
    }

    /** Something sounded or changed. */
    void disturb() {
        quietFrames = 0;
        asleep = false;
    }

    /** Starts a block. Sound may be under way in {@code chain} and {@code headphones} without being heard yet. */
    void update(Chain chain, HeadphoneStage headphones) {
        if (!asleep && !chain.route().keepsTime()) {
            quietFrames += BLOCK_FRAMES;
            asleep = quietFrames > marginFrames
                    && quietFrames > marginFrames + chain.tailFrames() + headphones.tailFrames();
        }
    }
}
