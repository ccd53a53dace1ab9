package tragus.room;

import static tragus.dsp.Subbands.BANDS;
import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.ROW;

import java.util.Arrays;
import java.util.Random;
import tragus.dsp.Subbands;
import tragus.kernel.SubbandKernels;

/**
 * The core of {@code bands}: in every lane three allpasses, then sixteen tanks joined by a Hadamard matrix.
 *
 * <p>Every delay has a phase of its own in each band, which stands for a fraction of a hop. The input enters the matrix
 * through taps that supply just the power which the tanks do not yet return, so the decay is even from its first hop.
 *
 * <p>All lanes have the same lengths, so each step is a sum of terms over whole rows: a delayed row times a row of factors.
 */
final class BandNetworks implements SubbandCore {
    static final int TAPS = 32;

    private static final int[] TANK_HOPS = {19, 73, 37, 113, 23, 83, 43, 127, 29, 97, 53, 139, 67, 103, 59, 149};
    private static final int TANKS = TANK_HOPS.length;
    private static final int[] TAP_HOPS = tapHops();
    private static final double[] TAP_GAINS = tapGains();
    private static final int ALLPASSES = 3;
    private static final double ALLPASS_GAIN = 0.6;
    // The mean delay of the allpasses. The first taps are dense already, and pass them by to keep the onset sharp.
    private static final int DIFFUSER_HOPS = 1 + 2 + 3;
    private static final int UNDIFFUSED_HOPS = 10;
    // Each row of the matrix's input has three terms: its tank and two taps.
    private static final int TERMS = 3;
    // The outputs are two rows of the matrix, whose signs agree for every other tap.
    private static final int MID_TANK = 15;
    private static final int SIDE_TANK = 14;
    private static final double NEGLIGIBLE = 1e-7;

    private final SubbandKernels kernels = SubbandKernels.get();
    private final RowRings rings = new RowRings();
    private final RowRings.Cursors diffuserReads = rings.cursors(TERMS * (ALLPASSES + 1));
    private final RowRings.Cursors diffuserWrites = rings.cursors(ALLPASSES + 2);
    private final RowRings.Cursors matrixReads = rings.cursors(TERMS * TANKS);
    private final float[] memory;
    private final float[] diffuserFactors = new float[TERMS * (ALLPASSES + 1) * ROW];
    private final float[] phases = new float[TERMS * TANKS * ROW];
    private final FadingValues matrixFactors = new FadingValues(phases.length);
    private final float[] mixed = new float[TANKS * ROW];
    private final float[] sideSigns = new float[ROW];
    private final double[] powers = new double[Arrays.stream(TANK_HOPS).max().orElseThrow() + 1];

    BandNetworks(TapPhases tapPhases) {
        Random random = new Random(1);
        int undiffused = rings.add(UNDIFFUSED_HOPS);
        int diffused = layDiffuser(undiffused, random);
        int[][] quarterTurns = new int[BANDS][];
        Arrays.setAll(quarterTurns, band -> tapPhases.quarterTurns(key(band), TAPS));
        for (int tank = 0; tank < TANKS; tank++) {
            // A ring exactly as long as its tank is read and then written at one place.
            matrixReads.place(TERMS * tank, rings.add(TANK_HOPS[tank]), 0);
            setRow(phases, TERMS * tank, 1, random.doubles(BANDS).toArray());
            for (int term = TERMS * tank + 1; term < TERMS * (tank + 1); term++) {
                int tap = tapOf(term);
                boolean early = TAP_HOPS[tap] < UNDIFFUSED_HOPS;
                matrixReads.place(term, early ? undiffused : diffused, TAP_HOPS[tap] - (early ? 0 : DIFFUSER_HOPS));
                setRow(
                        phases,
                        term,
                        TAP_GAINS[tap],
                        Arrays.stream(quarterTurns)
                                .mapToDouble(turns -> turns[tap] / 4.0)
                                .toArray());
            }
        }
        memory = new float[rings.length()];
        // The first tap favours one ear, so the ears swap in every other band.
        for (int at = 0; at < ROW; at++) {
            sideSigns[at] = Subbands.band(at % LANES) % 2 == 0 ? 1 : -1;
        }
    }

    /** The name of a band's taps among the {@link TapPhases}. */
    static String key(int band) {
        return "bands/" + band;
    }

    @Override
    public void fadeTo(double[] nepersPerHop) {
        for (int lane = 0; lane < LANES; lane++) {
            double fall = Math.exp(-nepersPerHop[lane]);
            // The matrix has a gain of 4, which every term undoes.
            powers[0] = 0.25;
            for (int hops = 1; hops < powers.length; hops++) {
                powers[hops] = powers[hops - 1] < NEGLIGIBLE ? 0 : powers[hops - 1] * fall;
            }
            // Scaling what enters, not what leaves, keeps the level steady while the decay changes.
            double entry = 4 * Math.sqrt(1 - fall * fall);
            for (int term = 0, at = lane; term < TERMS * TANKS; term++, at += ROW) {
                double gain =
                        term % TERMS == 0 ? powers[TANK_HOPS[term / TERMS]] : entry * powers[TAP_HOPS[tapOf(term)]];
                matrixFactors.targets[at] = (float) gain * phases[at];
                matrixFactors.targets[at + LANES] = (float) gain * phases[at + LANES];
            }
        }
        matrixFactors.begin();
    }

