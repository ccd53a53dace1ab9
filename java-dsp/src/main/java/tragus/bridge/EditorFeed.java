package tragus.bridge;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tragus.dsp.BadInputException;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.Parameters;

/**
 * Answers the editor in JSON. A request has three lines: a command and a serial number, the value of every parameter,
 * and an argument. The values come with it so that the picture follows the controls while the host sends no audio.
 */
final class EditorFeed implements Feature {
    // When the editor has not asked for this long, it is closed.
    private static final long LEASE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int LEAST_TRAGUS_MM = 80;
    private static final int MOST_TRAGUS_MM = 220;

    private final Tracking tracking;
    private final Peaks inputs = new Peaks();
    private final Peaks outputs = new Peaks();
    private final EditorView view;
    private @Nullable Graph graph;
    private Wiring wiring = Wiring.of(2);
    private volatile boolean watched;
    private long watchedNanos;
    private String lastRequest = "";
    private String lastAnswer = "";

    EditorFeed(Tracking tracking, Mutes mutes) {
        this.tracking = tracking;
        view = new EditorView(tracking, mutes, inputs, outputs);
    }

    @Override
    public void prepared(Graph graph, int rateHz, Wiring wiring) {
        this.graph = graph;
        this.wiring = wiring;
    }

    @Override
    public void before(Graph graph, float[] values, float[][] in, int frames, boolean offline) {
        if (watched) {
            inputs.add(in, frames);
        }
    }

    @Override
    public void after(float[][] out, int frames) {
        if (watched) {
            outputs.add(out, frames);
        }
    }

    @Override
    public void poll() {
        if (watched && System.nanoTime() - watchedNanos > LEASE_NANOS) {
            watched = false;
            if (graph != null) {
                graph.setFitClick(false);
            }
        }
    }

    @Override
    public @Nullable String ask(String request) {
        String[] lines = request.split("\n", 3);
        if (lines.length < 3) {
            return null;
        }
        // The editor repeats a request whose answer it could not wait for.
        if (!request.equals(lastRequest)) {
            try {
                lastAnswer = Json.of(answer(lines[0].split(" ", 2)[0], values(lines[1]), lines[2]));
            } catch (BadInputException | InvalidPathException refusal) {
                lastAnswer = Json.of(Map.of("error", String.valueOf(refusal.getMessage())));
            }
            lastRequest = request;
        }
        return lastAnswer;
    }

    private Map<String, Object> answer(String command, float[] values, String argument) {
        return switch (command) {
            case "view" -> watch(values, argument.equals("click"));
            case "curves" -> EditorView.curves(values);
            case "presets" -> EditorPresets.list(Path.of(argument));
            case "load" -> EditorPresets.load(Path.of(argument));
            case "save" -> EditorPresets.save(Path.of(argument), values);
            case "itd" -> Map.of("itd_scale", itdScaleFor(argument));
            case "recentre" -> {
                tracking.tracker().recentre();
                yield Map.of();
            }
            default -> throw new BadInputException("the engine does not know the request '" + command + "'");
        };
    }

    private Map<String, Object> watch(float[] values, boolean click) {
        watched = true;
        watchedNanos = System.nanoTime();
        Graph playing = playing();
        playing.setFitClick(click);
        return view.of(playing, wiring, values);
    }

    private double itdScaleFor(String typed) {
        String number = typed.replace("mm", "").replace(',', '.').strip();
        double mm = number.matches("\\d+(\\.\\d*)?") ? Double.parseDouble(number) : 0;
        if (mm < LEAST_TRAGUS_MM || mm > MOST_TRAGUS_MM) {
            throw new BadInputException("The tragus distance cannot be '" + typed + "'; it takes " + LEAST_TRAGUS_MM
                    + " to " + MOST_TRAGUS_MM + " mm.");
        }
        return playing().assets().hrtf().itdScaleFor(mm);
    }

    private Graph playing() {
        if (graph == null) {
            throw new BadInputException("The engine is not running.");
        }
        return graph;
    }

    private static float[] values(String line) {
        String[] words = line.split(" ", -1);
        float[] values = Parameters.defaults();
        for (int index = 0; index < Math.min(words.length, values.length); index++) {
            values[index] = Parameters.ALL.get(index).parse(words[index]);
        }
        return values;
    }
}
