package tragus.io;

import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import tragus.dsp.BadInputException;

/** Turns transfer functions into impulse responses, at twice their highest frequency. */
final class SofaSpectra {
    /** The grid for frequencies that are not evenly spaced: it leaves 20 ms for a response. */
    private static final double UNEVEN_STEP_HZ = 50;

    /** A bin this near a given frequency, as a part of the way to the next, is that frequency. */
    private static final double ON_BIN = 0.01;

    /** About a decibel between the ears, summed over all pairs. */
    private static final double LEAST_EVIDENCE = 0.25;

    private static final double LEAD_SECONDS = 0.0015;
    private static final double WRAPPED_ENERGY = 1e-3;

    private final float[] hz;
    private final int bins;

    SofaSpectra(float[] hz) {
        this.hz = hz;
        if (hz.length < 4) {
            throw new BadInputException("has " + hz.length + " frequencies, which is too few for a response");
        }
        double stepHz = (hz[hz.length - 1] - hz[0]) / (hz.length - 1.0);
        boolean even = true;
        for (int k = 1; k < hz.length; k++) {
            if (!(hz[k] > hz[k - 1] && hz[0] >= 0)) {
                throw new BadInputException("its frequencies do not rise from 0 Hz or above");
            }
            even &= Math.abs(hz[k] - hz[0] - k * stepHz) < ON_BIN * stepHz;
        }
        bins = (int) Math.min(Integer.MAX_VALUE / 2, Math.round(rateHz() / 2 / (even ? stepHz : UNEVEN_STEP_HZ)));
    }

    double rateHz() {
        return 2.0 * hz[hz.length - 1];
    }

    int frames() {
        return 2 * bins;
    }

    /** Replaces each row of {@code real} that is not empty with its response. A pair's rows are {@code earStep} apart. */
    void toResponses(float[][] real, float[][] imaginary, int earStep, List<String> notes) {
        DoubleFFT_1D fft = new DoubleFFT_1D(frames());
        for (int row = 0; row < real.length; row++) {
            if (real[row].length > 0) {
                double[] packed = onGrid(real[row], imaginary[row]);
                fft.realInverse(packed, true);
                real[row] = new float[frames()];
                for (int n = 0; n < packed.length; n++) {
                    real[row][n] = (float) packed[n];
                }
            }
        }
        if (runBackward(real, earStep)) {
            Arrays.stream(real).forEach(SofaSpectra::reverse);
            notes.add("its spectra have the opposite sign of phase, and were conjugated");
        }
        makeCausal(real);
        notes.add("its responses are made from spectra that end at " + Math.round(rateHz() / 2) + " Hz");
    }

    /** In the FFT's order. Between given frequencies, level and phase run straight; below them the level holds. */
    private double[] onGrid(float[] real, float[] imaginary) {
        double[] packed = new double[frames()];
        packed[0] = hz[0] == 0 ? real[0] : Math.hypot(real[0], imaginary[0]);
        packed[1] = real[hz.length - 1];
        int above = 0;
        for (int k = 1; k < bins; k++) {
            double binHz = k * rateHz() / frames();
            while (hz[above] < binHz) {
                above++;
            }
            double belowHz = above == 0 ? 0 : hz[above - 1];
            double part = (binHz - belowHz) / (hz[above] - belowHz);
            double re = above == 0 ? packed[0] : real[above - 1];
            double im = above == 0 ? 0 : imaginary[above - 1];
            if (part > 1 - ON_BIN) {
                re = real[above];
                im = imaginary[above];
            } else if (part > ON_BIN) {
                double level = (1 - part) * Math.hypot(re, im) + part * Math.hypot(real[above], imaginary[above]);
                double turn =
                        Math.atan2(imaginary[above] * re - real[above] * im, real[above] * re + imaginary[above] * im);
                double phase = Math.atan2(im, re) + part * turn;
                re = level * Math.cos(phase);
                im = level * Math.sin(phase);
            }
            packed[2 * k] = re;
            packed[2 * k + 1] = im;
        }
        return packed;
    }

    /** Acoustic solvers give phase the other sign. That reverses time, so that the louder ear is the later one. */
    private boolean runBackward(float[][] responses, int earStep) {
        double evidence = 0;
        for (int row = 0; row < responses.length; row++) {
            if (row / earStep % 2 == 0 && responses[row].length > 0) {
                float[] left = responses[row];
                float[] right = responses[row + earStep];
                double later = Math.IEEEremainder((double) peakFrame(left) - peakFrame(right), frames());
                double vote = Math.signum(later) * Math.log(energy(left) / energy(right));
                evidence += Double.isFinite(vote) ? vote : 0;
            }
        }
        return evidence > LEAST_EVIDENCE;
    }

    private static int peakFrame(float[] response) {
        int peak = 0;
        for (int n = 1; n < response.length; n++) {
            peak = Math.abs(response[n]) > Math.abs(response[peak]) ? n : peak;
        }
        return peak;
    }

    private static double energy(float[] response) {
        double energy = 0;
        for (float sample : response) {
            energy += (double) sample * sample;
        }
        return energy;
    }

    /** Round the circle: the first sample stays. */
    private static void reverse(float[] response) {
        for (int low = 1, high = response.length - 1; low < high; low++, high--) {
            float swapped = response[low];
            response[low] = response[high];
            response[high] = swapped;
        }
    }

    /** Spectra taken relative to the head's centre put the nearer ear before time zero, which wraps to the end. */
    private void makeCausal(float[][] responses) {
        int lead = (int) Math.min(frames() / 3.0, LEAD_SECONDS * rateHz());
        double all = 0;
        double wrapped = 0;
        for (float[] response : responses) {
            for (int n = 0; n < response.length; n++) {
                double energy = Float.isFinite(response[n]) ? (double) response[n] * response[n] : 0;
                all += energy;
                wrapped += n >= frames() - lead ? energy : 0;
            }
        }
        for (float[] response : responses) {
            if (wrapped > WRAPPED_ENERGY * all && response.length > 0) {
                float[] before = response.clone();
                System.arraycopy(before, 0, response, lead, frames() - lead);
                System.arraycopy(before, frames() - lead, response, 0, lead);
            }
        }
    }
}
