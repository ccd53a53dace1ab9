package tragus.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** The {@code --set} option. */
final class SettingOptions {
    @Option(
            names = "--set",
            paramLabel = "ID=VALUE",
            description = "Sets a parameter; may be repeated. 'tragus params' lists them.")
    List<String> settings = new ArrayList<>();

    /** Writes the settings into {@code values}, which are in the order of the parameter table, and returns those. */
    float[] applyTo(float[] values) {
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new WrongCall("--set takes ID=VALUE, such as yaw=30, not '" + setting + "'");
            }
            Parameter parameter = WrongCall.unless(() -> Parameters.named(parts[0]));
            values[Parameters.indexOf(parameter)] = WrongCall.unless(() -> parameter.parse(parts[1].replace(',', '.')));
        }
        return values;
    }
}
