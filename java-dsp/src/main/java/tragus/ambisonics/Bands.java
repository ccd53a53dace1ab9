package tragus.ambisonics;

import java.util.stream.IntStream;

/** Overlapping triangular bands, a third of an octave apart or at least four bins, that cover a spectrum. */
final class Bands {
    private static final double RATIO = Math.pow(2, 1 / 3.0);
    private static final int LEAST_BINS = 4;
    private static final double KEEP = 0.6;
    private static final double FLOOR = 1e-30;

    private final int[] centres;

    /** The first band is centred on bin 0, and the last just past the end. */
    Bands(int bins) {
        IntStream inner = IntStream.iterate(
                0,
                centre -> centre < bins / Math.sqrt(RATIO),
                centre -> Math.max(centre + LEAST_BINS, (int) (centre * RATIO)));
        centres = IntStream.concat(inner, IntStream.of(bins)).toArray();
    }

    int count() {
        return centres.length;
    }

    int centre(int band) {
        return centres[band];
    }

    /** Lets running sums fade by one frame, or forgets them. They stay above zero. */
    static void fade(double[] sums, boolean forget) {
        for (int band = 0; band < sums.length; band++) {
            sums[band] = (forget ? 0 : KEEP * sums[band]) + FLOOR;
        }
    }

    /** Adds each bin's value to the two bands that it lies between. */
    void add(float[] values, double[] sums) {
        for (int band = 0; band < centres.length - 1; band++) {
            float total = 0;
            float moment = 0;
            // A sum of running sums weighs each bin by its distance from the upper centre.
            for (int bin = centres[band]; bin < centres[band + 1]; bin++) {
                total += values[bin];
                moment += total;
            }
            double lower = (double) moment / (centres[band + 1] - centres[band]);
            sums[band] += lower;
            sums[band + 1] += Math.max(0, total - lower);
        }
    }
}
