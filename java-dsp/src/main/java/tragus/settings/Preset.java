package tragus.settings;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tragus.dsp.BadInputException;
import tragus.io.InputFiles;
import tragus.io.OutputFile;
import tragus.io.TextFile;

/**
 * A room, as stored values.
 *
 * <p>Loading one sets all of {@link #SCOPE}, to the default where the preset is silent, so the room never depends on
 * the one before. The input, the head, the objects and the output stay as they are unless the preset names them, which
 * no factory preset does.
 *
 * @param values only those that the preset names
 */
public record Preset(String name, String description, Map<Parameter, Float> values) {
    /** The factory preset that equals the defaults. */
    public static final String DEFAULT_NAME = "studio";

    /** The parameters that make up a room. */
    public static final List<Parameter> SCOPE = Stream.concat(
                    Stream.of(
                            MixParameters.DISTANCE,
                            MixParameters.DISTANCE_LAW,
                            MixParameters.DIRECT,
                            MixParameters.EARLY,
                            MixParameters.LATE),
                    RoomParameters.ALL.stream())
            .toList();

    public Preset {
        values.forEach(Parameter::checked);
        values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** The room in {@code allValues}, which are in the order of {@link Parameters#ALL}. */
    public static Preset capture(String name, String description, float[] allValues) {
        Map<Parameter, Float> values = new LinkedHashMap<>();
        SCOPE.forEach(parameter -> values.put(parameter, allValues[Parameters.indexOf(parameter)]));
        return new Preset(name, description, values);
    }

    /** The presets that come with Tragus: the default first, and then by length of reverb. */
    public static List<Preset> factory() {
        return FactoryPresets.all();
    }

    /** A factory preset, in any letter case, or else a file. */
    public static Preset load(String nameOrFile) {
        return FactoryPresets.find(nameOrFile).orElseGet(() -> {
            Path path = Path.of(nameOrFile);
            if (!Files.exists(path)
                    && path.getParent() == null
                    && InputFiles.extension(path).isEmpty()) {
                throw new BadInputException("there is no preset or file '" + nameOrFile + "'; the presets are "
                        + String.join(", ", factory().stream().map(Preset::name).toList()));
            }
            return read(path);
        });
    }

    public static Preset read(Path path) {
        return PresetJson.parse(TextFile.read(path, InputFiles.MEGABYTE), InputFiles.stem(path));
    }

    /** Writes the file whole or not at all. It is read back under the file's own name. */
    public void write(Path path) {
        OutputFile.write(path, toJson());
    }

    public String toJson() {
        return PresetJson.format(this);
    }

    /** Every value that loading this preset sets. */
    public Map<Parameter, Float> settings() {
        Map<Parameter, Float> settings = new LinkedHashMap<>();
        SCOPE.forEach(parameter -> settings.put(parameter, parameter.initial()));
        settings.putAll(values);
        return settings;
    }

    /** Loads this preset into {@code allValues}, in the order of {@link Parameters#ALL}, and returns them. */
    public float[] applyTo(float[] allValues) {
        settings().forEach((parameter, value) -> allValues[Parameters.indexOf(parameter)] = value);
        return allValues;
    }

    public float valueOf(Parameter parameter) {
        return values.getOrDefault(parameter, parameter.initial());
    }
}
