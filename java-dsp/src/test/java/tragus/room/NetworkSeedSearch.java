package tragus.room;

import tragus.acoustics.RoomCurves;
import tragus.testing.Ears;
import tragus.testing.IdealTail;
import tragus.testing.Signals;
import tragus.testing.Tail;

/** Looks for {@link NetworkLayout#SEED} between two seeds. Run it again after any change to the network's delays. */
final class NetworkSeedSearch {
    private static final double[][] DECAYS_AND_RATES = {
        {0.3, 48_000}, {0.3, 44_100}, {0.3, 96_000}, {0.45, 48_000}, {0.7, 48_000}, {1.2, 48_000}, {3, 48_000}
    };

    private NetworkSeedSearch() {}

    public static void main(String[] args) {
        double best = 1;
        for (long seed = Long.parseLong(args[0]); seed < Long.parseLong(args[1]); seed++) {
            double worst = 0;
            for (int i = 0; i < DECAYS_AND_RATES.length && worst < best; i++) {
                worst = Math.max(worst, worstShare(seed, DECAYS_AND_RATES[i][0], (int) DECAYS_AND_RATES[i][1], best));
            }
            if (worst < best) {
                best = worst;
                System.out.printf("seed %d uses at most %.2f of any tolerance%n", seed, worst);
            }
        }
    }

    // The cheapest measures come first, since most seeds fail on them.
    private static double worstShare(long seed, double decaySeconds, int rateHz, double enough) {
        RoomCurves curves = new RoomCurves().setDecay(decaySeconds, 0.5);
        float[] impulse = Signals.impulse((int) (decaySeconds * rateHz));
        float[][] ears = LateReverbContract.play(new NetworkReverb(rateHz, curves, seed), curves, impulse, block -> {});
        double worst = Math.abs(Ears.ildDb(ears)) / 0.4;
        if (worst >= enough) {
            return worst;
        }
        Tail tail = new Tail(ears, rateHz);
        for (double hz = 250; hz <= 8000 && worst < enough; hz *= 2) {
            worst = Math.max(worst, Math.abs(tail.coherence(hz) - curves.coherence(hz)) / 0.12);
            worst = Math.max(worst, Math.abs(tail.levelDb(hz) + curves.directToLateDb(hz)) / 1.5);
            worst = Math.max(worst, Math.abs(tail.balanceDb(hz)) / 2);
        }
        for (double hz = 125; hz <= 8000 && worst < enough; hz *= 2) {
            double error = tail.t60Seconds(hz) / IdealTail.expectedT60Seconds(curves, hz) - 1;
            worst = Math.max(worst, Math.abs(error) / (hz < 500 ? 0.15 : 0.07));
        }
        return worst;
    }
}
