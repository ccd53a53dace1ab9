package tragus.bridge;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tragus.dsp.BadInputException;
import tragus.io.InputFiles;
import tragus.settings.Preset;

/** The user's preset files, as the editor wants them: a name, and the text of each value to set. */
final class EditorPresets {
    private static final int MOST_LISTED = 200;

    private EditorPresets() {}

    /** A file that cannot be read is listed with its error, which shows if it is chosen. */
    static Map<String, Object> list(Path folder) {
        File[] files = folder.toFile()
                .listFiles(file -> InputFiles.extension(file.toPath()).equals("json"));
        List<Object> presets = new ArrayList<>();
        if (files != null) {
            Arrays.stream(files).sorted().limit(MOST_LISTED).map(File::toPath).forEach(path -> {
                try {
                    presets.add(load(path));
                } catch (BadInputException refusal) {
                    presets.add(Map.of("name", InputFiles.stem(path), "error", String.valueOf(refusal.getMessage())));
                }
            });
        }
        return Map.of("presets", presets);
    }

    static Map<String, Object> load(Path path) {
        return describe(Preset.read(path));
    }

    static Map<String, Object> save(Path path, float[] values) {
        Preset preset = Preset.capture(InputFiles.stem(path), "", values);
        preset.write(path);
        return describe(preset);
    }

    private static Map<String, Object> describe(Preset preset) {
        Map<String, String> values = preset.settings().entrySet().stream()
                .collect(Collectors.toMap(
                        value -> value.getKey().id(), value -> value.getKey().format(value.getValue())));
        return Map.of("name", preset.name(), "values", values);
    }
}
