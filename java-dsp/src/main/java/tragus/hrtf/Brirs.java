package tragus.hrtf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import tragus.dsp.BadInputException;
import tragus.dsp.Resampler;
import tragus.geometry.Direction;
import tragus.geometry.Triangulation;
import tragus.hrtf.Hrtf.Entry;
import tragus.hrtf.Measurements.Pair;

/**
 * A measured room, at the rate of its file. Its direct sound becomes an {@link Hrtf}, which is blended between directions
 * and has its ITD scaled like any other. The rest becomes {@link Reflections}, which are played as measured. Immutable.
 */
public final class Brirs {
    /** Where the early part ends and the late part begins, after the direct sound. */
    public static final double EARLY_SECONDS = 0.08;

    private static final int MOST_LOUDSPEAKERS = 1024;
    private static final int MOST_OWN_DIRECT_SOUNDS = 32;
    private static final double SAME_PLACE_COSINE = Math.cos(Math.toRadians(Grid.SAME_DEG));
    private static final double BEYOND_OWN_TURNS_DEG = 20;
    private static final int MOST_ANALYSED_PAIRS = 24;
    private static final int MOST_ANALYSED_FRAMES = 1 << 20;
    private static final double LATE_SMOOTHING_OCTAVES = 1.0 / 3;

    private final Measurements set;
    private final List<List<Arrival>> loudspeakers;
    private final double gain;

    Brirs(Measurements set) {
        this.set = set;
        loudspeakers = byLoudspeaker(Grid.onBothSides(set.pairs())).stream()
                .map(pairs -> Grid.thinned(pairs).stream().map(this::arrival).toList())
                .toList();
        List<float[]> responses =
                someResponses(set).stream().flatMap(Arrays::stream).toList();
        gain = 1 / Math.sqrt(Colour.of(responses, set.rateHz(), 1).pinkPower());
        if (!Float.isFinite((float) gain) || gain == 0) {
            throw new BadInputException(set.name() + ": its responses are silent or not finite");
        }
    }

    /** The pairs of each loudspeaker of a set that was measured by turning the head. Any other set is one list. */
    static List<List<Pair>> byLoudspeaker(List<Pair> pairs) {
        if (pairs.stream().allMatch(pair -> pair.place().dot(pair.direction()) > SAME_PLACE_COSINE)) {
            return List.of(pairs);
        }
        List<List<Pair>> groups = new ArrayList<>();
        for (Pair pair : pairs) {
            int at = 0;
            while (at < groups.size() && groups.get(at).get(0).place().dot(pair.place()) < SAME_PLACE_COSINE) {
                at++;
            }
            if (at == MOST_LOUDSPEAKERS) {
                return List.of(pairs);
            }
            if (at == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(at).add(pair);
        }
        return 2 * groups.size() > pairs.size() ? List.of(pairs) : groups;
    }

    /** Some of a set's responses, evenly through it: enough to measure its room by. */
    public static List<float[][]> someResponses(Measurements set) {
        return somePairs(set).stream().map(Pair::ears).toList();
    }

    public Measurements measurements() {
        return set;
    }

    /** The power of what follows the early part, in the average ear. */
    public Colour lateColour() {
        List<float[]> tails = new ArrayList<>();
        for (Pair pair : somePairs(set)) {
            int start = Math.min(frames(), Arrival.firstFrame(pair.ears()) + (int) (EARLY_SECONDS * set.rateHz()));
            Arrays.stream(pair.ears()).forEach(ear -> tails.add(Arrays.copyOfRange(ear, start, frames())));
        }
        return Colour.of(tails, set.rateHz(), gain).smoothed(LATE_SMOOTHING_OCTAVES);
    }

    List<List<Arrival>> loudspeakers() {
        return loudspeakers;
    }

    /** How long the longest response lasts after its onset. */
    double seconds() {
        double earliest = all().flatMapToDouble(arrival -> Arrays.stream(arrival.onsetFrames()))
                .min()
                .orElse(0);
        return (frames() - earliest) / set.rateHz() + Arrival.MAX_ITD_SECONDS;
    }

    /** One ear's response at the set's level and another rate, with its onset {@code onsetFrames} into the result. */
    float[] response(Arrival arrival, int ear, double toHz, double onsetFrames, int frames) {
        double start = arrival.onsetFrames()[ear] - onsetFrames * set.rateHz() / toHz;
        float[] response = new Resampler(set.rateHz(), toHz, start, frames)
                .apply(arrival.pair().ears()[ear]);
        for (int i = 0; i < frames; i++) {
            response[i] *= (float) gain;
        }
        return response;
    }

    /** The direct sound from all directions. Where loudspeakers share one, the straightest head is taken. */
    Hrtf direct() {
        return direct(Grid.thinned(straightestFirst()));
    }

    /** Each loudspeaker's own direct sound, or none where they are too few or too many to need or afford it. */
    List<Hrtf> directByLoudspeaker() {
        if (loudspeakers.size() == 1 || loudspeakers.size() > MOST_OWN_DIRECT_SOUNDS) {
            return List.of();
        }
        List<Pair> others = straightestFirst();
        return loudspeakers.stream()
                .map(own -> own.stream().map(Arrival::pair).toList())
                .map(own -> direct(Grid.apart(own, others, BEYOND_OWN_TURNS_DEG)))
                .toList();
    }

    Direction[] places() {
        return loudspeakers.stream().map(own -> own.get(0).pair().place()).toArray(Direction[]::new);
    }

    /** The index of the place that lies nearest to a direction. It allocates nothing. */
    static int nearest(Direction[] places, double x, double y, double z) {
        int nearest = 0;
        double best = -2;
        for (int i = 0; i < places.length; i++) {
            double cosine = places[i].x() * x + places[i].y() * y + places[i].z() * z;
            nearest = cosine > best ? i : nearest;
            best = Math.max(best, cosine);
        }
        return nearest;
    }

    private Hrtf direct(List<Pair> pairs) {
        int onset = Hrtf.onsetFrames(set.rateHz());
        int frames = 2 * onset + (int) (HrirSet.LONGEST_ROOM_SECONDS * set.rateHz());
        List<Entry> entries = new ArrayList<>();
        for (Pair pair : pairs) {
            Arrival arrival = arrival(pair);
            float[][] ears = new float[2][];
            Arrays.setAll(ears, ear -> response(arrival, ear, set.rateHz(), onset, frames));
            entries.add(new Entry(pair.direction(), ears, (float) arrival.itdSeconds()));
        }
        Gaps.fill(entries, Gaps.of(entries.stream().map(Entry::direction).toList()));
        Triangulation triangulation =
                new Triangulation(entries.stream().map(Entry::direction).toList());
        return new Hrtf(set.name(), set.rateHz(), entries, new float[] {1, 1}, triangulation, this);
    }

    private List<Pair> straightestFirst() {
        return all().map(Arrival::pair)
                .sorted(Comparator.comparingLong(
                        pair -> -Math.round(1e6 * pair.place().dot(pair.direction()))))
                .toList();
    }

    private Stream<Arrival> all() {
        return loudspeakers.stream().flatMap(List::stream);
    }

    private Arrival arrival(Pair pair) {
        return Arrival.of(pair, set.rateHz(), true);
    }

    private static List<Pair> somePairs(Measurements set) {
        int affordable = MOST_ANALYSED_FRAMES / set.pairs().get(0).ears()[0].length;
        return Grid.sample(set.pairs(), Math.max(1, Math.min(MOST_ANALYSED_PAIRS, affordable)));
    }

    private int frames() {
        return set.pairs().get(0).ears()[0].length;
    }
}
