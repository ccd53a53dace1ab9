package tragus.bridge;

import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/**
 * Plays noise through a new graph before the host does. Java links a piece of code when it first runs, which allocates,
 * and interprets it until it has run some hundred times.
 */
final class Rehearsal {
    private static final int FIRST_BLOCKS = 160;
    private static final int LATER_BLOCKS = 16;
    private static final int AUTOMATED_BLOCKS = 1000;
    private static final int FRAMES = 100;
    private static final double WOBBLE_SHARE = 0.02;
    private static final double WOBBLE_RADIANS_PER_BLOCK = 0.02;
    private static final int YAW = Parameters.indexOf(MixParameters.YAW);
    private static final AtomicBoolean FIRST = new AtomicBoolean(true);
    private static final AtomicBoolean AUTOMATED = new AtomicBoolean();

    private Rehearsal() {}

    /** Leaves the graph reset, and set to {@code values}. */
    static void run(Graph graph, Wiring wiring, float[] values) {
        float[][] in = noise(wiring);
        float[][] out = new float[wiring.outputChannels()][FRAMES];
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

    /**
     * Once in a process, wobbles every continuous parameter, so that the first automation meets compiled code. It has a
     * graph and a thread of its own, because the host's graph must be ready sooner than this takes.
     */
    static void startAutomation(int rateHz, Wiring wiring, float[] values) {
        if (!AUTOMATED.getAndSet(true)) {
            float[] centres = defaultsWithChoicesOf(values);
            WarmUp.start(() -> automate(rateHz, wiring, centres), "tragus-rehearsal");
        }
    }

    private static void automate(int rateHz, Wiring wiring, float[] centres) {
        float[][] in = noise(wiring);
        float[][] out = new float[wiring.outputChannels()][FRAMES];
        try (Graph graph = new Graph(rateHz, wiring, centres, Assets.builtIn())) {
            graph.setOffline(false);
            for (int block = 0; block < AUTOMATED_BLOCKS; block++) {
                for (int index = 0; index < centres.length; index++) {
                    Parameter parameter = Parameters.ALL.get(index);
                    if (parameter.kind() != Parameter.Kind.CHOICE) {
                        double depth = WOBBLE_SHARE * (parameter.max() - parameter.min());
                        double wobble = depth * Math.sin(index + WOBBLE_RADIANS_PER_BLOCK * block);
                        graph.set(index, Math.max(parameter.min(), centres[index]) + (float) wobble);
                    }
                }
                graph.process(in, out, 0, FRAMES);
            }
        }
    }

    // The choices decide which code runs. The amounts could only make the graph larger.
    private static float[] defaultsWithChoicesOf(float[] values) {
        float[] result = Parameters.defaults();
        for (int index = 0; index < result.length; index++) {
            if (Parameters.ALL.get(index).kind() == Parameter.Kind.CHOICE) {
                result[index] = values[index];
            }
        }
        return result;
    }

    private static float[][] noise(Wiring wiring) {
        Random random = new Random(0);
        float[][] in = new float[wiring.inputChannels()][FRAMES];
        for (float[] row : in) {
            for (int frame = 0; frame < FRAMES; frame++) {
                row[frame] = random.nextFloat() - 0.5f;
            }
        }
        return in;
    }
}
