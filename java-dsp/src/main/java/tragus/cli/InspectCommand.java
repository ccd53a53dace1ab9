package tragus.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tragus.io.InputFiles;
import tragus.io.ResponseSets;

/** {@code tragus inspect}: what a file is, and what Tragus will do with it. */
@Command(name = "inspect", description = "Describes a SOFA file, an impulse response or an audio file.")
final class InspectCommand implements Runnable {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "The file to describe.")
    Path file = Path.of("");

    @Option(names = "--json", description = "Prints JSON.")
    boolean json;

    @Option(names = "--plot", paramLabel = "OUT.png", description = "Also draws the grid and ITD, decay or levels.")
    @Nullable
    Path plot;

    @Override
    public void run() {
        if (plot != null) {
            WrongCall.refuseSame(plot, file);
            if (!InputFiles.extension(plot).equals("png")) {
                throw new WrongCall(plot + ": a plot's name must end in .png");
            }
        }
        Report report = new Report().put("file", file.toString());
        if (ResponseSets.isSofa(file)) {
            SetReport.describe(file, report);
        } else {
            AudioReport.describe(file, report);
        }
        if (plot != null) {
            Plot.write(plot, Messages.printable(String.valueOf(file.getFileName())), report.panels());
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(report.json());
        } else {
            report.lines().forEach(out::println);
        }
    }
}
