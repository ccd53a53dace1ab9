package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.room.OctaveFilters.BANDS;

import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;

/** The curves at the centres of {@link OctaveFilters}' bands, gliding after any change. */
final class BandCurves {
    private static final double GLIDE_SECONDS = 0.015;
    // The filters ramp in straight lines within a block, which would bulge between designs that lay far apart.
    private static final double MOST_SHARE_PER_BLOCK = 0.09;
    // A short decay is fed harder; if it grew long at once, what was already on its way in would come out as a swell.
    private static final double LENGTHENING_NEPERS_PER_SECOND = 25;
    private static final double ARRIVED_NEPERS = 1e-3;
    private static final double NEPERS_IN_60_DB = Math.log(1000);
    // At a coherence of 1 the ears still differ by this share of their energy, which keeps the filters' steps finite.
    private static final double LEAST_SHARE = 1e-3;
    // Factors that bend less than this from octave to octave are a smooth curve, to within 3 %.
    private static final double GENTLEST_JAGGED_BEND = 1.2;
    // Leaves the jagged part some loss to give back in the longest octave, which reads short between faster ones.
    private static final double SMOOTH_SHARE = 0.95;
    private static final int RATE = 0;
    private static final int LEVEL = BANDS;
    private static final int MID = 2 * BANDS;
    private static final int SIDE = 3 * BANDS;
    private static final int SMOOTH_RATE = 4 * BANDS;

    private final RoomCurves wanted = new RoomCurves();
    private final double[] targets = new double[5 * BANDS];
    private final double[] nepers = new double[5 * BANDS];
    private final double sharePerBlock;
    private final double mostLengtheningPerBlock;
    private boolean gliding;

    BandCurves(int rateHz) {
        mostLengtheningPerBlock = LENGTHENING_NEPERS_PER_SECOND * BLOCK_FRAMES / rateHz;
        sharePerBlock = Math.min(MOST_SHARE_PER_BLOCK, 1 - Math.exp(-BLOCK_FRAMES / (GLIDE_SECONDS * rateHz)));
    }

    void jumpTo(RoomCurves curves) {
        aimAt(curves);
        System.arraycopy(targets, 0, nepers, 0, nepers.length);
        gliding = false;
    }

    /** Moves one block's way toward {@code curves}, and says whether anything changed. */
    boolean follow(RoomCurves curves) {
        if (!wanted.sameAs(curves)) {
            aimAt(curves);
        }
        if (!gliding) {
            return false;
        }
        double furthest = 0;
        for (int i = 0; i < nepers.length; i++) {
            furthest = Math.max(furthest, Math.abs(targets[i] - nepers[i]));
        }
        gliding = furthest > ARRIVED_NEPERS;
        double share = gliding ? sharePerBlock : 1;
        for (int i = RATE; i < RATE + BANDS; i++) {
            if (share * (nepers[i] - targets[i]) > mostLengtheningPerBlock) {
                share = mostLengtheningPerBlock / (nepers[i] - targets[i]);
            }
        }
        for (int i = 0; i < nepers.length; i++) {
            nepers[i] += share * (targets[i] - nepers[i]);
        }
        return true;
    }

    /** How fast the amplitude falls. */
    double nepersPerSecond(int band) {
        return Math.exp(nepers[RATE + band]);
    }

    /** The part of that rate which is smooth over frequency. It is never more than the whole. */
    double smoothNepersPerSecond(int band) {
        return Math.exp(nepers[SMOOTH_RATE + band]);
    }

    /** The logarithm of {@link RoomCurves#lateGain}. */
    double levelNepers(int band) {
        return nepers[LEVEL + band];
    }

    /** The gain of what both ears share. */
    double midNepers(int band) {
        return nepers[MID + band];
    }

    /** The gain of what the ears have with opposite signs. */
    double sideNepers(int band) {
        return nepers[SIDE + band];
    }

    private void aimAt(RoomCurves curves) {
        wanted.copyFrom(curves);
        double largestFactor = 0;
        boolean jagged = false;
        for (int band = 1; band < BANDS; band++) {
            double factor = factor(curves, band);
            double bend = factor * factor / (factor(curves, band - 1) * factor(curves, band + 1));
            jagged |= Math.max(bend, 1 / bend) > GENTLEST_JAGGED_BEND;
            largestFactor = Math.max(largestFactor, factor);
        }
        for (int band = 0; band < BANDS; band++) {
            double hz = OctaveFilters.centreHz(band);
            double midShare = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, (1 + curves.coherence(hz)) / 2));
            targets[RATE + band] = Math.log(NEPERS_IN_60_DB / curves.t60Seconds(hz));
            targets[SMOOTH_RATE + band] =
                    targets[RATE + band] + (jagged ? Math.log(SMOOTH_SHARE * factor(curves, band) / largestFactor) : 0);
            targets[LEVEL + band] = Math.log(curves.lateGain(hz));
            targets[MID + band] = Math.log(midShare) / 2;
            targets[SIDE + band] = Math.log(1 - midShare) / 2;
        }
        gliding = true;
    }

    private static double factor(RoomCurves curves, int band) {
        return curves.decayFactor(Math.max(0, Math.min(Octaves.COUNT - 1, band - 1)));
    }
}
