package tragus.testing;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/** Measures a noise-free, two-eared reverb tail in the frequency domain, sharing no code with the engine. */
public final class Tail {
    private static final double RINGING_SECONDS = 0.1;
    private static final double GAUSSIAN_SHARE_BEYOND_SIGMA = 0.3173;

    private final float[][] ears;
    private final double rateHz;
    private final int size;
    private final int lead;
    private final double[][] bins = new double[2][];

    public Tail(float[][] ears, double rateHz) {
        this.ears = ears;
        this.rateHz = rateHz;
        lead = (int) (RINGING_SECONDS * rateHz);
        size = 2 * Integer.highestOneBit(ears[0].length + 2 * lead);
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        for (int ear = 0; ear < 2; ear++) {
            bins[ear] = new double[size];
            for (int i = 0; i < ears[ear].length; i++) {
                bins[ear][lead + i] = ears[ear][i];
            }
            fft.realForward(bins[ear]);
        }
    }

    /** The power gain at {@code hz} of the octave filter: a Butterworth band-pass with 36 dB an octave on each side. */
    public static double octaveWeight(double hz, double centreHz) {
        double detune = Math.sqrt(2) * (hz / centreHz - centreHz / hz);
        double cube = detune * detune * detune;
        return 1 / (1 + cube * cube * cube * cube);
    }

    /** The mean power in an octave and over both ears; 0 dB for a unit impulse. */
    public double levelDb(double centreHz) {
        return 10 * Math.log10((product(0, 0, centreHz) + product(1, 1, centreHz)) / 2);
    }

    public double coherence(double centreHz) {
        return product(0, 1, centreHz) / Math.sqrt(product(0, 0, centreHz) * product(1, 1, centreHz));
    }

    /** The left ear's level over the right's in an octave. */
    public double balanceDb(double centreHz) {
        return 10 * Math.log10(product(0, 0, centreHz) / product(1, 1, centreHz));
    }

    /** T30 of both ears together: a line through Schroeder's integral from -5 to -35 dB. */
    public double t60Seconds(double centreHz) {
        int first = bin(centreHz / 2);
        int count = bin(2 * centreHz) - first;
        // The band alone, moved down to 0 Hz, gives its envelope at a fraction of the rate.
        int steps = 2 * Integer.highestOneBit(count);
        DoubleFFT_1D fft = new DoubleFFT_1D(steps);
        double[] power = new double[steps];
        for (double[] ear : bins) {
            double[] band = new double[2 * steps];
            for (int k = 0; k < count; k++) {
                double gain = Math.sqrt(octaveWeight((first + k) * rateHz / size, centreHz));
                band[2 * k] = gain * ear[2 * (first + k)];
                band[2 * k + 1] = gain * ear[2 * (first + k) + 1];
            }
            fft.complexInverse(band, false);
            for (int i = 0; i < steps; i++) {
                power[i] += band[2 * i] * band[2 * i] + band[2 * i + 1] * band[2 * i + 1];
            }
        }
        return t30(power, size / rateHz / steps);
    }

    /** T30 of an energy envelope. */
    public static double t30(double[] power, double stepSeconds) {
        double total = Arrays.stream(power).sum();
        double remaining = total;
        double[] sums = new double[5];
        for (int i = 0; i < power.length && remaining > total * 3.162e-4; remaining -= power[i++]) {
            if (remaining < total * 0.3162) {
                double db = 10 * Math.log10(remaining / total);
                sums[0]++;
                sums[1] += i;
                sums[2] += db;
                sums[3] += (double) i * i;
                sums[4] += i * db;
            }
        }
        return -60 * stepSeconds * (sums[0] * sums[3] - sums[1] * sums[1]) / (sums[0] * sums[4] - sums[1] * sums[2]);
    }

