package tragus.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tragus.graph.Assets;
import tragus.hrtf.Hrtf;
import tragus.io.HeadphoneFile;
import tragus.io.HrtfFile;
import tragus.settings.ListenerParameters;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** The options that describe the listener. */
final class ListenerOptions {
    private static final int LEAST_TRAGUS_MM = 80;
    private static final int MOST_TRAGUS_MM = 220;

    @Option(names = "--hrtf", paramLabel = "FILE", description = "Your own HRTF or measured room: SOFA, or a WAV set.")
    @Nullable
    Path hrtf;

    @Option(
            names = "--headphone-eq",
            paramLabel = "FILE",
            description = "A correction for your headphones: AutoEq or Equalizer APO text, or an impulse response.")
    @Nullable
    Path headphoneEq;

    @Option(
            names = "--tragus-distance",
            paramLabel = "MM",
            description = "The distance between your tragi, from which itd_scale is set to suit the HRTF.")
    @Nullable
    Double tragusMm;

    /** The files named, which no output may replace. */
    List<Path> files() {
        return Stream.of(hrtf, headphoneEq).filter(Objects::nonNull).toList();
    }

    /**
     * Reads the files, and fits {@code values} to the listener. What the user should know goes to {@code warnings}, to
     * be said after the render.
     */
    Assets load(float[] values, List<String> warnings) {
        Assets assets = Assets.builtIn();
        boolean mirrorOn = values[Parameters.indexOf(ListenerParameters.HRTF_MIRROR)] != 0;
        if (hrtf != null) {
            HrtfFile file = HrtfFile.read(hrtf);
            file.warnings(mirrorOn).forEach(warning -> warnings.add(hrtf + ": " + warning));
            assets = assets.withHrtf(file.hrtf());
        }
        if (headphoneEq != null) {
            HeadphoneFile file = HeadphoneFile.read(headphoneEq);
            file.warnings(mirrorOn).forEach(warning -> warnings.add(headphoneEq + ": " + warning));
            assets = assets.withHeadphones(file);
        }
        if (tragusMm != null) {
            values[Parameters.indexOf(MixParameters.ITD_SCALE)] = itdScale(assets.hrtf(), tragusMm);
        }
        return assets;
    }

    private static float itdScale(Hrtf set, double mm) {
        if (!(mm >= LEAST_TRAGUS_MM && mm <= MOST_TRAGUS_MM)) {
            throw new WrongCall("--tragus-distance takes " + LEAST_TRAGUS_MM + " to " + MOST_TRAGUS_MM + " mm");
        }
        Parameter scale = MixParameters.ITD_SCALE;
        return (float) Math.max(scale.min(), Math.min(scale.max(), set.itdScaleFor(mm)));
    }
}
