package tragus.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tragus.dsp.Decibels;
import tragus.io.AudioFormat;
import tragus.io.AudioFormat.Depth;
import tragus.io.AudioWriter;

/** The {@code --depth} option, and the warning that goes with writing audio. */
final class DepthOption {
    @Option(
            names = "--depth",
            paramLabel = "16|24|32|float",
            description = "The output's samples. The default is float, or 24 for FLAC; 16 is dithered.")
    @Nullable
    String depth;

    AudioFormat formatOf(Path output) {
        Depth chosen = depth == null
                ? null
                : Arrays.stream(Depth.values())
                        .filter(known -> known.toString().equalsIgnoreCase(depth))
                        .findFirst()
                        .orElseThrow(() -> new WrongCall("--depth takes 16, 24, 32 or float, not '" + depth + "'"));
        return WrongCall.unless(() -> AudioFormat.of(output, chosen));
    }

    static void warnOfClipping(Path output, AudioFormat format, AudioWriter writer, Messages messages) {
        if (writer.samplesOver() > 0) {
            messages.warn(String.format(
                    Locale.ROOT,
                    "%s: %d samples %s; lower the gain by %.1f dB",
                    output,
                    writer.samplesOver(),
                    format.depth() == Depth.FLOAT ? "lie above full scale and will clip when played" : "are clipped",
                    Math.ceil(10 * Decibels.fromGain(writer.peak())) / 10));
        }
    }
}
