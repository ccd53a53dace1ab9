package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import tragus.direct.DirectRenderer;
import tragus.geometry.Source;
import tragus.hrtf.HrirSet;
import tragus.settings.MixParameters;

/** Dry clicks from straight ahead in the room. They stay still under a turning head when the ITD factor fits. */
final class FitClick {
    private static final double PERIOD_SECONDS = 0.25;
    private static final double CLICK_SECONDS = 0.006;
    private static final double PEAK = 0.15;

    private final Rig rig;
    private final Control itdScale;
    private final int periodBlocks;
    private volatile @Nullable Player wanted;
    private @Nullable Player playing;
    private int block;

    FitClick(Rig rig) {
        this.rig = rig;
        itdScale = rig.controls().of(MixParameters.ITD_SCALE);
        periodBlocks = (int) (PERIOD_SECONDS * rig.rateHz() / BLOCK_FRAMES);
    }

    /** Clicks through these responses, or stops for null. Not for the audio thread. */
    void play(@Nullable HrirSet hrirs) {
        Player current = wanted;
        if (hrirs == null) {
            wanted = null;
        } else if (current == null || current.hrirs != hrirs) {
            wanted = new Player(hrirs);
        }
    }

    void update(boolean offline) {
        block = playing == null ? 0 : (block + 1) % periodBlocks;
        // Only between two clicks, so that none is cut short.
        if (block == 0 || offline) {
            playing = offline ? null : wanted;
        }
        if (playing != null) {
            playing.update();
        }
    }

    boolean playing() {
        return playing != null;
    }

    void process(float[][] ears, int from, int to) {
        if (playing != null) {
            playing.renderer.process(ears, from, to);
        }
    }

    private final class Player {
        private final HrirSet hrirs;
        private final Source source = new Source(BLOCK_FRAMES);
        private final DirectRenderer renderer;
        private final float[] click = new float[(int) (CLICK_SECONDS * rig.rateHz())];

        Player(HrirSet hrirs) {
            this.hrirs = hrirs;
            source.place(0, 0, 1);
            renderer = new DirectRenderer(hrirs, new Source[] {source});
            Random random = new Random(1);
            for (int i = 0; i < click.length; i++) {
                click[i] = (float) (PEAK * random.nextDouble(-1, 1) * (1 - (double) i / click.length));
            }
        }

        void update() {
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                int at = block * BLOCK_FRAMES + i;
                source.block()[i] = at < click.length ? click[at] : 0;
            }
            renderer.update(rig.pose(), itdScale.value(), 1, 0);
        }
    }
}
