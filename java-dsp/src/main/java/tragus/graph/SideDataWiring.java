package tragus.graph;

import java.util.List;
import tragus.downmix.StreamDecoder;

/** Tells a graph that its inputs are the channels of a {@link StreamDecoder}. No choice of {@code input} does. */
public final class SideDataWiring {
    static final String PLAIN = "stereo with side data";
    static final String WITH_RESIDUAL = "stereo with side data and residual";

    private SideDataWiring() {}

    public static Wiring of(boolean withResidual, int outputChannels) {
        int channels = StreamDecoder.CHANNELS;
        return new Wiring(channels, List.of(), channels, withResidual ? WITH_RESIDUAL : PLAIN, outputChannels);
    }

    static boolean isInput(String id) {
        return id.equals(PLAIN) || id.equals(WITH_RESIDUAL);
    }
}
