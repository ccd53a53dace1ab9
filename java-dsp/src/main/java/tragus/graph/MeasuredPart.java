package tragus.graph;

import java.util.function.IntFunction;
import tragus.dsp.BlockConvolver;
import tragus.dsp.Order;
import tragus.dsp.Partitions;
import tragus.dsp.Timing;

/** The early or the late part of a measured room: each source through one measurement, crossfaded when that changes. */
final class MeasuredPart {
    private static final double FADE_SECONDS = 0.03;

    private final BlockConvolver convolver;
    private final Order<Partitions[]> order;

    /** The parts lie from {@code firstFrame} to {@code endFrame} after the input, and play one control block late. */
    MeasuredPart(Rig rig, int sources, int firstFrame, int endFrame, IntFunction<Partitions> partOfMeasurement) {
        convolver = new BlockConvolver(
                sources,
                endFrame - Timing.BLOCK_FRAMES,
                (int) (FADE_SECONDS * rig.rateHz()),
                firstFrame - Timing.BLOCK_FRAMES);
        order = rig.worker().order(sources, measurements -> {
            Partitions[] parts = new Partitions[sources];
            for (int source = 0; source < sources; source++) {
                parts[source] = partOfMeasurement.apply((int) measurements[source]);
            }
            return parts;
        });
    }

    /** Moves toward these measurements, one for each source. Call it in every block. */
    void follow(float[] measurements) {
        order.ask(measurements);
        Partitions[] parts = order.take();
        for (int source = 0; parts != null && source < parts.length; source++) {
            convolver.set(source, parts[source]);
        }
    }

    /** Takes a whole block of each source, and adds the next block to the ears. */
    void process(float[][] in, float[][] ears) {
        convolver.process(in, ears[0], ears[1]);
    }

    void reset() {
        convolver.reset();
    }

    void retire() {
        order.cancel();
    }
}
