package tragus.room;

import static tragus.dsp.Subbands.BANDS;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One band's loop length and taps in {@link SparseLoops}, for decays near one grade. Immutable.
 *
 * <p>Grades lie half an octave of decay apart. Feedback sets the decay exactly; the grade only sets how the taps thin out
 * within one turn of the loop.
 */
final class SparsePattern {
    static final int GRADES = 14;

    /** The lowest bands change grade together, because their phases were tuned together. */
    static final int JOINED_BANDS = 4;

    private static final double NEPERS_IN_60_DB = Math.log(1000);
    private static final double SHORTEST_T60_HOPS = 75;
    private static final double TURNS_IN_60_DB = 7.5;
    private static final double LONGEST_MEAN_HOPS = 280;
    private static final int MOST_TAPS = 64;
    private static final int FULL_BANDS = 16;
    private static final double FIRST_DENSITY = 0.9;
    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
    private static final SparsePattern[][] TUNED = all(TapPhases.tuned());

    final int loopHops;
    final int tapCount;

    /** For each of the two outputs, taps as the kernel takes them, those to be added first. */
    final int[][] taps = new int[2][];

    final int[] added = new int[2];

    SparsePattern(int grade, int band, TapPhases phases) {
        // No two bands share a length, or their repeats would be heard together; low bands are longer.
        double spread = (0.75 + 0.5 * (band * GOLDEN_RATIO % 1)) * (1 + 0.3 / (1 + band / 4.0));
        loopHops = (int) (spread * Math.min(LONGEST_MEAN_HOPS, t60Hops(grade) / TURNS_IN_60_DB));
        double thinning = 2 * NEPERS_IN_60_DB / t60Hops(grade);
        double share = -Math.expm1(-thinning * loopHops);
        // From 6 kHz up the ear takes in several bands at once, so each needs fewer taps.
        int most = band < FULL_BANDS ? MOST_TAPS : MOST_TAPS * FULL_BANDS / 2 / band;
        tapCount = (int) Math.min(most, FIRST_DENSITY * share / thinning);
        int[] turns = phases.quarterTurns(key(grade, band), 2 * tapCount);
        Random random = new Random((grade * BANDS + band) * 0x9E3779B97F4A7C15L);
        for (int output = 0; output < 2; output++) {
            // Each tap lies at random near the middle of its own equal share of the energy, which leaves no holes.
            int[] hops = new int[tapCount];
            for (int tap = 0; tap < tapCount; tap++) {
                double place = -Math.log1p(-share * (tap + 0.15 + 0.7 * random.nextDouble()) / tapCount) / thinning;
                hops[tap] = Math.max((int) place, tap == 0 ? 0 : hops[tap - 1] + 1);
            }
            pack(output, hops, Arrays.copyOfRange(turns, output * tapCount, (output + 1) * tapCount));
        }
    }

    /** The patterns by grade and band. */
    static SparsePattern[][] tuned() {
        return TUNED;
    }

    private static SparsePattern[][] all(TapPhases phases) {
        SparsePattern[][] patterns = new SparsePattern[GRADES][BANDS];
        for (int grade = 0; grade < GRADES; grade++) {
            for (int band = 0; band < BANDS; band++) {
                patterns[grade][band] = new SparsePattern(grade, band, phases);
            }
        }
        return patterns;
    }

    /** The name of a pattern's taps among the {@link TapPhases}. */
    static String key(int grade, int band) {
        return "sparse/" + grade + "/" + band;
    }

    static double t60Hops(double grade) {
        return SHORTEST_T60_HOPS * Math.pow(2, grade / 2);
    }

    static int gradeFor(double nepersPerHop) {
        double grade = 2 * Math.log(NEPERS_IN_60_DB / nepersPerHop / SHORTEST_T60_HOPS) / Math.log(2);
        return (int) Math.max(0, Math.min(GRADES - 1, Math.round(grade)));
    }

    private void pack(int output, int[] hops, int[] turns) {
        int[] plus = IntStream.range(0, tapCount).filter(tap -> turns[tap] < 2).toArray();
        IntStream minus = IntStream.range(0, tapCount).filter(tap -> turns[tap] >= 2);
        added[output] = plus.length;
        taps[output] = IntStream.concat(Arrays.stream(plus), minus)
                .map(tap -> SparseLoops.tap(hops[tap], turns[tap] % 2 == 1))
                .toArray();
    }
}
