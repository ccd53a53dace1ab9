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
    private static final double STRAIGHT_PHASE_HZ = 1100;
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
        for (int k = 2; k < size; k += 2) {
            inverse[k] = common[k] / power[k / 2];
            inverse[k + 1] = -common[k + 1] / power[k / 2];
        }
        removeBassPhase(meanSpectrum);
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

    // A measuring chain may be inverted, or turn the bass by more than its magnitude explains. Either would cancel
    // against the bass extension and the LFE. What is left of the common phase is a plain delay.
    private void removeBassPhase(double[] meanSpectrum) {
        int top = (int) (STRAIGHT_PHASE_HZ / binHz);
        double[] phases = new double[top + 1];
        for (int k = bassBin; k <= top; k++) {
            double[] mean = {meanSpectrum[2 * k], meanSpectrum[2 * k + 1]};
            multiply(mean, 0, inverse[2 * k], inverse[2 * k + 1]);
            phases[k] = phases[k - 1] + Math.IEEEremainder(Math.atan2(mean[1], mean[0]) - phases[k - 1], 2 * Math.PI);
        }
        int middle = top / 2;
        double slope = (phases[top] - phases[middle]) / (top - middle);
        double halfTurns = Math.PI * Math.rint((phases[top] - slope * top) / Math.PI);
        for (int k = bassBin; k < size / 2; k++) {
            double excess = k < top ? (phases[k] - slope * k - halfTurns) * Math.min(1, 2 - 2.0 * k / top) : 0;
            multiply(inverse, 2 * k, Math.cos(halfTurns + excess), -Math.sin(halfTurns + excess));
        }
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
