package tragus.graph;

import java.util.List;
import tragus.dsp.BadInputException;
import tragus.geometry.Source;
import tragus.geometry.Speaker;

/**
 * What the host or the file says of the channels.
 *
 * @param labels a speaker for each of the first channels, or none at all
 * @param likelyChannels the count that {@code input=auto} goes by, where a host passes more channels than it fills
 * @param declaredInput the format that a file's header names, such as {@code fuma}, or empty
 * @param outputChannels how many the caller can take; {@link Graph#outputChannels} says how many carry sound
 */
public record Wiring(
        int inputChannels, List<Speaker> labels, int likelyChannels, String declaredInput, int outputChannels) {
    public static final int MAX_OUTPUT_CHANNELS = 16;

    public Wiring {
        if (inputChannels < 1 || inputChannels > Source.MAX_COUNT) {
            throw new BadInputException(
                    "the input has " + inputChannels + " channels; Tragus takes 1 to " + Source.MAX_COUNT);
        }
        if (outputChannels < 2 || outputChannels > MAX_OUTPUT_CHANNELS) {
            throw new BadInputException(
                    "the output has " + outputChannels + " channels; Tragus gives 2 to " + MAX_OUTPUT_CHANNELS);
        }
        labels = List.copyOf(labels);
    }

    /** Unlabelled channels to two ears. */
    public static Wiring of(int inputChannels) {
        return new Wiring(inputChannels, List.of(), inputChannels, "", 2);
    }
}
