package tragus.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tragus.downmix.Fold;
import tragus.dsp.BadInputException;
import tragus.dsp.Decibels;
import tragus.graph.InputFormat;
import tragus.io.AudioFormat;
import tragus.io.AudioInfo;
import tragus.io.AudioReader;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.io.SpatialEncoding;
import tragus.io.SpatialHeader;
import tragus.io.SpatialWriter;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** {@code tragus encode}. */
@Command(
        name = "encode",
        description = {
            "Turns 5.1 into a stereo file that plays anywhere, with a small OUT.spatial beside it from which"
                    + " 'tragus render' restores the surround image.",
            "Wider beds are folded to 5.1, and the LFE joins the centre. --set takes input, order and lfe."
        },
        sortOptions = false)
final class EncodeCommand implements Runnable {
    private static final List<Parameter> SETTABLE =
            List.of(MixParameters.INPUT, MixParameters.ORDER, MixParameters.LFE);

    @Spec
    CommandSpec spec = CommandSpec.create();

    @picocli.CommandLine.Parameters(index = "0", paramLabel = "IN", description = "A surround bed.")
    Path input = Path.of("");

    @picocli.CommandLine.Parameters(index = "1", paramLabel = "OUT", description = "A .wav, .flac or .caf file.")
    Path output = Path.of("");

    @Option(
            names = "--residual",
            description = "Also keeps what prediction misses of the centre; the side file grows by a 16-bit channel.")
    boolean residual;

    @Mixin
    SettingOptions settings = new SettingOptions();

    @Mixin
    DepthOption depth = new DepthOption();

    @Override
    public void run() {
        float[] values = values();
        AudioFormat format = depth.formatOf(output);
        Path side = SideData.beside(output);
        WrongCall.refuseSame(output, input);
        WrongCall.refuseSame(side, input);
        AudioInfo info;
        try (AudioReader reader = AudioReader.open(input)) {
            info = reader.info();
        }
        InputFormat bed = Inputs.format(input, Inputs.wiring(input, info, 2), values);
        if (bed.layout().filter(Fold::takes).isEmpty()) {
            throw new BadInputException(
                    input + ": is " + bed.description() + "; encode takes a bed with surrounds, such as 5.1");
        }
        float lfeGain = (float) Decibels.toGain(values[Parameters.indexOf(MixParameters.LFE)]);
        SpatialEncoding encoding = new SpatialEncoding(input, bed.speakers(), lfeGain, residual);
        SpatialHeader header = encoding.header();
        try (AudioWriter stereo = AudioWriter.create(output, format, info.rateHz(), 2, ChannelLabels.NONE);
                SpatialWriter cues = new SpatialWriter(side, header);
                Progress progress = Progress.start(input, info)) {
            encoding.write(stereo, cues, progress::reach);
            stereo.commit();
            cues.commit();
        }
        report(info, bed, header, side);
    }

    private float[] values() {
        float[] values = settings.applyTo(Parameters.defaults());
        for (Parameter parameter : Parameters.ALL) {
            if (values[Parameters.indexOf(parameter)] != parameter.initial() && !SETTABLE.contains(parameter)) {
                throw new WrongCall("encode can set input, order and lfe; " + parameter.id() + " belongs to render");
            }
        }
        return values;
    }

    private void report(AudioInfo info, InputFormat bed, SpatialHeader header, Path side) {
        Messages messages = Messages.of(spec);
        double seconds = (double) header.frames() / header.rateHz();
        messages.say(String.format(
                Locale.ROOT,
                "%s: %s -> %s: stereo, %.1f s, and %s: %.1f kbit/s",
                input,
                Inputs.describe(bed),
                output,
                seconds,
                side,
                side.toFile().length() * Byte.SIZE / seconds / 1000));
        if (header.gain() < 1) {
            messages.warn(String.format(
                    Locale.ROOT,
                    "%s: lowered by %.1f dB so as not to clip; render restores the level",
                    output,
                    -Decibels.fromGain(header.gain())));
        }
        info.notes().forEach(note -> messages.warn(input + ": " + note));
    }
}
