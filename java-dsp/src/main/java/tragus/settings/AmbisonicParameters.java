package tragus.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tragus.geometry.Layout;
import tragus.settings.Parameter.Group;

/** How Ambisonic input is decoded, and to what. */
public final class AmbisonicParameters {
    /** The choice of {@link #OUTPUT} for headphones. */
    public static final String BINAURAL = "binaural";

    /** The choice of {@link #OUTPUT} for third-order AmbiX. */
    public static final String AMBIX3 = "ambix3";

    private static final Group AMBISONICS = new Group("Ambisonics");

    public static final Parameter DECODER = AMBISONICS.choice(
            "decoder",
            "Ambisonic Decoder",
            List.of("parametric", "linear"),
            "parametric",
            "parametric sharpens first-order input; linear has little latency, and plays every higher order.");
    public static final Parameter FRAME = AMBISONICS.choice(
            "decoder_frame",
            "Decoder Frame",
            List.of("1024", "2048", "4096", "8192"),
            "2048",
            "The parametric decoder's frame, in samples at 48 kHz. Its latency is one and a half frames.");
    public static final Parameter MAX_ORDER = AMBISONICS.choice(
            "ambisonic_order",
            "Ambisonic Order",
            List.of("auto", "horizontal", "first", "second", "third"),
            "auto",
            "The highest order to play, for a bus wider than the recording; horizontal is three-channel B-format.");
    public static final Parameter OUTPUT = AMBISONICS.choice(
            "output",
            "Output Format",
            outputs(),
            BINAURAL,
            "What Ambisonic input is decoded to: headphones, loudspeakers or third-order AmbiX.");

    static final List<Parameter> ALL = List.of(DECODER, FRAME, MAX_ORDER, OUTPUT);

    private AmbisonicParameters() {}

    private static List<String> outputs() {
        return Stream.of(Stream.of(BINAURAL), Arrays.stream(Layout.values()).map(Layout::id), Stream.of(AMBIX3))
                .flatMap(names -> names)
                .toList();
    }
}
