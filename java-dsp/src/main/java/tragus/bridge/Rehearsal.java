package tragus.bridge;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;

/**
 * Plays noise through a new graph before the host does. Java links a piece of code when it first runs, which allocates,
 * and interprets it until it has run some hundred times.
 */
final class Rehearsal {
    private static final int FIRST_BLOCKS = 160;
    private static final int LATER_BLOCKS = 16;
    private static final int FRAMES = 100;
    private static final int YAW = Parameters.indexOf(MixParameters.YAW);
    private static final AtomicBoolean FIRST = new AtomicBoolean(true);

    private Rehearsal() {}

    /** Leaves the graph reset, and set to {@code values}. */
    static void run(Graph graph, Wiring wiring, float[] values) {
        Random random = new Random(0);
        float[][] in = new float[wiring.inputChannels()][FRAMES];
        float[][] out = new float[wiring.outputChannels()][FRAMES];
        for (float[] row : in) {
            for (int frame = 0; frame < FRAMES; frame++) {
                row[frame] = random.nextFloat() - 0.5f;
            }
        }
        int blocks = FIRST.getAndSet(false) ? FIRST_BLOCKS : LATER_BLOCKS;
        for (int block = 0; block < blocks; block++) {
            if (block > blocks / 2) {
                graph.set(YAW, block);
            }
            graph.process(in, out, 0, FRAMES);
        }
        graph.set(YAW, values[YAW]);
        graph.reset();
    }
}
