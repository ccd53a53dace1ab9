package tragus.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tragus.dsp.Biquad;
import tragus.dsp.Decibels;

/** The three curves of a room, measured per octave on its impulse responses. Not for the audio thread. */
public final class RoomMeasurement {
    /** Where the late part starts unless the caller knows better: after any HRIR, and before any late reverb. */
    public static final double DEFAULT_LATE_START_SECONDS = 0.01;

    private static final double ONSET_SHARE_OF_PEAK = 0.1;
    private static final double DIRECT_LEAD_SECONDS = 0.001;
    private static final double DIRECT_SECONDS = 0.0035;
    private static final double STEP_SECONDS = 0.001;
    private static final double RINGING_CYCLES = 12;
    private static final int SECTIONS_PER_EDGE = 4;

    /**
     * One octave. A figure that the responses do not support is NaN.
     *
     * @param octave its index in {@link Octaves}
     * @param t60Seconds from the decay between -5 and -35 dB, or as much of that as lies 10 dB above the noise
     * @param directDb the direct energy in the average channel; 0 for a unit impulse
     * @param lateDb the late energy in the average channel, on the same scale, without the noise
     * @param coherence of the late part in the first two channels
     */
    public record Band(int octave, double t60Seconds, double directDb, double lateDb, double coherence) {
        public double centreHz() {
            return Octaves.centreHz(octave);
        }

        public double directToLateDb() {
            return directDb - lateDb;
        }
    }

    private RoomMeasurement() {}

    /** Measures one response, of one or more channels, in every octave whose centre its rate can hold. */
    public static List<Band> of(float[][] response, double rateHz) {
        return of(List.<float[][]>of(response), rateHz, DEFAULT_LATE_START_SECONDS);
    }

    /**
     * Measures several responses of one room together, each from its own onset.
     *
     * @param lateStartSeconds after the onset
     */
    public static List<Band> of(List<float[][]> responses, double rateHz, double lateStartSeconds) {
        List<Band> bands = new ArrayList<>();
        for (int octave = 0; octave < Octaves.COUNT && Octaves.centreHz(octave) < 0.4 * rateHz; octave++) {
            bands.add(measure(responses, rateHz, lateStartSeconds, octave));
        }
        return List.copyOf(bands);
    }

    /** The first frame at which any channel comes within 20 dB of the peak. */
    public static int onsetFrame(float[][] response) {
        double peak = 0;
        for (float[] channel : response) {
            for (float sample : channel) {
                peak = Math.max(peak, Math.abs(sample));
            }
        }
        int onset = Integer.MAX_VALUE;
        for (float[] channel : response) {
            int frame = 0;
            while (frame < channel.length && Math.abs(channel[frame]) < ONSET_SHARE_OF_PEAK * peak) {
                frame++;
            }
            onset = Math.min(onset, frame);
        }
        return onset;
    }

    private static Band measure(List<float[][]> responses, double rateHz, double lateStartSeconds, int octave) {
        double centreHz = Octaves.centreHz(octave);
        int step = (int) Math.round(STEP_SECONDS * rateHz);
        int leadSteps = (int) Math.ceil(RINGING_CYCLES * rateHz / centreHz / step);
        int lead = leadSteps * step;
        int steps = leadSteps
                + responses.stream().mapToInt(ears -> ears[0].length).max().orElse(0) / step
                + 1;
        double[] power = new double[steps];
        // Left by left, right by right, and left by right.
        double[][] products = new double[3][steps];
        double direct = 0;
        int channels = 0;
        for (float[][] response : responses) {
            int onset = onsetFrame(response);
            int lateStart = onset + (int) Math.round(lateStartSeconds * rateHz);
            int directStart = Math.max(0, onset - (int) (DIRECT_LEAD_SECONDS * rateHz));
            int directEnd = Math.min(lateStart, onset + (int) (DIRECT_SECONDS * rateHz));
            float[][] late = new float[response.length][];
            for (int channel = 0; channel < response.length; channel++) {
                direct += energy(band(response[channel], directStart, directEnd, lead, centreHz, rateHz));
                late[channel] = band(response[channel], lateStart, Integer.MAX_VALUE, lead, centreHz, rateHz);
                addProducts(late[channel], late[channel], step, power);
                channels++;
            }
            if (late.length > 1) {
                addProducts(late[0], late[0], step, products[0]);
                addProducts(late[1], late[1], step, products[1]);
                addProducts(late[0], late[1], step, products[2]);
            }
        }
        double unit = channels * energy(band(new float[] {1}, 0, 1, lead, centreHz, rateHz));
        DecayFit fit = DecayFit.of(Arrays.copyOfRange(power, leadSteps, steps), step / rateHz);
        int end = leadSteps + fit.usableSteps();
        return new Band(
                octave,
                fit.t60Seconds(),
                finiteDb(direct / unit),
                finiteDb((sum(power, leadSteps) + fit.energy()) / unit),
                sum(products[2], end) / Math.sqrt(sum(products[0], end) * sum(products[1], end)));
    }

    // Filtered backward in time, so that the filter rings into the lead and does not lengthen a short decay.
    private static float[] band(float[] samples, int from, int to, int lead, double centreHz, double rateHz) {
        int end = Math.min(to, samples.length);
        int length = Math.max(0, end - from);
        float[] band = new float[length + lead];
        for (int i = 0; i < length; i++) {
            band[i] = samples[end - 1 - i];
        }
        for (int section = 0; section < SECTIONS_PER_EDGE; section++) {
            double q = Biquad.butterworthQ(section, SECTIONS_PER_EDGE);
            new Biquad(rateHz).highPass(centreHz / Math.sqrt(2), q).process(band, 0, band.length);
            if (centreHz * Math.sqrt(2) < 0.45 * rateHz) {
                new Biquad(rateHz).lowPass(centreHz * Math.sqrt(2), q).process(band, 0, band.length);
            }
        }
        for (int i = 0, j = band.length - 1; i < j; i++, j--) {
            float swapped = band[i];
            band[i] = band[j];
            band[j] = swapped;
        }
        return band;
    }

    private static void addProducts(float[] a, float[] b, int step, double[] sums) {
        int length = Math.min(Math.min(a.length, b.length), sums.length * step);
        for (int start = 0; start < length; start += step) {
            double sum = 0;
            for (int i = start; i < Math.min(length, start + step); i++) {
                sum += (double) a[i] * b[i];
            }
            sums[start / step] += sum;
        }
    }

    private static double energy(float[] samples) {
        double sum = 0;
        for (float sample : samples) {
            sum += (double) sample * sample;
        }
        return sum;
    }

    private static double sum(double[] values, int count) {
        return Arrays.stream(values, 0, count).sum();
    }

    private static double finiteDb(double power) {
        return power > 0 ? Decibels.fromPower(power) : Double.NaN;
    }
}
