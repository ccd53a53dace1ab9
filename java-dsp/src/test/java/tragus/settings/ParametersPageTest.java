package tragus.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Writes the manual's page of parameters from the table, or checks that it is up to date. */
class ParametersPageTest {
    private static final Path PAGE = Path.of("../docs/parameters.md");
    private static final String COMMAND = "TRAGUS_REGENERATE=1 mvn -q test -Dtest=ParametersPageTest";
    private static final String INTRODUCTION = """
            # Parameters

            <!-- Generated from the parameter table by: %s -->

            An id names a parameter in `--set`, presets, automation tables and the library; the name is what a host shows.
            Ids and ranges keep working in later releases. `tragus params` prints the same list.

            A value may carry its unit (`-6 dB`, `30°`). A level is `off`, or a number of decibels. A choice is given by name.
            Azimuth is positive to the left and elevation upward. Loading a preset sets the parameters marked "yes", and
            leaves the others alone.
            """;

    @Test
    void thePageMatchesTheTable() throws IOException {
        if (System.getenv("TRAGUS_REGENERATE") != null) {
            Files.writeString(PAGE, page());
        }
        assertThat(Files.readString(PAGE))
                .withFailMessage("docs/parameters.md is out of date. In the project's folder, run: %s", COMMAND)
                .isEqualToNormalizingNewlines(page());
    }

    private static String page() {
        // The objects differ only in their number.
        Map<String, List<String>> rowsByGroup = Parameters.ALL.stream()
                .collect(Collectors.groupingBy(
                        parameter -> parameter
                                .group()
                                .replaceFirst(
                                        "^Object \\d+$",
                                        "Objects, with N from 1 to " + ObjectParameters.OBJECTS.size()),
                        LinkedHashMap::new,
                        Collectors.mapping(ParametersPageTest::row, Collectors.toList())));
        StringBuilder page = new StringBuilder(INTRODUCTION.formatted(COMMAND));
        rowsByGroup.forEach((group, rows) -> {
            page.append("\n## ").append(group).append("\n\n| Id | Name | Values | Default | In presets | Meaning |\n");
            page.append("| --- | --- | --- | --- | --- | --- |\n");
            rows.stream().distinct().forEach(page::append);
        });
        return page.toString();
    }

    private static String row(Parameter parameter) {
        return "| `%s` | %s | %s | %s | %s | %s |\n"
                .formatted(
                        parameter.id().replaceFirst("^obj\\d+", "objN"),
                        parameter.name().replaceFirst("^Object \\d+", "Object N"),
                        parameter.range(),
                        parameter.format(parameter.initial()),
                        Preset.SCOPE.contains(parameter) ? "yes" : "",
                        parameter.help().replace("|", "\\|"));
    }
}
