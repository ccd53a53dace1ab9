package tragus.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;
import tragus.acoustics.RoomCurves;

/** The yardstick for a late reverb: Gaussian noise that follows the curves at every frequency. */
public final class IdealTail {
    private static final double NEPERS_IN_60_DB = Math.log(1000);

    private IdealTail() {}

    /** One draw of the noise, as overlapping frames of 10 ms with random spectra. */
    public static float[][] noise(RoomCurves curves, double rateHz, double seconds, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int size = Integer.highestOneBit((int) (rateHz / 40));
        int hop = size / 2;
        int frames = (int) (seconds * rateHz);
        double[][] gains = new double[2][hop];
        double[] fallPerHop = new double[hop];
        for (int k = 1; k < hop; k++) {
            double hz = k * rateHz / size;
            fallPerHop[k] = Math.exp(-NEPERS_IN_60_DB * hop / rateHz / curves.t60Seconds(hz));
            double gain = curves.lateGain(hz) * Math.sqrt(1 - fallPerHop[k] * fallPerHop[k]);
            gains[0][k] = gain * Math.sqrt((1 + curves.coherence(hz)) / 2);
            gains[1][k] = gain * Math.sqrt((1 - curves.coherence(hz)) / 2);
        }
        double[] window = new double[size];
        Arrays.setAll(window, i -> Math.sin(Math.PI * (i + 0.5) / size));
        float[][] ears = new float[2][frames];
        DoubleFFT_1D fft = new DoubleFFT_1D(size);
        double[][] parts = new double[2][size];
        for (int at = 0; at < frames; at += hop) {
            for (int part = 0; part < 2; part++) {
                for (int k = 0; k < hop; k++) {
                    parts[part][2 * k] = gains[part][k] * random.nextGaussian();
                    parts[part][2 * k + 1] = gains[part][k] * random.nextGaussian();
                    gains[part][k] *= fallPerHop[k];
                }
                fft.realInverse(parts[part], true);
            }
            for (int i = 0; i < Math.min(size, frames - at); i++) {
                ears[0][at + i] += (float) (window[i] * (parts[0][i] + parts[1][i]));
                ears[1][at + i] += (float) (window[i] * (parts[0][i] - parts[1][i]));
            }
        }
        return ears;
    }

    /** What {@link Tail} reads on endless draws. It differs from the curve where that changes within the octave. */
    public static double expectedT60Seconds(RoomCurves curves, double centreHz) {
        double stepSeconds = curves.longestT60Seconds() / 2000;
        double[] power = new double[2000];
        for (double hz = centreHz / 2; hz < 2 * centreHz; hz += centreHz / 100) {
            double fall = Math.exp(-2 * NEPERS_IN_60_DB * stepSeconds / curves.t60Seconds(hz));
            double energy = Tail.octaveWeight(hz, centreHz) * Math.pow(curves.lateGain(hz), 2) * (1 - fall);
            for (int i = 0; i < power.length; i++, energy *= fall) {
                power[i] += energy;
            }
        }
        return Tail.t30(power, stepSeconds);
    }

    /** The standard deviation of that reading over single draws, as a share of it. */
    public static double t60Scatter(RoomCurves curves, double centreHz) {
        double t60Seconds = expectedT60Seconds(curves, centreHz);
        double rateHz = Math.max(4000, 4 * centreHz);
        double[] errors = new double[24];
        Arrays.setAll(
                errors,
                seed -> new Tail(noise(curves, rateHz, t60Seconds, seed), rateHz).t60Seconds(centreHz) / t60Seconds
                        - 1);
        return Ears.rms(errors);
    }
}
