package tragus.graph;

import java.util.List;
import tragus.ambisonics.Harmonics;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;
import tragus.settings.AmbisonicParameters;

/**
 * What the output channels carry.
 *
 * @param id a choice of {@code output}
 * @param speakers for a bed, the speaker of each channel, in WAVE order; otherwise empty
 */
public record OutputFormat(String id, int channels, List<Speaker> speakers) {
    public static final OutputFormat BINAURAL = new OutputFormat(AmbisonicParameters.BINAURAL, 2, List.of());

    static OutputFormat named(String id) {
        if (id.equals(AmbisonicParameters.AMBIX3)) {
            return new OutputFormat(id, Harmonics.MAX_CHANNELS, List.of());
        }
        return Layout.named(id)
                .map(layout -> new OutputFormat(id, layout.channels(), ChannelOrder.WAV.of(layout)))
                .orElse(BINAURAL);
    }
}
