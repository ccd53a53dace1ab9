package tragus.downmix;

import java.util.Arrays;
import java.util.stream.IntStream;
import tragus.kernel.MorphKernels;

/** The surround's share of each side, at the knots where the filters are morphed. */
final class Shares {
    private static final double KNOT_SPACING_HZ = 190;
    private static final int KNOTS_PER_NEPER = 64;

    private static final double PLAY_DB = 9;
    private static final double FULL_PLAY_HZ = 4000;
    private static final float DRIFT_PER_HOP = 0.1f;

    /** The bands' centres, and enough bins between them to follow the phase between two filters. */
    final int[] knots;

    /** By side and knot: the share of the power, which sets the morphed filter's level. */
    final float[][] power;

    /** By side and knot: how far the morphed filter's phase lies toward the surround's. */
    final float[][] phase;

    private final MorphKernels kernels = MorphKernels.get();
    private final int[] bandKnots;
    private final float[] play;
    private final float[] bandPower;
    private final float[][] bandPhase;
    private final float[] bins;

    Shares(Framing framing) {
        bandKnots = framing.bandKnots();
        knots = subdivide(bandKnots, KNOT_SPACING_HZ * framing.fftFrames() / framing.rateHz());
        power = new float[2][knots.length];
        phase = new float[2][knots.length];
        bandPower = new float[bandKnots.length];
        bandPhase = new float[2][bandKnots.length];
        bins = Spectrum.row(framing);
        play = new float[bandKnots.length];
        for (int band = 0; band < play.length; band++) {
            play[band] = (float) Math.pow(10, PLAY_DB * Math.min(1, Framing.centreHz(band) / FULL_PLAY_HZ) / 10);
        }
    }

    private static int[] subdivide(int[] bandKnots, double spacingBins) {
        IntStream.Builder knots = IntStream.builder().add(0);
        for (int band = 1; band < bandKnots.length; band++) {
            for (int bin = bandKnots[band - 1]; bin < bandKnots[band]; ) {
                double left = bandKnots[band] - bin;
                double spacing = Math.max(spacingBins, (double) bin / KNOTS_PER_NEPER);
                bin += (int) Math.round(left / Math.ceil(left / spacing));
                knots.add(bin);
            }
        }
        return knots.build().toArray();
    }

    /**
     * In the treble the two filters are many turns apart. A phase that followed every flicker of the level difference
     * would make overlapping frames cancel, so it drifts after it, within a play that vanishes when one channel is alone.
     */
    void set(Cues cues) {
        for (int side = 0; side < 2; side++) {
            for (int knot = 0; knot < bandKnots.length; knot++) {
                float surround = cues.surroundShare(side, Math.min(knot, bandKnots.length - 2));
                float least = surround / (surround + (1 - surround) * play[knot]);
                float most = surround / (surround + (1 - surround) / play[knot]);
                bandPower[knot] = surround;
                float drifted = bandPhase[side][knot] + DRIFT_PER_HOP * (surround - bandPhase[side][knot]);
                bandPhase[side][knot] = Math.max(least, Math.min(most, drifted));
            }
            spread(bandPower, power[side]);
            spread(bandPhase[side], phase[side]);
        }
    }

    void reset() {
        Arrays.fill(bandPhase[0], 0);
        Arrays.fill(bandPhase[1], 0);
    }

    private void spread(float[] byBand, float[] byKnot) {
        kernels.interpolate(bandKnots, byBand, bins);
        int last = knots.length - 1;
        for (int knot = 0; knot < last; knot++) {
            byKnot[knot] = bins[knots[knot]];
        }
        byKnot[last] = byBand[byBand.length - 1];
    }
}
