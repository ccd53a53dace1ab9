package tragus.engine;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tragus.dsp.BadInputException;
import tragus.geometry.Source;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.Preload;
import tragus.graph.Wiring;
import tragus.io.HeadphoneFile;
import tragus.io.HrtfFile;
import tragus.settings.ListenerParameters;
import tragus.settings.ObjectParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.settings.Preset;

/**
 * Renders a bed, objects or Ambisonics for headphones. For the same settings it gives the same samples as the plugin
 * and the command.
 *
 * <p>Calls must not overlap, except that files may be loaded on another thread while the engine plays. A value or a
 * file that cannot be used is refused with an {@link IllegalArgumentException} that says why, and changes nothing.
 *
 * <p>Start the JVM with {@code --add-modules=jdk.incubator.vector}; without it the engine runs slower, scalar code.
 */
public final class Engine implements AutoCloseable {
    private final Map<String, Integer> indexById = new HashMap<>();
    private final Graph graph;
    private final int inputChannels;

    /** An engine with every parameter at its default, for 1 to 64 input channels at 8 to 384 kHz. */
    public Engine(int sampleRateHz, int inputChannels) {
        this.inputChannels = inputChannels;
        graph = checked(() -> new Graph(
                sampleRateHz,
                new Wiring(inputChannels, List.of(), inputChannels, "", Wiring.MAX_OUTPUT_CHANNELS),
                Parameters.defaults(),
                Assets.builtIn()));
        Parameters.ALL.forEach(parameter -> indexById.put(parameter.id(), Parameters.indexOf(parameter)));
    }

    /**
     * Sets a numeric parameter in its own unit, without allocating. Minus infinity switches a level off. Before the first
     * frame the value holds at once; later it glides.
     */
    public void set(String id, double value) {
        Integer index = indexById.get(id);
        if (index != null
                && Parameters.ALL.get(index).kind() != Parameter.Kind.CHOICE
                && Parameters.ALL.get(index).allows((float) value)) {
            graph.set(index, (float) value);
        } else {
            set(id, Double.toString(value));
        }
    }

    /** Sets any parameter from text, as {@code tragus render --set} does. */
    public void set(String id, String value) {
        Parameter parameter = checked(() -> Parameters.named(id));
        graph.set(Parameters.indexOf(parameter), checked(() -> parameter.parse(value)));
    }

    /**
     * Places the input channel {@code channel}, counted from 0, where {@code input} is {@code objects}, without
     * allocating. It reaches all 64 channels; the first 16 also have parameters, whose ranges apply.
     */
    public void setObject(int channel, double azimuthDeg, double elevationDeg, double distanceMetres, double gainDb) {
        if (channel < 0 || channel >= Source.MAX_COUNT) {
            throw new IllegalArgumentException("there is no object " + channel + "; they run from 0 to 63");
        }
        ObjectParameters ranges = ObjectParameters.OBJECTS.get(0);
        try {
            graph.setObject(
                    channel,
                    ranges.azimuth().checked((float) azimuthDeg),
                    ranges.elevation().checked((float) elevationDeg),
                    ranges.distance().checked((float) distanceMetres),
                    ranges.gain().checked((float) gainDb));
        } catch (BadInputException e) {
            throw new IllegalArgumentException(String.valueOf(e.getMessage()).replace("obj1_", "an object's "), e);
        }
    }

    /** Sets the room from a factory preset's name or a preset file's path. */
    public void loadPreset(String nameOrPath) {
        checked(() -> Preset.load(nameOrPath))
                .settings()
                .forEach((parameter, value) -> graph.set(Parameters.indexOf(parameter), value));
    }

    /** Plays an HRTF or a measured room from a SOFA file or a WAV set, and returns any warnings for the user. */
    public synchronized List<String> loadHrtf(Path file) {
        HrtfFile read = checked(() -> HrtfFile.read(file));
        graph.setAssets(graph.assets().withHrtf(read.hrtf()));
        return read.warnings(mirrorOn());
    }

    /** Corrects the headphones from equaliser text or an impulse response, and returns any warnings for the user. */
    public synchronized List<String> loadHeadphoneEq(Path file) {
        HeadphoneFile read = checked(() -> HeadphoneFile.read(file));
        graph.setAssets(graph.assets().withHeadphones(read));
        return read.warnings(mirrorOn());
    }

    /** Goes back to the built-in HRTF, with no headphone correction. */
    public synchronized void unloadFiles() {
        graph.setAssets(Assets.builtIn());
    }

    /**
     * In real time, {@link #process} never waits, and a change that needs new tables is heard once they are built.
     * Otherwise, as at first, it waits for them, so that the output is the same on every run. Call this before the audio
     * thread starts: the first call loads what that thread will need.
     */
    public void setRealTime(boolean realTime) {
        if (realTime) {
            Preload.from(Engine.class);
        }
        graph.setOffline(!realTime);
    }

    /**
     * Renders the first {@code frames} of each row, any number at a time, without allocating. {@code in} has a row for
     * each input channel, and {@code out} at least {@link #outputChannels} rows. They may share rows.
     */
    public void process(float[][] in, float[][] out, int frames) {
        if (frames < 0
                || !holds(in, inputChannels, frames)
                || !holds(out, Math.max(out.length, outputChannels()), frames)) {
            throw new IllegalArgumentException("process needs " + inputChannels + " input and " + outputChannels()
                    + " output rows of " + frames + " frames");
        }
        graph.process(in, out, 0, frames);
    }

    /** Forgets all sound, keeps the settings, and starts a new stream. */
    public void reset() {
        graph.reset();
    }

    /** Two, unless {@code output} names a wider format. */
    public int outputChannels() {
        graph.settle();
        return graph.outputChannels();
    }

    /** The frames by which the output lags the input. It depends on the input's format and its decoder. */
    public int latencyFrames() {
        graph.settle();
        return graph.latencyFrames();
    }

    /** How long the output may sound after the input has stopped, beyond the latency. */
    public double tailSeconds() {
        graph.settle();
        return graph.tailSeconds();
    }

    /** Why the engine is not playing what the settings ask for, in words for the user; empty when it is. */
    public String problem() {
        graph.settle();
        return graph.problem();
    }

    /** Ends the engine's worker thread. */
    @Override
    public void close() {
        graph.close();
    }

    private boolean mirrorOn() {
        return graph.setting(ListenerParameters.HRTF_MIRROR) != 0;
    }

    private static boolean holds(float[][] rows, int count, int frames) {
        for (int row = 0; row < count; row++) {
            if (row >= rows.length || rows[row].length < frames) {
                return false;
            }
        }
        return true;
    }

    // The public API names only its own types and the JDK's.
    private static <T> T checked(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
