package tragus.dsp;

import org.jtransforms.fft.DoubleFFT_1D;

/** Designs filters from a magnitude alone, by folding the cepstrum. Not for the audio thread. */
public final class MinimumPhase {
    private MinimumPhase() {}

    /**
     * The minimum-phase spectrum, in JTransforms' packed order, with this power in each bin from 0 Hz up to, but not
     * including, half the rate. Every power must be above zero.
     */
    public static double[] spectrum(double[] power) {
        int size = 2 * power.length;
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[] bins = new double[size];
        for (int k = 0; k < power.length; k++) {
            bins[2 * k] = Math.log(power[k]) / 2;
        }
        bins[1] = bins[size - 2];
        fft.realInverse(bins, true);
        for (int i = 1; i < size / 2; i++) {
            bins[i] *= 2;
            bins[size - i] = 0;
        }
        fft.realForward(bins);
        bins[0] = Math.exp(bins[0]);
        bins[1] = Math.exp(bins[1]);
        for (int k = 2; k < size; k += 2) {
            double magnitude = Math.exp(bins[k]);
            bins[k] = magnitude * Math.cos(bins[k + 1]);
            bins[k + 1] = magnitude * Math.sin(bins[k + 1]);
        }
        return bins;
    }

    /** The first {@code taps} of that filter, faded out over their last quarter. */
    public static float[] filter(double[] power, int taps) {
        double[] samples = spectrum(power);
        new DoubleFFT_1D(samples.length).realInverse(samples, true);
        float[] filter = new float[taps];
        for (int i = 0; i < taps; i++) {
            filter[i] = (float) (samples[i] * Math.min(1, 4.0 * (taps - i) / taps));
        }
        return filter;
    }
}
