package tragus.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import tragus.graph.Graph;
import tragus.graph.Wiring;

/** Moves the audio of the {@link SharedBlock} through a graph. */
final class Player {
    // Small enough for sixteen channels to stay in the first-level cache.
    private static final int PIECE_FRAMES = 256;

    private final Graph graph;
    private final int rateHz;
    private final Wiring wiring;
    private final Feature[] features;
    private final FloatBuffer audio;
    private final int capacityFrames;
    private final float[][] in;
    private final float[][] out;

    Player(Graph graph, int rateHz, Wiring wiring, ByteBuffer sharedAudio, Feature[] features) {
        this.graph = graph;
        this.rateHz = rateHz;
        this.wiring = wiring;
        this.features = features;
        audio = sharedAudio.order(ByteOrder.nativeOrder()).asFloatBuffer();
        capacityFrames = audio.capacity() / (wiring.inputChannels() + wiring.outputChannels());
        in = new float[wiring.inputChannels()][PIECE_FRAMES];
        out = new float[wiring.outputChannels()][PIECE_FRAMES];
    }

    Graph graph() {
        return graph;
    }

    boolean isFor(int otherRateHz, Wiring otherWiring) {
        return rateHz == otherRateHz && wiring.equals(otherWiring);
    }

    void play(float[] values, int frames, boolean offline) {
        for (int at = 0; at < frames; at += PIECE_FRAMES) {
            int count = Math.min(PIECE_FRAMES, frames - at);
            for (int row = 0; row < in.length; row++) {
                audio.get(row * capacityFrames + at, in[row], 0, count);
            }
            for (Feature feature : features) {
                feature.before(graph, values, in, count, offline);
            }
            graph.process(in, out, 0, count);
            for (Feature feature : features) {
                feature.after(out, count);
            }
            for (int row = 0; row < out.length; row++) {
                audio.put((in.length + row) * capacityFrames + at, out[row], 0, count);
            }
        }
    }
}
