package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.room.OctaveFilters.BANDS;

import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;

/** The curves at the centres of {@link OctaveFilters}' bands, gliding after any change. */
final class BandCurves {
    private static final double GLIDE_SECONDS = 0.015;
    private static final double ARRIVED_NEPERS = 1e-3;
    private static final double NEPERS_IN_60_DB = Math.log(1000);
    // At a coherence of 1 the ears still differ by this share of their energy, which keeps the filters' steps finite.
    private static final double LEAST_SHARE = 1e-3;
    private static final int RATE = 0;
    private static final int LEVEL = BANDS;
    private static final int MID = 2 * BANDS;
    private static final int SIDE = 3 * BANDS;
    private static final int SMOOTH_RATE = 4 * BANDS;

    private final RoomCurves wanted = new RoomCurves();
    private final double[] targets = new double[5 * BANDS];
    private final double[] nepers = new double[5 * BANDS];
    private final double sharePerBlock;
    private boolean gliding;

    BandCurves(int rateHz) {
        sharePerBlock = 1 - Math.exp(-BLOCK_FRAMES / (GLIDE_SECONDS * rateHz));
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
        for (int i = 0; i < nepers.length; i++) {
            nepers[i] += (gliding ? sharePerBlock : 1) * (targets[i] - nepers[i]);
        }
        return true;
    }

    /** How fast the amplitude falls. */
    double nepersPerSecond(int band) {
        return Math.exp(nepers[RATE + band]);
    }

    /** The part of that rate which is smooth over frequency: what it would be if every octave had the largest factor. */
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
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            largestFactor = Math.max(largestFactor, curves.decayFactor(octave));
        }
        for (int band = 0; band < BANDS; band++) {
            double hz = OctaveFilters.centreHz(band);
            double midShare = Math.max(LEAST_SHARE, Math.min(1 - LEAST_SHARE, (1 + curves.coherence(hz)) / 2));
            targets[RATE + band] = Math.log(NEPERS_IN_60_DB / curves.t60Seconds(hz));
            targets[SMOOTH_RATE + band] =
                    targets[RATE + band] + Math.log(curves.decayFactor(Math.max(0, band - 1)) / largestFactor);
            targets[LEVEL + band] = Math.log(curves.lateGain(hz));
            targets[MID + band] = Math.log(midShare) / 2;
            targets[SIDE + band] = Math.log(1 - midShare) / 2;
        }
        gliding = true;
    }
}
