package tragus.testing;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.DoubleFFT_1D;

/** Test signals, and plain arithmetic on them that shares no code with the engine. */
public final class Signals {
    private Signals() {}

    /** Gaussian white noise of unit variance. */
    public static float[] noise(int frames, long seed) {
        Random random = new Random(seed);
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) random.nextGaussian();
        }
        return samples;
    }

    public static float[] impulse(int frames) {
        float[] samples = new float[frames];
        samples[0] = 1;
        return samples;
    }

    public static float[] tone(int frames, double hz, double rateHz) {
        float[] samples = new float[frames];
        for (int i = 0; i < frames; i++) {
            samples[i] = (float) Math.sin(2 * Math.PI * hz * i / rateHz);
        }
        return samples;
    }

    public static double energy(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += (double) sample * sample;
        }
        return sum;
    }

    public static double levelDb(float[] samples) {
        return 10 * Math.log10(energy(samples));
    }

    /** The energy of the difference, relative to that of {@code expected}, over all channels. */
    public static double errorDb(float[][] actual, float[][] expected) {
        double error = 0;
        double reference = 0;
        for (int channel = 0; channel < expected.length; channel++) {
            for (int i = 0; i < expected[channel].length; i++) {
                error += Math.pow((double) actual[channel][i] - expected[channel][i], 2);
            }
            reference += energy(expected[channel]);
        }
        return 10 * Math.log10(error / reference);
    }

    public static double errorDb(float[] actual, float[] expected) {
        return errorDb(new float[][] {actual}, new float[][] {expected});
    }

    /** The whole convolution, in double precision. */
    public static float[] convolve(float[] a, float[] b) {
        int length = a.length + b.length - 1;
        int size = Integer.highestOneBit(length) * 2;
        double[] x = spectrum(a, size);
        double[] y = spectrum(b, size);
        for (int k = 0; k < 2 * size; k += 2) {
            double re = x[k] * y[k] - x[k + 1] * y[k + 1];
            x[k + 1] = x[k] * y[k + 1] + x[k + 1] * y[k];
            x[k] = re;
        }
        new DoubleFFT_1D(size).complexInverse(x, true);
        float[] result = new float[length];
        for (int i = 0; i < length; i++) {
            result[i] = (float) x[2 * i];
        }
        return result;
    }

    /** All {@code size} bins, real and imaginary parts interleaved. */
    public static double[] spectrum(float[] samples, int size) {
        double[] bins = new double[2 * size];
        for (int i = 0; i < samples.length; i++) {
            bins[i] = samples[i];
        }
        new DoubleFFT_1D(size).realForwardFull(bins);
        return bins;
    }

    public static float[][] slice(float[][] channels, int from, int to) {
        return Arrays.stream(channels)
                .map(channel -> Arrays.copyOfRange(channel, from, to))
                .toArray(float[][]::new);
    }
}
