package tragus.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import tragus.settings.Preset;

/** {@code tragus presets}: one line for each factory room. */
@Command(name = "presets", description = "Lists the factory rooms.")
final class PresetsCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Override
    public void run() {
        for (Preset preset : Preset.factory()) {
            spec.commandLine().getOut().printf("%-16s %s%n", preset.name(), preset.description());
        }
    }
}
