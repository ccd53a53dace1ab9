package tragus.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.settings.Preset;

/** {@code tragus params}: the parameter table, for people or for scripts. */
@Command(name = "params", description = "Lists the parameters, with their ranges and defaults.")
final class ParamsCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(names = "--json", description = "Prints JSON.")
    boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(
                    Json.of(Parameters.ALL.stream().map(ParamsCommand::fields).toList()));
            return;
        }
        String group = "";
        for (Parameter parameter : Parameters.ALL) {
            if (!parameter.group().equals(group)) {
                out.println((group.isEmpty() ? "" : "\n") + parameter.group());
                group = parameter.group();
            }
            out.printf(
                    "  %-18s %s; default %s%n",
                    parameter.id(), parameter.range(), parameter.format(parameter.initial()));
            out.printf("  %-18s %s%n", "", parameter.help());
        }
    }

    private static Map<String, Object> fields(Parameter parameter) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("id", parameter.id());
        fields.put("name", parameter.name());
        fields.put("group", parameter.group());
        fields.put("kind", parameter.kind().name().toLowerCase(Locale.ROOT));
        boolean choice = parameter.kind() == Parameter.Kind.CHOICE;
        if (choice) {
            fields.put("choices", List.copyOf(parameter.choices()));
        } else {
            fields.put("unit", parameter.unit());
            fields.put("min", parameter.min());
            fields.put("max", parameter.max());
        }
        boolean named = choice || parameter.initial() == Parameter.OFF;
        fields.put("default", named ? parameter.format(parameter.initial()) : (Object) parameter.initial());
        fields.put("in_presets", Preset.SCOPE.contains(parameter));
        fields.put("help", parameter.help());
        return fields;
    }
}
