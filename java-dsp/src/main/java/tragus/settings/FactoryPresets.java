package tragus.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import tragus.io.TextFile;

/** The files of the presets folder, which the build copies to the class path. */
final class FactoryPresets {
    private static final String FOLDER = "tragus/presets/";
    private static final String SUFFIX = ".json";

    private FactoryPresets() {}

    static Optional<Preset> find(String name) {
        String id = name.strip().toLowerCase(Locale.ROOT);
        if (!id.matches("[a-z0-9_-]+")) {
            return Optional.empty();
        }
        try (InputStream stream = FactoryPresets.class.getResourceAsStream("/" + FOLDER + id + SUFFIX)) {
            return stream == null
                    ? Optional.empty()
                    : Optional.of(PresetJson.parse(TextFile.decode(id + SUFFIX, stream.readAllBytes()), id));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<Preset> all() {
        return fileNames().stream()
                .filter(file -> file.endsWith(SUFFIX))
                .flatMap(file -> find(file.substring(0, file.length() - SUFFIX.length())).stream())
                .sorted(Comparator.comparing((Preset preset) -> !preset.name().equals(Preset.DEFAULT_NAME))
                        .thenComparing(FactoryPresets::reverbSeconds)
                        .thenComparing(Preset::name))
                .toList();
    }

    private static float reverbSeconds(Preset preset) {
        return preset.valueOf(MixParameters.LATE) == Parameter.OFF ? 0 : preset.valueOf(RoomParameters.DECAY);
    }

    private static List<String> fileNames() {
        URL known = Objects.requireNonNull(
                FactoryPresets.class.getResource("/" + FOLDER + Preset.DEFAULT_NAME + SUFFIX),
                "the factory presets are missing");
        try {
            if (known.openConnection() instanceof JarURLConnection connection) {
                connection.setUseCaches(false);
                try (JarFile jar = connection.getJarFile()) {
                    return jar.stream()
                            .map(JarEntry::getName)
                            .filter(entry -> entry.startsWith(FOLDER))
                            .map(entry -> entry.substring(FOLDER.length()))
                            .toList();
                }
            }
            try (Stream<Path> files =
                    Files.list(Path.of(URI.create(known.toString())).resolveSibling(""))) {
                return files.map(file -> String.valueOf(file.getFileName())).toList();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
