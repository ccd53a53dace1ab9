package tragus.bridge;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Wiring;

/**
 * Something that a plugin instance does beside playing its graph. It lives as long as the instance.
 *
 * <p>{@link #before} and {@link #after} run on the audio thread. The rest runs on the instance's own thread, alongside
 * them, except that no audio runs during {@link #prepared} and {@link #close}.
 */
interface Feature {
    /**
     * Receives all text settings, whenever one has changed; at the start there are none. It may take its time to read
     * files: a bounce waits for it, and live audio plays on.
     */
    default void configure(Map<String, String> settings) {}

    /** Adds to what a new graph is built from. */
    default Assets assets(Assets assets) {
        return assets;
    }

    /** The host is about to start a stream, through a new graph or the same one. */
    default void prepared(Graph graph, int rateHz, Wiring wiring) {}

    /** Runs about twenty times a second. */
    default void poll() {}

    /** The answer to a request from the editor, or null if it is meant for another feature. */
    default @Nullable String ask(String request) {
        return null;
    }

    /**
     * May change the input, and the graph's controls.
     *
     * @param values the host's, in the order of the parameter table; the graph gets each only when it changes
     */
    default void before(Graph graph, float[] values, float[][] in, int frames, boolean offline) {}

    default void after(float[][] out, int frames) {}

    default void close() {}
}
