package tragus.hrtf;

import java.util.Arrays;
import tragus.dsp.MinimumPhase;

/** What all directions of a set have in common, and its removal. Spectra are in JTransforms' packed order. */
final class DiffuseField {
    private static final double SMOOTHING_OCTAVES = 1.0 / 6;
    // Below this, measuring loudspeakers give out, and a head barely disturbs the sound.
    private static final double BASS_HZ = 200;
    // Above this lies the measurement's anti-aliasing filter, which should not be undone.
    private static final double TREBLE_HZ = 18_000;
    private static final double TREBLE_OF_RATE = 0.42;
    private static final double POWER_FLOOR = 1e-4;
    private static final double MOST_TREBLE_BOOST_POWER = 100;
    private static final double BAND_LOW_HZ = 100;
    private static final double BAND_HIGH_HZ = 10_000;

    private final int size;
    private final double binHz;
    private final int bassBin;
    private final float[] colour;
    private final double[] inverse;

    /** From the power and the spectrum of the aligned responses, each averaged over the sphere. */
    DiffuseField(double[] meanPower, double[] meanSpectrum, double rateHz) {
        size = meanSpectrum.length;
        binHz = rateHz / size;
        bassBin = (int) Math.round(BASS_HZ / binHz);
        int trebleBin = (int) (Math.min(TREBLE_HZ, TREBLE_OF_RATE * rateHz) / binHz);
        double pinkPower = pinkMean(meanPower, trebleBin);
        double[] power = new double[meanPower.length];
        colour = new float[power.length];
        for (int k = 0; k < power.length; k++) {
            double floor = k * binHz > BAND_HIGH_HZ ? 1 / MOST_TREBLE_BOOST_POWER : POWER_FLOOR;
            power[k] = Math.max(floor * pinkPower, smoothed(meanPower, Math.min(k, trebleBin)));
            colour[k] = (float) (power[k] / pinkPower);
        }
        double[] common = MinimumPhase.spectrum(power);
        inverse = new double[size];
        double agreement = 0;
        for (int k = 2; k < size; k += 2) {
            inverse[k] = common[k] / power[k / 2];
            inverse[k + 1] = -common[k + 1] / power[k / 2];
            if (k / 2 >= bassBin && k / 2 <= 3 * bassBin) {
                agreement += inverse[k] * meanSpectrum[k] - inverse[k + 1] * meanSpectrum[k + 1];
            }
        }
        // A set measured in inverted polarity would cancel against its own bass extension and the LFE.
        for (int k = 0; agreement < 0 && k < size; k++) {
            inverse[k] = -inverse[k];
        }
    }

    /** Divides an aligned spectrum by the common part, and leads its bass evenly to unity gain and no phase. */
    void equalise(double[] bins) {
        for (int k = 2 * bassBin; k < size; k += 2) {
            multiply(bins, k, inverse[k], inverse[k + 1]);
        }
        double gain = Math.hypot(bins[2 * bassBin], bins[2 * bassBin + 1]);
        double phase = Math.atan2(bins[2 * bassBin + 1], bins[2 * bassBin]);
        for (int k = 0; k < bassBin; k++) {
            double part = (double) k / bassBin;
            double magnitude = 1 + (gain - 1) * part * part;
            bins[2 * k] = magnitude * Math.cos(phase * part);
            bins[2 * k + 1] = magnitude * Math.sin(phase * part);
        }
    }

    /** The common part's power, evenly from 0 Hz to half the rate, with unity gain on pink noise. */
    float[] colour() {
        return colour;
    }

    static void multiply(double[] bins, int at, double re, double im) {
        double product = bins[at] * re - bins[at + 1] * im;
        bins[at + 1] = bins[at] * im + bins[at + 1] * re;
        bins[at] = product;
    }

    private double pinkMean(double[] power, int trebleBin) {
        double sum = 0;
        double weights = 0;
        for (int k = (int) Math.ceil(BAND_LOW_HZ / binHz); k < Math.min(trebleBin, BAND_HIGH_HZ / binHz); k++) {
            sum += power[k] / k;
            weights += 1.0 / k;
        }
        return sum / weights;
    }

    private static double smoothed(double[] power, int bin) {
        int reach = (int) (bin * (Math.pow(2, SMOOTHING_OCTAVES / 2) - 1));
        return Arrays.stream(power, bin - reach, Math.min(power.length, bin + reach + 1))
                .average()
                .orElse(0);
    }
}
