package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.Random;

/**
 * The delays and signs of {@link NetworkReverb}: the same in seconds at every rate, and for every decay.
 *
 * <p>With its filters flat, the network answers an impulse with steady noise. The filters only lay an envelope over
 * that noise, so a decay can be automated without moving a delay.
 */
final class NetworkLayout {
    static final int TANKS = 12;
    static final int INPUT = TANKS;
    static final int MID = TANKS + 1;
    static final int SIDE = TANKS + 2;
    static final int DIFFUSER_WIDTH = 4;
    static final int DIFFUSER_LINES = 4 * DIFFUSER_WIDTH;

    // A short tail is one brief draw of noise, whose octaves stray from the curves. NetworkSeedSearch picks the draw.
    static final long SEED = 12274;

    // The short tanks make the echoes dense early; the long ones make the resonances dense in a long decay.
    private static final double SHORTEST_SECONDS = 0.0025;
    private static final double LONGEST_SECONDS = 0.17;
    private static final double SPACING_EXPONENT = 1.6;
    private static final double[] DIFFUSER_SECONDS = {0.0003, 0.0008, 0.002, 0.005, 0.008};
    private static final int LAST_STAGE = DIFFUSER_SECONDS.length - 1;
    private static final double WIDEST_SECONDS = 0.028;
    private static final double MOST_SKEW_SECONDS = 0.002;
    private static final double DIFFUSER_LEAD_SECONDS = 0.0015;

    private final int rateHz;
    private final Random random;
    private final double[] tankSeconds = new double[TANKS];
    private final double[] inputShares = new double[TANKS];
    private final int[] tankLines = new int[TANKS];
    private final int[] diffuserLines = new int[DIFFUSER_LINES + 1];
    private final Taps diffuser = new Taps(DIFFUSER_LINES, DIFFUSER_WIDTH);
    private final Taps filterInputs = new Taps(SIDE + 1, TANKS + DIFFUSER_WIDTH);
    private int memoryFrames;

    NetworkLayout(int rateHz, long seed) {
        this.rateHz = rateHz;
        // Random's first numbers are alike for neighbouring seeds.
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        for (int tank = 0; tank < TANKS; tank++) {
            double place = Math.pow((tank + 0.4 * random.nextDouble()) / (TANKS - 0.8), SPACING_EXPONENT);
            int frames = Math.max(BLOCK_FRAMES, frames(SHORTEST_SECONDS + place * LONGEST_SECONDS));
            tankSeconds[tank] = (double) frames / rateHz;
            tankLines[tank] = newLine(frames + frames(MOST_SKEW_SECONDS));
        }
        for (int line = 0; line <= DIFFUSER_LINES; line++) {
            int stage = (line + DIFFUSER_WIDTH - 1) / DIFFUSER_WIDTH;
            diffuserLines[line] =
                    newLine(leadFrames() + frames(stage < LAST_STAGE ? DIFFUSER_SECONDS[stage] : WIDEST_SECONDS));
        }
        shareInput();
        wireDiffuser();
        wireTanks();
    }

    int memoryFrames() {
        return memoryFrames;
    }

    /** To the middle of the response's rise. */
    int onsetFrames() {
        return leadFrames()
                + frames(tankSeconds[0] + Arrays.stream(DIFFUSER_SECONDS).sum() / 2);
    }

    double tankSeconds(int tank) {
        return tankSeconds[tank];
    }

    /** The share of the input's energy that enters a tank. */
    double inputShare(int tank) {
        return inputShares[tank];
    }

    int tankLine(int tank) {
        return tankLines[tank];
    }

    /** Line 0 takes the input, and line n + 1 takes sum n of {@link #diffuser}. */
    int diffuserLine(int line) {
        return diffuserLines[line];
    }

    Taps diffuser() {
        return diffuser;
    }

    /** What enters each tank, and the two output sums {@link #MID} and {@link #SIDE}. */
    Taps filterInputs() {
        return filterInputs;
    }