    @Override
    public void process(float[] row, float[] mid, float[] side) {
        matrixFactors.advance();
        System.arraycopy(row, 0, memory, diffuserWrites.at[0], ROW);
        for (int step = 0; step <= ALLPASSES; step++) {
            int to = diffuserWrites.at[step + 1];
            kernels.combine(
                    memory, diffuserReads.at, TERMS * step, TERMS * (step + 1), diffuserFactors, memory, to, LANES);
        }
        float[] factors = matrixFactors.values;
        for (int tank = 0; tank < TANKS; tank++) {
            kernels.combine(
                    memory, matrixReads.at, TERMS * tank, TERMS * (tank + 1), factors, mixed, tank * ROW, LANES);
        }
        for (int tank = 0; tank < TANKS; tank += 4) {
            kernels.butterfly(mixed, tank * ROW, ROW);
        }
        kernels.butterfly(mixed, 0, 4 * ROW);
        for (int tank = 0; tank < TANKS; tank++) {
            System.arraycopy(mixed, tank * ROW, memory, matrixReads.at[TERMS * tank], ROW);
        }
        System.arraycopy(mixed, MID_TANK * ROW, mid, 0, ROW);
        Arrays.fill(side, 0);
        kernels.addProducts(mixed, SIDE_TANK * ROW, sideSigns, 0, side, 0, ROW);
        diffuserReads.advance();
        diffuserWrites.advance();
        matrixReads.advance();
    }

    @Override
    public void reset() {
        Arrays.fill(memory, 0);
        matrixFactors.finish();
    }

    @Override
    public int onsetHops() {
        return 0;
    }

    /**
     * Allpass n holds {@code w = x + g c w'} and yields {@code c w' - g w}, where {@code w'} is n hops old and c is its
     * phase. Each step feeds one allpass's yield to the next, and the last step to the taps' ring, which is returned.
     */
    private int layDiffuser(int input, Random random) {
        double[] unturned = new double[BANDS];
        double[] turns = unturned;
        int from = input;
        diffuserWrites.place(0, from, 0);
        for (int step = 0; step <= ALLPASSES; step++) {
            int to = rings.add(step < ALLPASSES ? step + 2 : TAP_HOPS[TAPS - 1] + 1);
            diffuserWrites.place(step + 1, to, 0);
            diffuserReads.place(TERMS * step, from, 0);
            setRow(diffuserFactors, TERMS * step, step == 0 ? 1 : -ALLPASS_GAIN, unturned);
            diffuserReads.place(TERMS * step + 1, from, step);
            setRow(diffuserFactors, TERMS * step + 1, step == 0 ? 0 : 1, turns);
            turns = random.doubles(BANDS).toArray();
            diffuserReads.place(TERMS * step + 2, to, step + 1);
            setRow(diffuserFactors, TERMS * step + 2, step < ALLPASSES ? ALLPASS_GAIN : 0, turns);
            from = to;
        }
        return from;
    }

    private static void setRow(float[] factors, int term, double gain, double[] turnsByBand) {
        for (int lane = 0; lane < LANES; lane++) {
            double angle = 2 * Math.PI * turnsByBand[Subbands.band(lane)];
            // Rounding keeps the cosine of a right angle at zero, where it cannot breed subnormals.
            factors[term * ROW + lane] = (float) (gain * Math.rint(1e9 * Math.cos(angle)) / 1e9);
            factors[term * ROW + LANES + lane] = (float) (gain * Math.rint(1e9 * Math.sin(angle)) / 1e9);
        }
    }

    // A step of 7 rows scatters neighbouring taps over the signs of both outputs.
    private static int tapOf(int term) {
        return term / TERMS * 7 % TANKS + (term % TERMS - 1) * TANKS;
    }

    private static int[] tapHops() {
        int[] hops = new int[TAPS];
        Arrays.setAll(hops, tap -> tap + (int) Math.round(105 * Math.pow(tap / (TAPS - 1.0), 2.5)));
        return hops;
    }

    /** At each hop, the tanks that are longer than that have returned nothing yet; the nearest tap stands in for them. */
    private static double[] tapGains() {
        double[] gains = new double[TAPS];
        for (int length : TANK_HOPS) {
            for (int hop = 0, tap = 0; hop < length; hop++) {
                tap += tap + 1 < TAPS && 2 * hop > TAP_HOPS[tap] + TAP_HOPS[tap + 1] ? 1 : 0;
                gains[tap] += 1.0 / TANKS;
            }
        }
        Arrays.setAll(gains, tap -> Math.sqrt(gains[tap]));
        return gains;
    }
}
