package tragus.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tragus.geometry.Speaker;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;

/**
 * The Java half of one plugin instance; the shim's jvm/Session.cpp calls it. {@link #process} runs on the audio thread,
 * and never during {@link #prepare} or {@link #close}. The rest runs on one other thread.
 */
final class Session {
    private final Texts texts = new Texts();
    private final Tracking tracking = new Tracking(texts);
    private final Mutes mutes = new Mutes();
    private final Feature[] features = {
        new WideInputNotice(texts), new ListenerFiles(texts), tracking, new EditorFeed(tracking, mutes), mutes
    };
    private final ByteBuffer controls;
    private final float[] values = Parameters.defaults();
    private @Nullable Player player;
    private volatile @Nullable Throwable failure;
    private boolean ready;
    private boolean offline;

    Session(ByteBuffer sharedControls) {
        WarmUp.once();
        controls = sharedControls.order(ByteOrder.nativeOrder());
    }

    /** {@code pairs} holds the name and the text of every text setting, in turn. */
    void configure(String[] pairs) {
        Map<String, String> settings = new HashMap<>();
        for (int at = 0; at < pairs.length; at += 2) {
            settings.put(pairs[at], pairs[at + 1]);
        }
        for (Feature feature : features) {
            feature.configure(Map.copyOf(settings));
        }
    }

    /**
     * Gets ready to play the shared values, and reports the latency and the tail for them.
     *
     * @param speakers the name of a {@link Speaker} for each input, or none
     * @param format the input format that the host's bus declares, or empty
     * @param untouched the bus is as wide as it is only by default, and is taken as stereo
     */
    void prepare(
            int rateHz,
            int inputs,
            int outputs,
            String[] speakers,
            String format,
            boolean untouched,
            ByteBuffer audio) {
        Wiring wiring = new Wiring(
                inputs,
                Arrays.stream(speakers).map(Speaker::valueOf).toList(),
                untouched ? 2 : inputs,
                untouched || !MixParameters.INPUT.choices().contains(format) ? "" : format,
                outputs);
        Graph kept = player != null && ready && failure == null && player.isFor(rateHz, wiring) ? player.graph() : null;
        ready = false;
        Graph graph = kept != null ? kept : build(rateHz, wiring);
        player = new Player(graph, rateHz, wiring, audio, features);
        if (kept == null) {
            Rehearsal.run(graph, wiring, values);
        }
        for (Feature feature : features) {
            feature.prepared(graph, rateHz, wiring);
        }
        // One frame, offline, has the graph build what the values need.
        play(1, SharedBlock.NEW_VALUES | SharedBlock.RESET | SharedBlock.OFFLINE);
        graph.reset();
        failure = null;
        ready = true;
        Rehearsal.startAutomation(rateHz, wiring, values);
    }

    /** Renders one block, with the flags of {@link SharedBlock}. After false, only {@link #prepare} brings it back. */
    boolean process(int frames, int flags) {
        try {
            play(frames, flags);
            return true;
        } catch (Throwable thrown) {
            failure = thrown;
            return false;
        }
    }

    String[] takeStatus() {
        Player playing = player;
        Throwable thrown = failure;
        texts.status("error.engine", thrown == null ? "" : describe(thrown));
        if (playing != null && thrown == null) {
            Graph graph = playing.graph();
            controls.putFloat(SharedBlock.TAIL_SECONDS_AT, (float) graph.tailSeconds());
            texts.status("input", graph.inputDescription());
            texts.status("error.change", graph.problem());
        }
        for (Feature feature : features) {
            feature.poll();
        }
        return texts.takeStatus();
    }

    String[] takeSettings() {
        return texts.takeSettings();
    }

    String ask(String request) {
        for (Feature feature : features) {
            String answer = feature.ask(request);
            if (answer != null) {
                return answer;
            }
        }
        return "";
    }

    void close() {
        dropGraph();
        for (Feature feature : features) {
            feature.close();
        }
    }

    private Graph build(int rateHz, Wiring wiring) {
        dropGraph();
        Assets assets = Assets.builtIn();
        for (Feature feature : features) {
            assets = feature.assets(assets);
        }
        for (int index = 0; index < values.length; index++) {
            values[index] = sharedValue(index);
        }
        offline = true;
        return new Graph(rateHz, wiring, values, assets);
    }

    private void play(int frames, int flags) {
        Player playing = player;
        if (playing == null) {
            throw new IllegalStateException("there is no graph");
        }
        Graph graph = playing.graph();
        if (offline != ((flags & SharedBlock.OFFLINE) != 0)) {
            offline = !offline;
            graph.setOffline(offline);
        }
        if ((flags & SharedBlock.NEW_VALUES) != 0) {
            for (int index = 0; index < values.length; index++) {
                float value = sharedValue(index);
                if (value != values[index]) {
                    values[index] = value;
                    graph.set(index, value);
                }
            }
        }
        if ((flags & SharedBlock.RESET) != 0) {
            graph.reset();
        }
        playing.play(values, frames, offline);
        controls.putInt(SharedBlock.LATENCY_FRAMES_AT, graph.latencyFrames());
        controls.putInt(SharedBlock.ASLEEP_AT, graph.asleep() ? 1 : 0);
    }

    private float sharedValue(int index) {
        return controls.getFloat(SharedBlock.VALUES_AT + index * Float.BYTES);
    }

    private void dropGraph() {
        if (player != null) {
            player.graph().close();
            player = null;
        }
    }

    private static String describe(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        return thrown + (trace.length > 0 ? " at " + trace[0] : "");
    }
}
