package tragus.room;

import java.util.Arrays;
import tragus.acoustics.RoomCurves;
import tragus.testing.Ears;
import tragus.testing.IdealTail;
import tragus.testing.Signals;
import tragus.testing.Tail;

/** Looks for {@link NetworkLayout#SEED} between two seeds. Run it again after any change to the network's delays. */
final class NetworkSeedSearch {
    // Decay, rate, and coherence in the bass: at 0 the two output sums count equally.
    private static final double[][] CASES = {
        {0.3, 48_000, 0.95}, {0.3, 44_100, 0.95}, {0.3, 96_000, 0.95}, {0.45, 48_000, 0.95},
        {0.7, 48_000, 0.95}, {1.2, 48_000, 0.95}, {1.5, 48_000, 0}, {3, 48_000, 0.95}
    };

    private NetworkSeedSearch() {}

    public static void main(String[] args) {
        double best = 1;
        for (long seed = Long.parseLong(args[0]); seed < Long.parseLong(args[1]); seed++) {
            double worst = 0;
            for (int i = 0; i < CASES.length && worst < best; i++) {
                worst = Math.max(worst, worstShare(seed, CASES[i], best));
            }
            if (worst < best) {
                best = worst;
                System.out.printf("seed %d uses at most %.2f of any tolerance%n", seed, worst);
            }
        }
    }

    // The cheapest measures come first, since most seeds fail on them.
    private static double worstShare(long seed, double[] settings, double enough) {
        double decaySeconds = settings[0];
        int rateHz = (int) settings[1];
        RoomCurves curves = new RoomCurves().setDecay(decaySeconds, 0.5).setCoherence(settings[2], 0.05, 700);
        float[] impulse = Signals.impulse((int) (decaySeconds * rateHz));
        float[][] ears = LateReverbContract.play(new NetworkReverb(rateHz, curves, seed), curves, impulse, block -> {});
        double worst = Math.abs(Ears.ildDb(ears)) / 0.4;
        if (worst >= enough) {
            return worst;
        }
        Tail tail = new Tail(ears, rateHz);
        for (double hz = 62.5; hz < 250; hz *= 2) {
            worst = Math.max(worst, Math.abs(tail.levelDb(hz) + curves.directToLateDb(hz)) / (hz < 100 ? 3 : 2));
        }
        for (double hz = 250; hz <= 8000 && worst < enough; hz *= 2) {
            worst = Math.max(worst, Math.abs(tail.coherence(hz) - curves.coherence(hz)) / 0.12);
            worst = Math.max(worst, Math.abs(tail.levelDb(hz) + curves.directToLateDb(hz)) / 1.5);
            worst = Math.max(worst, Math.abs(tail.balanceDb(hz)) / 2);
        }
        for (double hz = 125; hz <= 8000 && worst < enough; hz *= 2) {
            double error = tail.t60Seconds(hz) / IdealTail.expectedT60Seconds(curves, hz) - 1;
            worst = Math.max(worst, Math.abs(error) / (hz < 500 ? 0.15 : 0.07));
        }
        return worst < enough ? Math.max(worst, unevennessDb(ears, rateHz, decaySeconds) / 1.5) : worst;
    }

    // The RMS step from one 8 ms of the first 150 to the next, beyond what the decay explains.
    private static double unevennessDb(float[][] ears, int rateHz, double decaySeconds) {
        int step = rateHz / 125;
        double[] levels = new double[18];
        Arrays.setAll(levels, i -> Signals.levelDb(Arrays.copyOfRange(ears[0], (i + 2) * step, (i + 3) * step)));
        double[] steps = new double[levels.length - 1];
        Arrays.setAll(steps, i -> levels[i + 1] - levels[i] + 60.0 / 125 / decaySeconds);
        return Ears.rms(steps) / Math.sqrt(2);
    }
}
