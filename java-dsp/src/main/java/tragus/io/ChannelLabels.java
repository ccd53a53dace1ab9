package tragus.io;

import java.util.List;
import tragus.geometry.Speaker;

/**
 * What a file says that its channels are for.
 *
 * @param speakers one for each channel, or none
 * @param ambisonics {@code ambix}, {@code n3d} or {@code fuma}, or empty
 */
public record ChannelLabels(List<Speaker> speakers, String ambisonics) {
    public static final ChannelLabels NONE = new ChannelLabels(List.of(), "");
    public static final ChannelLabels AMBIX = new ChannelLabels(List.of(), "ambix");
    public static final ChannelLabels N3D = new ChannelLabels(List.of(), "n3d");
    public static final ChannelLabels FUMA = new ChannelLabels(List.of(), "fuma");

    public static ChannelLabels of(List<Speaker> speakers) {
        return new ChannelLabels(List.copyOf(speakers), "");
    }

    /** Such as {@code L R C LFE Ls Rs} or {@code fuma}; empty if there are none. */
    public String text() {
        return speakers.isEmpty() ? ambisonics : SpeakerCodes.names(speakers);
    }
}
