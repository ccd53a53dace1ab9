package tragus.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.acoustics.RoomMeasurement;
import tragus.acoustics.RoomMeasurement.Band;
import tragus.dsp.BadInputException;
import tragus.hrtf.Brirs;
import tragus.hrtf.Measurements;
import tragus.hrtf.Survey;
import tragus.io.InputFiles;
import tragus.io.RoomResponses;
import tragus.settings.RoomFit;

/** {@code tragus fit}: the three curves of a measured room, as a preset and as a table beside what was measured. */
@Command(name = "fit", description = "Makes a preset that matches a measured room.")
final class FitCommand implements Runnable {
    // About where the default room hands over from its reflections to its reverb.
    private static final double LATE_START_SECONDS = 0.02;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "BRIR", description = "A BRIR set, or a room's impulse response in one or two channels.")
    Path input = Path.of("");

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "ROOM.json",
            description = "The preset to write.")
    Path output = Path.of("");

    @Override
    public void run() {
        WrongCall.refuseSame(output, input);
        Measurements set = RoomResponses.read(input);
        if (!Survey.of(set).room()) {
            throw new BadInputException(input + ": holds no room: its responses are too short, or do not decay");
        }
        List<Band> bands = RoomMeasurement.of(Brirs.someResponses(set), set.rateHz(), LATE_START_SECONDS);
        if (bands.stream().noneMatch(band -> band.t60Seconds() > 0)) {
            throw new BadInputException(input + ": its decay is too short or too noisy to measure");
        }
        RoomFit fit = RoomFit.of(bands);
        fit.preset(InputFiles.stem(output), "Fitted to " + set.name() + ".").write(output);
        print(bands, fit.curves(), spec.commandLine().getOut());
    }

    private static void print(List<Band> bands, RoomCurves curves, PrintWriter out) {
        out.println("  Octave       T60 (s)       Direct/Late (dB)      Coherence");
        out.println("    (Hz)     room   preset     room   preset     room   preset");
        for (Band band : bands) {
            double hz = band.centreHz();
            out.printf(Locale.ROOT, "%8d", Octaves.nominalHz(band.octave()));
            for (double figure : new double[] {
                band.t60Seconds(), curves.t60Seconds(hz),
                band.directToLateDb(), curves.directToLateDb(hz),
                band.coherence(), curves.coherence(hz)
            }) {
                out.print(Double.isFinite(figure) ? String.format(Locale.ROOT, "%9.2f", figure) : "        -");
            }
            out.println();
        }
    }
}
