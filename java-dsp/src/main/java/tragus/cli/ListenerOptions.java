package tragus.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tragus.graph.Assets;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Measurements;
import tragus.io.ResponseSets;

/** The options that name the listener's own files. */
final class ListenerOptions {
    @Option(names = "--hrtf", paramLabel = "FILE", description = "Your own HRTF or measured room: SOFA, or a WAV set.")
    @Nullable
    Path hrtf;

    /** The files named, which no output may replace. */
    List<Path> files() {
        return Optional.ofNullable(hrtf).stream().toList();
    }

    /** Reads the files. What the user should know of them goes to {@code warnings}, to be said after the render. */
    Assets load(List<String> warnings) {
        if (hrtf == null) {
            return Assets.builtIn();
        }
        Measurements measurements = ResponseSets.read(hrtf);
        measurements.notes().forEach(note -> warnings.add(hrtf + ": " + note));
        return new Assets(Hrtf.of(measurements));
    }
}
