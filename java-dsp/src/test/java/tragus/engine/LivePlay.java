package tragus.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import tragus.graph.Graph;
import tragus.graph.Preload;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.testing.Allocation;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Plays live in a JVM that has played nothing yet, moves every parameter, and prints each block that allocated. */
public final class LivePlay {
    private static final int CHANNELS = 16;
    private static final int STEPS = 60;
    private static final int BLOCKS_PER_STEP = 250;

    private LivePlay() {}

    public static void main(String[] arguments) throws InterruptedException {
        List<Parameter> table = Parameters.ALL;
        Random random = new Random(1);
        float[][] in = Take.noises(CHANNELS, 300);
        float[][] silence = new float[CHANNELS][300];
        float[][] out = new float[2][300];
        float[] values = Parameters.defaults();
        Set<String> formats = new TreeSet<>();
        Preload.from(LivePlay.class);
        try (Graph graph = Take.inRoom().graph(CHANNELS)) {
            graph.setOffline(false);
            for (int block = 0; block < STEPS * BLOCKS_PER_STEP; block++) {
                int step = block / BLOCKS_PER_STEP;
                for (int index = 0; index < values.length; index++) {
                    Parameter parameter = table.get(index);
                    if (!parameter.choices().isEmpty()) {
                        values[index] =
                                (step + step / 4 * index) % parameter.choices().size();
                    } else if (random.nextInt(step % 2 == 0 ? 20 : 2000) == 0) {
                        values[index] = parameter.min() + random.nextFloat() * (parameter.max() - parameter.min());
                    }
                }
                int frames = random.nextInt(300);
                long before = Allocation.bytesSoFar();
                for (int index = 0; index < values.length; index++) {
                    graph.set(index, values[index]);
                }
                graph.process(step % 7 == 6 ? silence : in, out, 0, frames);
                long bytes = Allocation.bytesSoFar() - before;
                if (bytes > 0) {
                    System.out.println("block " + block + " allocated " + bytes + " bytes");
                }
                // Live audio does not wait for the worker, but this loop must not outrun it.
                while (block % BLOCKS_PER_STEP == BLOCKS_PER_STEP / 4 && workerIsBusy()) {
                    Thread.sleep(5);
                }
                if (block % BLOCKS_PER_STEP == BLOCKS_PER_STEP / 8) {
                    Thread.sleep(15);
                }
                if (Signals.energy(out[0]) > 0) {
                    formats.add(graph.inputFormat().id());
                }
            }
        }
        System.out.println("played " + formats);
    }

    private static boolean workerIsBusy() {
        return Thread.getAllStackTraces().entrySet().stream()
                .filter(entry -> entry.getKey().getName().equals("tragus-worker"))
                .flatMap(entry -> Arrays.stream(entry.getValue()))
                .anyMatch(frame -> frame.getClassName().equals("tragus.dsp.Order"));
    }
}
