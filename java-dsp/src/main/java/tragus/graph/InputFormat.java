package tragus.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;
import tragus.settings.MixParameters;

/**
 * What the input channels are taken to carry.
 *
 * @param id a choice of {@code input} other than {@code auto}
 * @param channels how many of the input's channels play
 * @param speakers for a bed, the speaker of each channel; more than {@code channels} where the input is too narrow
 */
public record InputFormat(String id, int channels, List<Speaker> speakers, Basis basis) {
    public static final String OBJECTS = "objects";

    private static final String AUTO = "auto";
    private static final String AMBIX = "ambix";
    private static final Set<Integer> PLAIN_COUNTS = Set.of(1, 2, 4, 6, 8, 9, 12);

    /** How the format was arrived at. */
    public enum Basis {
        NAMED("as set"),
        HEADER("as its source declares"),
        LABELS("from the channel labels"),
        COUNT("from the number of channels"),
        /** Several formats fit, or none: the command asks, and the plugin plays the likeliest. */
        GUESS("a guess from the number of channels");

        private final String words;

        Basis(String words) {
            this.words = words;
        }
    }

    /** {@code input} and {@code order} are those parameters' choices. */
    public static InputFormat of(Wiring wiring, String input, String order) {
        if (!input.equals(AUTO)) {
            return named(wiring, input, order, Basis.NAMED, wiring.inputChannels());
        }
        int count = Math.max(1, Math.min(wiring.inputChannels(), wiring.likelyChannels()));
        if (!wiring.declaredInput().isEmpty()) {
            return named(wiring, wiring.declaredInput(), order, Basis.HEADER, count);
        }
        if (!wiring.labels().isEmpty()) {
            return named(wiring, narrowestFor(wiring.labels()).id(), order, Basis.LABELS, count);
        }
        Basis basis = PLAIN_COUNTS.contains(count) ? Basis.COUNT : Basis.GUESS;
        return named(wiring, candidates(count).get(0), order, basis, count);
    }

    /** The choices of {@code input} that fit this many channels, the likeliest first. */
    public static List<String> candidates(int channels) {
        List<String> ids = new ArrayList<>();
        if (channels == 4 || channels == 9 || channels == 16) {
            ids.add(AMBIX);
        }
        Arrays.stream(Layout.values())
                .filter(layout -> layout.channels() == channels)
                .sorted(Comparator.comparing(layout -> !layout.has(Speaker.REAR_LEFT)))
                .forEach(layout -> ids.add(layout.id()));
        if (channels == 3) {
            ids.add("fuma");
        }
        ids.add(OBJECTS);
        ids.retainAll(MixParameters.INPUT.choices());
        return ids;
    }

    public Optional<Layout> layout() {
        return Layout.named(id);
    }

    /** Such as {@code 5.1, from the number of channels}. */
    public String description() {
        String shortfall = speakers.size() > channels
                ? "; only " + channels + " of its " + speakers.size() + " channels arrive"
                : "";
        return id + ", " + basis.words + shortfall;
    }

    private static InputFormat named(Wiring wiring, String id, String order, Basis basis, int available) {
        Optional<Layout> layout = Layout.named(id);
        if (layout.isEmpty()) {
            return new InputFormat(id, available, List.of(), basis);
        }
        List<Speaker> labels = withSidesFirst(wiring.labels());
        boolean labelsFit =
                !labels.isEmpty() && (basis == Basis.LABELS || labels.stream().allMatch(layout.get()::has));
        List<Speaker> speakers = !order.equals(AUTO)
                ? ChannelOrder.valueOf(order.toUpperCase(Locale.ROOT)).of(layout.get())
                : labelsFit ? labels : ChannelOrder.WAV.of(layout.get());
        return new InputFormat(id, Math.min(available, speakers.size()), speakers, basis);
    }

    // The narrowest of the layouts that know the most of these speakers.
    private static Layout narrowestFor(List<Speaker> labels) {
        List<Speaker> speakers = withSidesFirst(labels);
        return Stream.of(Layout.values())
                .min(Comparator.comparingLong((Layout layout) ->
                                -speakers.stream().filter(layout::has).count())
                        .thenComparingInt(Layout::channels))
                .orElseThrow();
    }

    // A lone surround pair is labelled as the rear one as often as the side one.
    private static List<Speaker> withSidesFirst(List<Speaker> labels) {
        if (labels.contains(Speaker.SIDE_LEFT) || labels.contains(Speaker.SIDE_RIGHT)) {
            return labels;
        }
        return labels.stream()
                .map(label -> label == Speaker.REAR_LEFT
                        ? Speaker.SIDE_LEFT
                        : label == Speaker.REAR_RIGHT ? Speaker.SIDE_RIGHT : label)
                .toList();
    }
}