    /** When Abel and Huang's normalised echo density, in a 20 ms Hann window, has reached 0.9 in both ears. */
    public double denseAfterSeconds() {
        int window = (int) (0.02 * rateHz);
        double[] weights = new double[window];
        Arrays.setAll(weights, i -> 2 * Math.pow(Math.sin(Math.PI * i / window), 2) / window);
        for (int at = 0; at + window <= ears[0].length; at += window / 10) {
            if (Math.min(echoDensity(ears[0], at, weights), echoDensity(ears[1], at, weights)) >= 0.9) {
                return (at + window / 2.0) / rateHz;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Ringing: how far the highest peak from 200 Hz to 4 kHz stands over its 100 Hz, in a stretch of the tail. */
    public double peakDb(double fromSeconds, double seconds) {
        double worst = 0;
        for (float[] ear : ears) {
            float[] stretch = levelled(ear, fromSeconds, seconds);
            for (int i = 0; i < stretch.length; i++) {
                stretch[i] *= (float) Math.pow(Math.sin(Math.PI * i / stretch.length), 2);
            }
            int length = 4 * Integer.highestOneBit(stretch.length);
            double[] spectrum = Signals.spectrum(stretch, length);
            int width = (int) (100 * length / rateHz);
            for (int start = 2 * width; start < 40 * width; start += width) {
                double peak = 0;
                double mean = 0;
                for (int k = start; k < start + width; k++) {
                    double power = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
                    peak = Math.max(peak, power);
                    mean += power / width;
                }
                worst = Math.max(worst, peak / mean);
            }
        }
        return 10 * Math.log10(worst);
    }

    /** Flutter: the highest autocorrelation of the envelope, in 1 ms steps, at lags from 5 ms to half the stretch. */
    public double periodicity(double fromSeconds, double seconds) {
        int step = (int) (rateHz / 1000);
        double worst = 0;
        for (float[] ear : ears) {
            float[] stretch = levelled(ear, fromSeconds, seconds);
            double[] envelope = new double[stretch.length / step];
            Arrays.setAll(envelope, i -> Signals.energy(Arrays.copyOfRange(stretch, i * step, (i + 1) * step)));
            double mean = Arrays.stream(envelope).average().orElseThrow();
            Arrays.setAll(envelope, i -> envelope[i] - mean);
            for (int lag = 5; lag < envelope.length / 2; lag++) {
                worst = Math.max(worst, lagged(envelope, lag) / lagged(envelope, 0));
            }
        }
        return worst;
    }

    // A stretch with its decay undone.
    private float[] levelled(float[] ear, double fromSeconds, double seconds) {
        int from = (int) (fromSeconds * rateHz);
        float[] stretch = Arrays.copyOfRange(ear, from, from + (int) (seconds * rateHz));
        int half = stretch.length / 2;
        double fall = Signals.energy(Arrays.copyOf(stretch, half))
                / Signals.energy(Arrays.copyOfRange(stretch, half, 2 * half));
        double growth = Math.pow(fall, 0.5 / half);
        double gain = 1;
        for (int i = 0; i < stretch.length; i++, gain *= growth) {
            stretch[i] *= (float) gain;
        }
        return stretch;
    }

    private static double lagged(double[] values, int lag) {
        double sum = 0;
        for (int i = lag; i < values.length; i++) {
            sum += values[i] * values[i - lag];
        }
        return sum;
    }

    private static double echoDensity(float[] samples, int at, double[] weights) {
        double variance = 0;
        for (int i = 0; i < weights.length; i++) {
            variance += weights[i] * samples[at + i] * samples[at + i];
        }
        double beyond = 0;
        for (int i = 0; i < weights.length; i++) {
            beyond += (double) samples[at + i] * samples[at + i] > variance ? weights[i] : 0;
        }
        return beyond / GAUSSIAN_SHARE_BEYOND_SIGMA;
    }

    private double product(int a, int b, double centreHz) {
        double sum = 0;
        double weights = 0;
        for (int k = bin(centreHz / 2), end = bin(2 * centreHz); k < end; k++) {
            double weight = octaveWeight(k * rateHz / size, centreHz);
            sum += weight * (bins[a][2 * k] * bins[b][2 * k] + bins[a][2 * k + 1] * bins[b][2 * k + 1]);
            weights += weight;
        }
        return sum / weights;
    }

    private int bin(double hz) {
        return (int) Math.min(size / 2.0, hz * size / rateHz);
    }
}
