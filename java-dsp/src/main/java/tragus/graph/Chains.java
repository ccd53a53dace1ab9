package tragus.graph;

import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import tragus.dsp.Order;

/** The chain that plays, the few that are ringing out, and the order for the next. */
final class Chains {
    private static final int MOST_RINGING = 3;

    private final Control[] structure;
    private final float[] key;
    private final Order<Chain> order;
    private final @Nullable Chain[] ringing = new Chain[MOST_RINGING];
    private final AtomicInteger assetsRevision = new AtomicInteger();
    private volatile Assets assets;
    private volatile Chain playing;

    /** {@code onBuilt} runs on the worker after each later chain has been built. */
    Chains(Rig rig, Assets assets, Buses buses, Runnable onBuilt) {
        this.assets = assets;
        structure = Routes.STRUCTURAL.stream().map(rig.controls()::of).toArray(Control[]::new);
        key = new float[structure.length + 1];
        latchKey();
        playing = new Chain(new Setup(rig, assets, key.clone()), buses);
        playing.open();
        order = rig.worker().order(key.length, wanted -> {
            Chain chain = new Chain(new Setup(rig, this.assets, wanted), buses);
            onBuilt.run();
            return chain;
        });
        order.assume(key);
    }

    /** Safe on any thread. */
    Chain playing() {
        return playing;
    }

    Assets assets() {
        return assets;
    }

    void setAssets(Assets next) {
        assets = next;
        assetsRevision.incrementAndGet();
    }

    /** Takes up a change of structure; with a crossfade, unless nothing has played yet. */
    void follow(boolean fresh) {
        int free = -1;
        for (int slot = 0; slot < ringing.length; slot++) {
            Chain chain = ringing[slot];
            if (chain != null && (fresh || chain.rungOut())) {
                chain.retire();
                ringing[slot] = null;
            }
            free = ringing[slot] == null ? slot : free;
        }
        if (free < 0 || !playing.isOpen()) {
            return;
        }
        // Taking first means that no finished chain is overwritten by the next before it could be retired.
        Chain next = order.take();
        if (next == null) {
            latchKey();
            order.ask(key);
            next = order.take();
        }
        if (next == null) {
            return;
        }
        if (fresh) {
            playing.retire();
            next.open();
        } else {
            playing.close();
            ringing[free] = playing;
        }
        playing = next;
    }

    void update() {
        playing.update();
        for (Chain chain : ringing) {
            if (chain != null) {
                chain.update();
            }
        }
    }

    void process(float[][] in, int from, int to) {
        playing.process(in, from, to);
        for (Chain chain : ringing) {
            if (chain != null) {
                chain.process(in, from, to);
            }
        }
    }

    private void latchKey() {
        for (int i = 0; i < structure.length; i++) {
            key[i] = structure[i].setting();
        }
        key[structure.length] = assetsRevision.get();
    }
}
