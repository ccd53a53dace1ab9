package tragus.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.Parameters;
import tragus.settings.Preset;
import tragus.settings.RoomParameters;
import tragus.testing.Take;

class EditorFeedTest {
    private final EditorFeed feed = new EditorFeed(new Tracking(new Texts()), new Mutes());
    private int serial;

    @Test
    void aWaveFromTheLeftIsShownOnTheLeftOfTheRoomWhereverTheHeadPoints() {
        try (Graph graph = Take.dry("input=ambix", "yaw=50").graph(4)) {
            feed.prepared(graph, 48_000, Wiring.of(4));
            float[] noise = Take.noises(1, 8192)[0];
            float[] none = new float[noise.length];
            graph.process(new float[][] {noise, noise, none, none}, new float[2][noise.length], 0, noise.length);
            String view = ask("view", "", "input=ambix", "yaw=50");
            // Directions are passed on in 16 bits.
            assertThat(rows(view, "directions")).hasSizeGreaterThan(10).allSatisfy(found -> {
                assertThat(found[0]).isCloseTo(90, within(0.1));
                assertThat(found[1]).isCloseTo(0, within(0.1));
            });
            assertThat(rows(view, "head").get(0)).containsExactly(new double[] {50, 0, 0}, within(1e-4));
        }
    }

    @Test
    void theCurvesAreThoseOfTheValuesInTheRequest() {
        String curves = ask("curves", "", "decay=2", "decay_1000=1.5", "dlr=10", "coherence_high=0.3");
        assertThat(rows(curves, "octaves").get(4)).containsExactly(new double[] {1000, 3}, within(1e-3));
        assertThat(rows(curves, "level")).anySatisfy(point -> assertThat(point).containsExactly(1000, -10));
        assertThat(rows(curves, "coherence"))
                .anySatisfy(point -> assertThat(point).containsExactly(4000, 0.3));
    }

    @Test
    void aSavedPresetIsTheCommandsFileAndABrokenOneIsListedWithItsError(@TempDir Path folder) throws IOException {
        ask("save", folder.resolve("long.json").toString(), "decay=4");
        assertThat(Preset.load(folder.resolve("long.json").toString()).valueOf(RoomParameters.DECAY))
                .isEqualTo(4);
        Files.writeString(folder.resolve("broken.json"), "{");
        assertThat(ask("presets", folder.toString()))
                .contains("\"name\":\"long\"", "\"decay\":\"4\"", "\"name\":\"broken\"", "\"error\":");
        assertThat(ask("save", folder.resolve("no/such.json").toString())).contains("\"error\":", "such.json");
    }

    private String ask(String command, String argument, String... settings) {
        List<String> values = Parameters.ALL.stream()
                .map(parameter -> Arrays.stream(settings)
                        .filter(setting -> setting.startsWith(parameter.id() + "="))
                        .map(setting -> setting.substring(parameter.id().length() + 1))
                        .findFirst()
                        .orElse(parameter.format(parameter.initial())))
                .toList();
        return feed.ask(command + " " + serial++ + "\n" + String.join(" ", values) + "\n" + argument);
    }

    /** The innermost lists of numbers under a name. */
    private static List<double[]> rows(String json, String name) {
        String value = json.split("\"" + name + "\":", -1)[1].split("\"", -1)[0];
        return Pattern.compile("\\[([^\\[\\]]+)]")
                .matcher(value)
                .results()
                .map(row -> Arrays.stream(row.group(1).split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }
}
