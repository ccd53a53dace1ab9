package tragus.testing;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntSupplier;
import tragus.dsp.Timing;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** One offline pass through a new graph, with settings written as users write them. */
public final class Take {
    private final float[] values = Parameters.defaults();
    private final Map<Integer, DoubleUnaryOperator> lanes = new LinkedHashMap<>();
    private int rateHz = 48_000;
    private Assets assets = Assets.builtIn();
    private Wiring wiring;
    private IntSupplier blocks = () -> 512;

    /** The default room, with settings such as {@code "yaw=30"}. */
    public static Take inRoom(String... settings) {
        return new Take().set(settings);
    }

    public static Take dry(String... settings) {
        return inRoom("early=off", "late=off").set(settings);
    }

    /** A dry object. */
    public static Take from(double azimuthDeg, double elevationDeg, String... settings) {
        return dry("input=objects", "obj1_azimuth=" + azimuthDeg, "obj1_elevation=" + elevationDeg)
                .set(settings);
    }

    public Take set(String... settings) {
        for (String setting : settings) {
            Parameter parameter = Parameters.named(setting.substring(0, setting.indexOf('=')));
            values[Parameters.indexOf(parameter)] = parameter.parse(setting.substring(setting.indexOf('=') + 1));
        }
        return this;
    }

    public Take at(int rateHz) {
        this.rateHz = rateHz;
        return this;
    }

    public Take with(Assets assets) {
        this.assets = assets;
        return this;
    }

    public Take wired(Wiring wiring) {
        this.wiring = wiring;
        return this;
    }

    public Take inBlocks(IntSupplier frames) {
        blocks = frames;
        return this;
    }

    /** Automates a parameter as a function of seconds, on the control grid. */
    public Take lane(String id, DoubleUnaryOperator valueAtSeconds) {
        lanes.put(Parameters.indexOf(Parameters.named(id)), valueAtSeconds);
        return this;
    }

    public Graph graph(int inputChannels) {
        return new Graph(rateHz, wiring == null ? Wiring.of(inputChannels) : wiring, values, assets);
    }

    /** As many frames as go in, with the latency left in. */
    public float[][] render(float[]... in) {
        try (Graph graph = graph(in.length)) {
            int frames = in[0].length;
            float[][] out = new float[graph.outputChannels()][frames];
            for (int at = 0; at < frames; ) {
                int count = Math.min(blocks.getAsInt(), frames - at);
                if (!lanes.isEmpty()) {
                    count = Math.min(count, Timing.BLOCK_FRAMES - at % Timing.BLOCK_FRAMES);
                    double seconds = (double) at / rateHz;
                    lanes.forEach((index, lane) -> graph.set(index, (float) lane.applyAsDouble(seconds)));
                }
                graph.process(in, out, at, count);
                at += count;
            }
            return out;
        }
    }

    /** The response to an impulse on one of several channels. */
    public float[][] response(int channel, int channels, int frames) {
        float[][] in = new float[channels][frames];
        in[channel][0] = 1;
        return render(in);
    }

    public float[][] response(int frames) {
        return response(0, 1, frames);
    }

    /** Independent white noises, 20 dB under full scale. */
    public static float[][] noises(int channels, int frames) {
        float[][] in = new float[channels][];
        Arrays.setAll(in, channel -> Signals.noise(frames, channel + 1));
        for (float[] row : in) {
            for (int i = 0; i < frames; i++) {
                row[i] *= 0.1f;
            }
        }
        return in;
    }
}
