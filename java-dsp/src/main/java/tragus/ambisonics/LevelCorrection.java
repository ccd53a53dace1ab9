package tragus.ambisonics;

import tragus.kernel.MixKernels;

/**
 * The correction for diffuse sound: a gain in each band that gives a group of outputs the power that they should have.
 *
 * <p>Where directions scatter from bin to bin, their averaged responses partly cancel, and the sound turns quiet and
 * coloured. The power wanted is that of W through each found direction's response, which involves no cancelling. For one
 * or two sources both agree, and the gain is 1.
 */
final class LevelCorrection {
    private static final double MIN_GAIN = 0.25;
    private static final double MAX_GAIN = 4;

    private final MixKernels mix = MixKernels.get();
    private final Bands bands;
    private final double[] wanted;
    private final double[] found;
    private final float[] gains;

    LevelCorrection(Bands bands) {
        this.bands = bands;
        wanted = new double[bands.count()];
        found = new double[bands.count()];
        gains = new float[bands.count()];
    }

    /** Sets the gains from a frame's powers in each bin. */
    void measure(float[] wantedPower, float[] foundPower, boolean first) {
        Bands.fade(wanted, first);
        Bands.fade(found, first);
        bands.add(wantedPower, wanted);
        bands.add(foundPower, found);
        for (int band = 0; band < gains.length; band++) {
            gains[band] = (float) Math.max(MIN_GAIN, Math.min(MAX_GAIN, Math.sqrt(wanted[band] / found[band])));
        }
    }

    /** The running sum of the power wanted in a band; never zero. */
    double wanted(int band) {
        return wanted[band];
    }

    void apply(float[] re, float[] im) {
        for (int band = 0; band < gains.length - 1; band++) {
            int at = bands.centre(band);
            int bins = bands.centre(band + 1) - at;
            float step = (gains[band + 1] - gains[band]) / bins;
            mix.copyRamped(re, at, re, at, bins, gains[band], step);
            mix.copyRamped(im, at, im, at, bins, gains[band], step);
        }
    }

    static void addPower(float[] re, float[] im, float[] power) {
        for (int bin = 0; bin < power.length; bin++) {
            power[bin] += re[bin] * re[bin] + im[bin] * im[bin];
        }
    }
}
