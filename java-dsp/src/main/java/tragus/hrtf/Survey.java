package tragus.hrtf;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tragus.hrtf.Measurements.Pair;

/** What a set of measurements is, judged by its contents: files do not say reliably. */
public final class Survey {
    private static final int MOST_FOR_ROOM = 24;
    private static final int MOST_FOR_SIDES = 200;
    private static final double SHORTEST_ROOM_SECONDS = 0.025;
    private static final double PAST_THE_BODY_SECONDS = 0.008;
    // Even a control room returns ten times this share of the energy; an anechoic chamber, a tenth of it or less.
    private static final double LEAST_REFLECTED_SHARE = 0.004;
    // The sine of 15 degrees.
    private static final double TO_ONE_SIDE = 0.25;
    private static final double SMALLEST_ITD_SECONDS = 50e-6;

    private final Measurements set;
    private final boolean room;
    private final boolean sideless;
    private final boolean mirrored;

    private Survey(Measurements set) {
        this.set = set;
        room = isRoom(set);
        List<Pair> lateral = set.pairs().stream()
                .filter(pair -> Math.abs(pair.direction().y()) > TO_ONE_SIDE)
                .toList();
        sideless = lateral.isEmpty();
        double agreement = 0;
        for (Pair pair : Grid.sample(lateral, MOST_FOR_SIDES)) {
            agreement += Math.signum(leftness(pair)) * pair.direction().y();
        }
        mirrored = agreement < 0;
    }

    public static Survey of(Measurements set) {
        return new Survey(set);
    }

    /** True for a measured room, and false for a free field. */
    public boolean room() {
        return room;
    }

    /** True where sources that are said to be on the left reach the right ear first. */
    public boolean mirrored() {
        return mirrored;
    }

    /** How much later the right ear hears than the left, in one of the set's pairs. */
    public double itdSeconds(int pair) {
        return Arrival.of(set.pairs().get(pair), set.rateHz(), room).itdSeconds();
    }

    /** Such as "710 directions, 44.1 kHz". */
    public String summary() {
        String rate = BigDecimal.valueOf(Math.round(set.rateHz()), 3)
                .stripTrailingZeros()
                .toPlainString();
        if (!room) {
            return count(set.pairs().size(), "direction") + ", " + rate + " kHz";
        }
        int loudspeakers = Brirs.byLoudspeaker(set.pairs()).size();
        String grid = loudspeakers == 1
                ? count(set.pairs().size(), "direction")
                : count(loudspeakers, "loudspeaker") + ", " + count(set.pairs().size() / loudspeakers, "head turn");
        double seconds = set.pairs().get(0).ears()[0].length / set.rateHz();
        return String.format(Locale.ROOT, "measured room, %s, %.2f s, %s kHz", grid, seconds, rate);
    }

    /** What will sound wrong with the mirror switch off. */
    public List<String> warnings() {
        return warnings(false);
    }

    /** What will sound wrong with the mirror switch as given. */
    public List<String> warnings(boolean mirrorOn) {
        List<String> warnings = new ArrayList<>();
        if (sideless) {
            warnings.add("it has no measurement to either side, so sources will stay near the middle");
        } else if (mirrored && !mirrorOn) {
            warnings.add("it looks mirrored: sources on the left reach the right ear first; hrtf_mirror=on mends that");
        } else if (!mirrored && mirrorOn) {
            warnings.add("hrtf_mirror is on, but it does not look mirrored, so left and right change places");
        }
        return warnings;
    }

    static boolean isRoom(Measurements set) {
        double share = 0;
        List<Pair> some = Grid.sample(set.pairs(), MOST_FOR_ROOM);
        for (Pair pair : some) {
            share += reflectedShare(pair.ears(), set.rateHz()) / some.size();
        }
        return share > LEAST_REFLECTED_SHARE;
    }

    // Steady noise, judged by the last eighth, is not a reflection.
    private static double reflectedShare(float[][] ears, double rateHz) {
        int first = Arrival.firstFrame(ears);
        int end = ears[0].length;
        if (end - first < SHORTEST_ROOM_SECONDS * rateHz) {
            return 0;
        }
        int past = first + (int) (PAST_THE_BODY_SECONDS * rateHz);
        int eighth = (end - past) / 8;
        double reflected = 0;
        double all = Double.MIN_NORMAL;
        for (float[] ear : ears) {
            reflected += energy(ear, past, end) - energy(ear, end - eighth, end) * (end - past) / eighth;
            all += energy(ear, 0, end);
        }
        return reflected / all;
    }

    // By the delay, or by the level in a set that has had its delays taken out.
    private double leftness(Pair pair) {
        double itdSeconds = Arrival.of(pair, set.rateHz(), room).itdSeconds();
        int frames = pair.ears()[0].length;
        return Math.abs(itdSeconds) > SMALLEST_ITD_SECONDS
                ? itdSeconds
                : energy(pair.ears()[0], 0, frames) - energy(pair.ears()[1], 0, frames);
    }

    static double energy(float[] samples, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += (double) samples[i] * samples[i];
        }
        return sum;
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
