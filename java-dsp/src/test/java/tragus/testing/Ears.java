package tragus.testing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures what reaches the ears, sharing no code with the engine. */
public final class Ears {
    private static final double ITD_BAND_HZ = 1500;

    private Ears() {}

    /** The mean power in each third octave whose centre lies from {@code lowHz} to {@code highHz}. */
    public static double[] thirdOctavesDb(float[] samples, double rateHz, double lowHz, double highHz) {
        int size = fftSize(Math.max(samples.length, (int) rateHz / 4));
        double[] bins = Signals.spectrum(samples, size);
        return IntStream.rangeClosed(band(lowHz), band(highHz))
                .mapToDouble(band -> {
                    int from = (int) Math.ceil(1000 * Math.pow(2, (band - 0.5) / 3) * size / rateHz);
                    int to = (int) Math.ceil(1000 * Math.pow(2, (band + 0.5) / 3) * size / rateHz);
                    return 10
                            * Math.log10(IntStream.range(from, to)
                                            .mapToDouble(k -> power(bins, k))
                                            .sum()
                                    / (to - from));
                })
                .toArray();
    }

    /** {@code actual} minus {@code expected} in each third octave of each ear, the left ear first. */
    public static double[] differencesDb(
            float[][] actual, float[][] expected, double rateHz, double lowHz, double highHz) {
        return IntStream.range(0, expected.length)
                .boxed()
                .flatMapToDouble(ear -> {
                    double[] a = thirdOctavesDb(actual[ear], rateHz, lowHz, highHz);
                    double[] b = thirdOctavesDb(expected[ear], rateHz, lowHz, highHz);
                    return IntStream.range(0, a.length).mapToDouble(band -> a[band] - b[band]);
                })
                .toArray();
    }

    public static double rms(double[] values) {
        return Math.sqrt(
                Arrays.stream(values).map(value -> value * value).average().orElseThrow());
    }

    public static double worst(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    /** Positive when the left ear is louder. */
    public static double ildDb(float[][] ears) {
        return Signals.levelDb(ears[0]) - Signals.levelDb(ears[1]);
    }

    /** The peak of the cross-correlation under 1.5 kHz, to a microsecond. Positive when the left ear leads. */
    public static double itdMicros(float[][] ears, double rateHz) {
        int size = fftSize(Math.max(2 * ears[0].length, (int) rateHz / 20));
        double[] left = Signals.spectrum(ears[0], size);
        double[] right = Signals.spectrum(ears[1], size);
        int best = 0;
        for (int step = 100, reach = 1400; step > 0; reach = step, step /= 10) {
            int centre = best;
            double peak = Double.NEGATIVE_INFINITY;
            for (int lag = centre - reach; lag <= centre + reach; lag += step) {
                double sum = 0;
                for (int k = 1; k < ITD_BAND_HZ * size / rateHz; k++) {
                    double phase = 2 * Math.PI * k * rateHz / size * lag * 1e-6;
                    double re = left[2 * k] * right[2 * k] + left[2 * k + 1] * right[2 * k + 1];
                    double im = left[2 * k + 1] * right[2 * k] - left[2 * k] * right[2 * k + 1];
                    sum += re * Math.cos(phase) + im * Math.sin(phase);
                }
                if (sum > peak) {
                    peak = sum;
                    best = lag;
                }
            }
        }
        return best;
    }

    /** The share of a windowed signal's energy that lies further than {@code widthHz} from {@code toneHz}. */
    public static double splatterDb(float[] samples, double rateHz, double toneHz, double widthHz) {
        float[] windowed = samples.clone();
        for (int i = 0; i < windowed.length; i++) {
            windowed[i] *= (float) Math.pow(Math.sin(Math.PI * i / windowed.length), 2);
        }
        int size = fftSize(samples.length);
        double[] bins = Signals.spectrum(windowed, size);
        double outside = 0;
        double total = 0;
        for (int k = 0; k <= size / 2; k++) {
            total += power(bins, k);
            outside += Math.abs(k * rateHz / size - toneHz) > widthHz ? power(bins, k) : 0;
        }
        return 10 * Math.log10(outside / total);
    }

    private static int band(double hz) {
        return (int) Math.round(3 * Math.log(hz / 1000) / Math.log(2));
    }

    private static double power(double[] bins, int k) {
        return bins[2 * k] * bins[2 * k] + bins[2 * k + 1] * bins[2 * k + 1];
    }

    private static int fftSize(int frames) {
        return Integer.highestOneBit(frames - 1) * 2;
    }
}
