package tragus.graph;

import java.util.Arrays;
import tragus.downmix.Fold;
import tragus.downmix.Responses;
import tragus.dsp.Order;
import tragus.geometry.Layout;
import tragus.geometry.Source;
import tragus.hrtf.Reflections;

/** Hands a downmix's decoder the early part of a measured room, for each of its five speakers as the head turns. */
final class DownmixReflections {
    private final Reflections reflections;
    private final NearestMeasurements nearest;
    private final Order<float[][][]> order;

    // The worker's: a turn seldom changes all five measurements.
    private final int[] madeFor = new int[Fold.FIVE.size()];
    private final float[][][] made = new float[Fold.FIVE.size()][][];

    DownmixReflections(Rig rig, Reflections reflections) {
        this.reflections = reflections;
        Source[] speakers = new Source[made.length];
        for (int i = 0; i < speakers.length; i++) {
            speakers[i] = new Source(0);
            speakers[i].place(Layout.SURROUND_5_1.direction(Fold.FIVE.get(i)).azimuthDeg(), 0, 1);
        }
        Arrays.fill(madeFor, -1);
        nearest = new NearestMeasurements(rig, reflections, speakers);
        order = rig.worker().order(speakers.length, this::make);
    }

    /** Call it in every block. */
    void update(Responses responses) {
        nearest.update();
        order.ask(nearest.current());
        float[][][] early = order.take();
        if (early != null) {
            responses.setEarly(early);
        }
    }

    void reset() {
        nearest.reset();
    }

    void retire() {
        order.cancel();
    }

    private float[][][] make(float[] measurements) {
        for (int i = 0; i < made.length; i++) {
            if (madeFor[i] != (int) measurements[i]) {
                made[i] = reflections.early((int) measurements[i]);
                madeFor[i] = (int) measurements[i];
            }
        }
        return made.clone();
    }
}
