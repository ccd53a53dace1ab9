package tragus.hrtf;

import java.util.Arrays;
import java.util.List;
import tragus.dsp.Fft;
import tragus.dsp.MinimumPhase;

/** A power response, evenly from 0 Hz up to half its rate. Immutable, and not for the audio thread. */
public final class Colour {
    private static final double PINK_LOW_HZ = 100;
    private static final double PINK_HIGH_HZ = 10_000;
    private static final double WIDEST_BIN_HZ = 2;
    private static final double FLOOR_OF_PEAK = 1e-8;

    private final float[] power;
    private final double binHz;

    Colour(float[] power, double rateHz) {
        this.power = power;
        binHz = rateHz / 2 / power.length;
    }

    /** The mean over responses, times {@code gain} squared. */
    public static Colour of(List<float[]> responses, double rateHz, double gain) {
        int longest = responses.stream().mapToInt(row -> row.length).max().orElse(0);
        Fft fft = new Fft(2 * Integer.highestOneBit(Math.max(longest, (int) (rateHz / WIDEST_BIN_HZ))));
        float[] re = new float[fft.bins()];
        float[] im = new float[fft.bins()];
        float[] power = new float[fft.size() / 2];
        for (float[] response : responses) {
            fft.forward(Arrays.copyOf(response, fft.size()), 0, re, im);
            for (int k = 0; k < power.length; k++) {
                power[k] +=
                        (float) (((double) re[k] * re[k] + (double) im[k] * im[k]) * gain * gain / responses.size());
            }
        }
        return new Colour(power, rateHz);
    }

    /** The power gain on pink noise from 100 Hz to 10 kHz. */
    public double pinkPower() {
        double sum = 0;
        double weights = 0;
        for (int k = (int) Math.ceil(PINK_LOW_HZ / binHz); k < Math.min(power.length, PINK_HIGH_HZ / binHz); k++) {
            sum += power[k] / (double) k;
            weights += 1.0 / k;
        }
        return sum / weights;
    }

    public double peakPower() {
        float peak = 0;
        for (float bin : power) {
            peak = Math.max(peak, bin);
        }
        return peak;
    }

    /** Averaged over bands that are {@code octaves} wide, and silent from half the rate up. */
    Colour smoothed(double octaves) {
        double[] below = new double[power.length + 1];
        for (int k = 0; k < power.length; k++) {
            below[k + 1] = below[k] + power[k];
        }
        double widen = Math.pow(2, octaves / 2);
        float[] smooth = new float[power.length];
        for (int k = 0; k < power.length - 1; k++) {
            int from = (int) (k / widen);
            int to = (int) Math.min(power.length, k * widen + 1);
            smooth[k] = (float) ((below[to] - below[from]) / (to - from));
        }
        return new Colour(smooth, 2 * binHz * power.length);
    }

    /** The minimum-phase filter with this response. Above the range that it knows, the last value holds. */
    public float[] filter(int playingRateHz, int taps) {
        double floor = FLOOR_OF_PEAK * peakPower() + Float.MIN_NORMAL;
        double[] wanted = new double[4 * Integer.highestOneBit(taps)];
        for (int k = 0; k < wanted.length; k++) {
            double at = Math.min(power.length - 1, k * (playingRateHz / 2.0) / wanted.length / binHz);
            int below = Math.min(power.length - 2, (int) at);
            double lower = Math.max(floor, power[below]);
            wanted[k] = lower * Math.pow(Math.max(floor, power[below + 1]) / lower, at - below);
        }
        return MinimumPhase.filter(wanted, taps);
    }
}