    // The first echoes arrive as they would from tanks that were already evenly full, so the response starts level.
    private void shareInput() {
        for (int tank = 0; tank < TANKS; tank++) {
            inputShares[tank] = gapSeconds(tank) * (TANKS - tank - 0.5);
        }
        double total = Arrays.stream(inputShares).sum();
        Arrays.setAll(inputShares, tank -> inputShares[tank] / total);
    }

    // Delays and Hadamard mixes with no feedback: flat in total like allpasses, but with no ring of their own.
    private void wireDiffuser() {
        for (int stage = 0; stage < DIFFUSER_LINES / DIFFUSER_WIDTH; stage++) {
            for (int from = 0; from < DIFFUSER_WIDTH; from++) {
                int line = diffuserLines[stage == 0 ? 0 : 1 + (stage - 1) * DIFFUSER_WIDTH + from];
                int tap = line + spreadFrames(DIFFUSER_SECONDS[stage], from);
                double gain = sign() * (stage == 0 ? 0.25 : 0.5);
                for (int to = 0; to < DIFFUSER_WIDTH; to++) {
                    diffuser.add(stage * DIFFUSER_WIDTH + to, tap, Integer.bitCount(from & to) % 2 == 0 ? gain : -gain);
                }
            }
        }
    }

    private void wireTanks() {
        int[] rows = shuffled(TANKS);
        int[] columns = shuffled(TANKS);
        for (int from = 0; from < TANKS; from++) {
            int end = tankLines[from] + frames(tankSeconds[from]);
            double gain = sign() / Math.sqrt(TANKS);
            for (int to = 0; to < TANKS; to++) {
                filterInputs.add(to, end, gain * hadamard(rows[to], columns[from]));
            }
            double outputSign = sign();
            // Alternate signs keep the two sums uncorrelated. The skew keeps half the tanks from cancelling in each
            // ear.
            int skew = frames(MOST_SKEW_SECONDS * (0.3 + 0.7 * random.nextDouble()));
            boolean midLeads = random.nextBoolean();
            filterInputs.add(MID, end + (midLeads ? 0 : skew), outputSign);
            filterInputs.add(SIDE, end + (midLeads ? skew : 0), from % 2 == 0 ? outputSign : -outputSign);
        }
        for (int tank = 0; tank < TANKS; tank++) {
            // A tank's first echo lasts until the next tank's begins, or the start of the tail would pulse.
            double seconds = Math.max(DIFFUSER_SECONDS[LAST_STAGE], gapSeconds(tank));
            int[] order = shuffled(DIFFUSER_WIDTH);
            for (int from = 0; from < DIFFUSER_WIDTH; from++) {
                int line = diffuserLines[DIFFUSER_LINES - from];
                filterInputs.add(
                        tank,
                        line + leadFrames() + spreadFrames(seconds, order[from]),
                        sign() * Math.sqrt(inputShares[tank]));
            }
        }
    }

    private double gapSeconds(int tank) {
        return Math.min(WIDEST_SECONDS, tank + 1 < TANKS ? tankSeconds[tank + 1] - tankSeconds[tank] : 1);
    }

    // Paley's matrix of order 12, from the squares modulo 11.
    private static int hadamard(int row, int column) {
        if (row == 0 || row == column) {
            return 1;
        }
        if (column == 0) {
            return -1;
        }
        return Math.round(Math.pow(Math.floorMod(column - row, TANKS - 1), 5)) % (TANKS - 1) == 1 ? 1 : -1;
    }

    private int[] shuffled(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
        return order;
    }

    private int spreadFrames(double seconds, int slot) {
        return frames(seconds * (slot + 0.25 + 0.5 * random.nextDouble()) / DIFFUSER_WIDTH);
    }

    private int leadFrames() {
        return Math.max(BLOCK_FRAMES, frames(DIFFUSER_LEAD_SECONDS));
    }

    private int newLine(int longestFrames) {
        int start = memoryFrames;
        memoryFrames += DelayMemory.lineFrames(longestFrames);
        return start;
    }

    private int frames(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    private double sign() {
        return random.nextBoolean() ? 1 : -1;
    }
}
