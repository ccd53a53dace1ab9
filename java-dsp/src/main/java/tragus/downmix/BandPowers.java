package tragus.downmix;

import static tragus.downmix.Cues.HALF;
import static tragus.downmix.Cues.ONE;
import static tragus.downmix.Cues.ZERO;
import static tragus.downmix.Cues.codeOf;

import java.util.Arrays;

/** What the encoder knows of one band, and the cues that follow from it. */
final class BandPowers {
    /** The powers of the four outer channels come first, then these products of the downmix (L, R) and its centre. */
    static final int LL = 4;

    static final int RR = 5;
    static final int LR = 6;
    static final int CL = 7;
    static final int CR = 8;
    static final int CC = 9;
    static final int SUMS = 10;

    // Keeps the equations solvable when the two downmix channels are the same signal.
    private static final double RIDGE = 1e-6;
    private static final double SILENCE = 1e-30;

    private final double[] sums = new double[SUMS];
    private double bestCost;
    private int bestSum;
    private int bestPart;

    /** Starts a frame, keeping a share of what earlier frames showed. */
    void fade(double memory) {
        double total = sums[0] + sums[1] + sums[2] + sums[3] + sums[CC];
        boolean keep = total > SILENCE && Double.isFinite(total);
        for (int i = 0; i < SUMS; i++) {
            sums[i] = keep ? sums[i] * memory : 0;
        }
    }

    void add(int sum, double value) {
        sums[sum] += value;
    }

    void reset() {
        Arrays.fill(sums, 0);
    }

    /**
     * Least squares gives the prediction. The decoder's gain, though, takes any pair inside its valid range as a sign
     * of lost energy, and a source panned between channels loses none. Such a source is predicted as well from the
     * range's edges, so the best point on each edge competes with the free solution.
     */
    void quantise(Cues cues, int band) {
        cues.setPowers(0, band, sums[0], sums[1]);
        cues.setPowers(1, band, sums[2], sums[3]);
        double ridge = RIDGE * (sums[LL] + sums[RR]) + SILENCE;
        double ll = sums[LL] + ridge;
        double rr = sums[RR] + ridge;
        double lr = sums[LR];
        double determinant = ll * rr - lr * lr;
        double alpha = (sums[CL] * rr - sums[CR] * lr) / determinant;
        double beta = (sums[CR] * ll - sums[CL] * lr) / determinant;
        bestCost = Double.POSITIVE_INFINITY;
        bestSum = ZERO;
        bestPart = HALF;
        consider(codeOf(alpha + beta), codeOf(alpha / (alpha + beta)));
        consider(ONE, codeOf((sums[CL] - sums[CR] + rr - lr) / (ll + rr - 2 * lr)));
        consider(codeOf(sums[CR] / rr), ZERO);
        consider(codeOf(sums[CL] / ll), ONE);
        cues.setPrediction(band, bestSum, bestPart);
    }

    /** The cost is the power that prediction loses, plus the decoder's error in guessing it. */
    private void consider(int sumCode, int partCode) {
        double alpha = (double) Cues.fraction(sumCode) * Cues.fraction(partCode);
        double beta = Cues.fraction(sumCode) - alpha;
        double total = sums[LL] + sums[RR];
        double lost = sums[CC]
                - 2 * (alpha * sums[CL] + beta * sums[CR] - alpha * beta * sums[LR])
                + alpha * alpha * sums[LL]
                + beta * beta * sums[RR];
        double cost = lost + Math.abs(lost - total * Compensation.lostShare(alpha, beta));
        // A tie goes to the earlier candidate, so that rounding does not toss neighbouring bands between edges.
        if (cost < bestCost - RIDGE * total) {
            bestCost = cost;
            bestSum = sumCode;
            bestPart = partCode;
        }
    }
}
