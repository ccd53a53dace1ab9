package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tragus.dsp.Order;
import tragus.io.HeadphoneFile;

/** Headphone EQ, last in the path. One filter gives way to the next by a crossfade of their inputs, and rings out. */
final class HeadphoneStage {
    private static final double FADE_SECONDS = 0.03;

    private final HeadphoneFilter flat;
    private final Order<HeadphoneFilter> order;
    private final AtomicInteger revision = new AtomicInteger();
    private final float[] key = new float[2];
    private final int fadeBlocks;
    private volatile @Nullable HeadphoneFile file;
    private volatile HeadphoneFilter playing;
    private @Nullable HeadphoneFilter leaving;
    private int blocksSinceChange;

    /** Called while the worker is offline. */
    HeadphoneStage(Rig rig, @Nullable HeadphoneFile first, boolean binaural) {
        int rateHz = rig.rateHz();
        file = first;
        flat = new HeadphoneFilter(rateHz, null);
        playing = flat;
        fadeBlocks = (int) Math.ceil(FADE_SECONDS * rateHz / BLOCK_FRAMES);
        order = rig.worker().order(key.length, wanted -> {
            HeadphoneFile latest = file;
            return latest == null || wanted[1] == 0 ? flat : new HeadphoneFilter(rateHz, latest);
        });
        update(binaural, true);
    }

    /** Safe on any thread. */
    void set(@Nullable HeadphoneFile next) {
        if (!Objects.equals(next, file)) {
            file = next;
            revision.incrementAndGet();
        }
    }

    /** Safe on any thread. */
    int tailFrames() {
        return playing.tailFrames();
    }

    /** Starts a block. Loudspeakers and Ambisonic output get no EQ. */
    void update(boolean binaural, boolean fresh) {
        if (leaving != null && (fresh || ++blocksSinceChange > fadeBlocks + leaving.tailFrames() / BLOCK_FRAMES + 1)) {
            leaving = null;
        }
        if (leaving != null) {
            return;
        }
        key[0] = revision.get();
        key[1] = binaural ? 1 : 0;
        order.ask(key);
        HeadphoneFilter next = order.take();
        if (next != null && next != playing) {
            leaving = fresh ? null : playing;
            playing = next;
            blocksSinceChange = 0;
        }
    }

    /** Filters the ears in place. */
    void process(float[][] ears, int from, int to) {
        HeadphoneFilter entering = playing;
        if (leaving == null && entering == flat) {
            return;
        }
        float gain = leaving == null ? 1 : share(blocksSinceChange);
        float step = leaving == null ? 0 : (share(blocksSinceChange + 1) - gain) / BLOCK_FRAMES;
        entering.take(ears, from, to, gain, step);
        if (leaving != null) {
            leaving.take(ears, from, to, 1 - gain, -step);
        }
        Arrays.fill(ears[0], from, to, 0);
        Arrays.fill(ears[1], from, to, 0);
        entering.play(ears, from, to);
        if (leaving != null) {
            leaving.play(ears, from, to);
        }
    }

    void reset() {
        leaving = null;
        playing.reset();
    }

    private float share(int blocks) {
        float part = Math.min(1, (float) blocks / fadeBlocks);
        return part * part * (3 - 2 * part);
    }
}
