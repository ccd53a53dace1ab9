package tragus.bridge;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.geometry.Source;
import tragus.graph.InputFormat;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.settings.Preset;

/** The build's step that writes the tables of the shim's plugin/Table.h as C++, so that a scan starts no JVM. */
public final class Export {
    /** The shim's own parameter, which follows the engine's. */
    private static final Parameter BYPASS = new Parameter(
            "bypass",
            "Bypass",
            "Levels",
            Parameter.Kind.CHOICE,
            "",
            0,
            1,
            0,
            List.of("off", "on"),
            "Plays a plain stereo downmix, with the same latency.");

    private Export() {}

    /** Takes the file to write. One that is up to date is left alone, which spares compiling it. */
    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        String source = source();
        if (!Files.exists(file) || !Files.readString(file).equals(source)) {
            Files.writeString(file, source);
        }
    }

    static String source() {
        if (Parameters.ALL.size() > SharedBlock.MAX_VALUES) {
            throw new IllegalStateException("the parameter table has outgrown SharedBlock.MAX_VALUES");
        }
        Stream<Parameter> parameters = Stream.concat(Parameters.ALL.stream(), Stream.of(BYPASS));
        Stream<String> beds = Arrays.stream(Layout.values())
                .flatMap(layout -> Arrays.stream(ChannelOrder.values()).map(order -> bed(layout, order)));
        Stream<String> likeliest = IntStream.rangeClosed(1, Source.MAX_COUNT)
                .mapToObj(channels -> quoted(InputFormat.candidates(channels).get(0)));
        return "// Written by tragus.bridge.Export.\n#include \"plugin/Table.h\"\n#include <cmath>\n"
                + "namespace tragus::table {\n"
                + table("Parameter", "parameters", parameters.map(Export::row))
                + table("Program", "programs", Preset.factory().stream().map(Export::program))
                + table("Bed", "beds", beds)
                + table("std::string", "likeliestInputs", likeliest)
                + "}\n";
    }

    // Never destroyed: a host may exit while its audio thread still runs.
    private static String table(String type, String name, Stream<String> rows) {
        return "const std::vector<" + type + ">& " + name + "() {\nstatic const auto* rows = new std::vector<" + type
                + ">{\n" + rows.collect(Collectors.joining(",\n")) + "};\nreturn *rows;\n}\n";
    }

    private static String row(Parameter parameter) {
        return braced(Stream.of(
                quoted(parameter.id()),
                quoted(parameter.name()),
                quoted(parameter.group()),
                "Kind::" + parameter.kind().name().toLowerCase(Locale.ROOT),
                quoted(parameter.unit()),
                number(parameter.min()),
                number(parameter.max()),
                number(parameter.initial()),
                strings(parameter.choices().stream()),
                quoted(parameter.help())));
    }

    private static String program(Preset preset) {
        Stream<String> values = preset.settings().entrySet().stream()
                .map(value -> "{" + Parameters.indexOf(value.getKey()) + "U, " + number(value.getValue()) + "}");
        return braced(Stream.of(quoted(preset.name()), braced(values)));
    }

    private static String bed(Layout layout, ChannelOrder order) {
        return braced(Stream.of(
                quoted(layout.id()),
                quoted(order.name().toLowerCase(Locale.ROOT)),
                strings(order.of(layout).stream().map(Enum::name))));
    }

    private static String strings(Stream<String> texts) {
        return "std::vector<std::string>" + braced(texts.map(Export::quoted));
    }

    private static String braced(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "{", "}"));
    }

    private static String number(float value) {
        return value == Parameter.OFF ? "-INFINITY" : value + "F";
    }

    /** A C++ literal in UTF-8, whatever the compiler takes its source to be. */
    static String quoted(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
            if (unit < ' ' || unit == '"' || unit == '\\' || unit == '?') {
                literal.append(String.format(Locale.ROOT, "\\%03o", unit & 0xff));
            } else {
                literal.append((char) unit);
            }
        }
        return literal.append('"').toString();
    }
}
