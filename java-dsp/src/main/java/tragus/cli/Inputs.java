package tragus.cli;

import java.nio.file.Path;
import java.util.List;
import tragus.dsp.BadInputException;
import tragus.dsp.Timing;
import tragus.graph.InputFormat;
import tragus.graph.Wiring;
import tragus.io.AudioInfo;
import tragus.io.ChannelLabels;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** How the command takes an audio file's channels. Where the plugin would guess or make do, it refuses. */
final class Inputs {
    private Inputs() {}

    /** Refuses a rate or a number of channels past the engine's limits. */
    static Wiring wiring(Path input, AudioInfo info, int outputChannels) {
        try {
            Timing.checkRate(info.rateHz());
            ChannelLabels labels = info.labels();
            return new Wiring(info.channels(), labels.speakers(), info.channels(), labels.ambisonics(), outputChannels);
        } catch (BadInputException e) {
            throw new BadInputException(input + ": " + e.getMessage(), e);
        }
    }

    /** What the file plays as under {@code values}, which are in the order of the parameter table. */
    static InputFormat format(Path input, Wiring wiring, float[] values) {
        InputFormat format =
                InputFormat.of(wiring, text(MixParameters.INPUT, values), text(MixParameters.ORDER, values));
        int channels = wiring.inputChannels();
        String has = input + ": has " + channels + (channels == 1 ? " channel" : " channels");
        if (format.basis() == InputFormat.Basis.GUESS) {
            throw new WrongCall(has + " and no labels; " + advice(channels));
        }
        if (format.layout().isPresent() && format.speakers().size() != channels) {
            throw new WrongCall(
                    has + ", but " + format.id() + " has " + format.speakers().size() + "; " + advice(channels));
        }
        return format;
    }

    /** Such as {@code 5.1, from the channel labels (L R C LFE Ls Rs)}. */
    static String describe(InputFormat format) {
        String order = ChannelLabels.of(format.speakers()).text();
        return format.description() + (format.speakers().size() > 2 ? " (" + order + ")" : "");
    }

    static String text(Parameter parameter, float[] values) {
        return parameter.format(values[Parameters.indexOf(parameter)]);
    }

    private static String advice(int channels) {
        List<String> candidates = InputFormat.candidates(channels);
        return "say what it carries with --set input=" + String.join(" or input=", candidates);
    }
}
