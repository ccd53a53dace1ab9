package tragus.ambisonics;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tragus.dsp.Fft;
import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.hrtf.HrirSet;

/**
 * Designs the linear decoder's filters by magnitude least squares.
 *
 * <p>In the bass the harmonics are fitted to the HRTF itself. Higher up, a low order cannot follow the ears' phase, so
 * each bin fits only the magnitudes, with the phases that the bin below arrived at. Diffuse sound keeps its power.
 */
final class MagLs {
    private static final int DIRECTIONS = 400;
    private static final double LEAD_SECONDS = 0.001;
    // Where the fit gives up the phase: at first order, and more for each order above.
    private static final double PHASE_LIMIT_HZ = 1100;
    private static final double PHASE_LIMIT_HZ_PER_ORDER = 350;
    private static final int ROUNDS = 5;

    private final HrirSet hrirs;
    private final int channels;
    private final int bins;
    private final int limitBin;
    // By channel and direction.
    private final double[][] encoder;
    private final double[][] fit;
    private final float[] itdsFrames = new float[DIRECTIONS];
    // By ear, bin and direction.
    private final float[][][] targetRe;
    private final float[][][] targetIm;

    MagLs(HrirSet hrirs, int order) {
        this.hrirs = hrirs;
        channels = Harmonics.channels(order);
        EarProbe probe = new EarProbe(hrirs, taps(hrirs));
        bins = probe.bins();
        limitBin = (int) ((PHASE_LIMIT_HZ + (order - 1) * PHASE_LIMIT_HZ_PER_ORDER) * 2 * (bins - 1) / hrirs.rateHz());
        targetRe = new float[2][bins][DIRECTIONS];
        targetIm = new float[2][bins][DIRECTIONS];
        encoder = new double[channels][DIRECTIONS];
        List<Direction> directions = Harmonics.evenDirections(DIRECTIONS);
        for (int d = 0; d < DIRECTIONS; d++) {
            Direction direction = directions.get(d);
            float[] harmonics = Harmonics.of(direction);
            for (int channel = 0; channel < channels; channel++) {
                encoder[channel][d] = harmonics[channel];
            }
            probe.aim(direction.x(), direction.y(), direction.z());
            itdsFrames[d] = probe.itdFrames();
            for (int ear = 0; ear < 2; ear++) {
                for (int bin = 0; bin < bins; bin++) {
                    targetRe[ear][bin][d] = probe.re(ear)[bin];
                    targetIm[ear][bin][d] = probe.im(ear)[bin];
                }
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(DIRECTIONS, channels);
        CommonOps_DDRM.pinv(new DMatrixRMaj(encoder), inverse);
        fit = CommonOps_DDRM.transpose(inverse, null).get2DData();
    }

    /** The onset of a frontal sound. It leaves room for the nearer ear, which hears the bass of a lateral one sooner. */
    static int latencyFrames(int rateHz) {
        return Math.max(Timing.DIRECT_LATENCY_FRAMES, (int) Math.round(LEAD_SECONDS * rateHz));
    }

    static int taps(HrirSet hrirs) {
        return (hrirs.taps() - hrirs.onsetFrames() + latencyFrames(hrirs.rateHz()) + 7) / 8 * 8;
    }

    /** For each channel, the left ear's taps and then the right's. */
    float[][] filters(float itdScale) {
        int taps = taps(hrirs);
        int lead = latencyFrames(hrirs.rateHz());
        Fft fft = new Fft(2 * (bins - 1));
        float[] response = new float[fft.size()];
        float[][] pairs = new float[channels][2 * taps];
        for (int ear = 0; ear < 2; ear++) {
            float[][] re = new float[channels][bins];
            float[][] im = new float[channels][bins];
            solve(ear, itdScale, re, im);
            for (int channel = 0; channel < channels; channel++) {
                fft.inverse(re[channel], im[channel], response, 0);
                for (int k = 0; k < taps; k++) {
                    double edge = Math.min(1, Math.min(k + 1.0, taps - k) * 2 / lead);
                    double fade = Math.pow(Math.sin(Math.PI / 2 * edge), 2);
                    pairs[channel][ear * taps + k] = (float) (fade * response[(k - lead) & (response.length - 1)]);
                }
            }
        }
        return pairs;
    }

    private void solve(int ear, float itdScale, float[][] re, float[][] im) {
        double[] nowRe = new double[DIRECTIONS];
        double[] nowIm = new double[DIRECTIONS];
        for (int bin = 0; bin < bins; bin++) {
            float[] wantedRe = targetRe[ear][bin];
            float[] wantedIm = targetIm[ear][bin];
            double wantedPower = 0;
            for (int round = 0; round < (bin <= limitBin ? 1 : ROUNDS); round++) {
                if (bin <= limitBin) {
                    delay(wantedRe, wantedIm, (ear - 0.5) * itdScale * Math.PI * bin / (bins - 1), nowRe, nowIm);
                } else {
                    takeMagnitudes(wantedRe, wantedIm, nowRe, nowIm);
                }
                wantedPower = dot(nowRe, nowRe) + dot(nowIm, nowIm);
                project(nowRe, re, bin);
                project(nowIm, im, bin);
            }
            double gain = Math.sqrt(wantedPower / (dot(nowRe, nowRe) + dot(nowIm, nowIm) + Double.MIN_NORMAL));
            for (int channel = 0; channel < channels; channel++) {
                re[channel][bin] *= (float) gain;
                im[channel][bin] *= (float) gain;
            }
        }
    }

    // The harmonics describe the field at the centre of the head, so each ear takes half of the ITD.
    private void delay(float[] re, float[] im, double radiansPerItdFrame, double[] toRe, double[] toIm) {
        for (int d = 0; d < DIRECTIONS; d++) {
            double cos = Math.cos(radiansPerItdFrame * itdsFrames[d]);
            double sin = Math.sin(radiansPerItdFrame * itdsFrames[d]);
            toRe[d] = re[d] * cos + im[d] * sin;
            toIm[d] = im[d] * cos - re[d] * sin;
        }
    }

    private static void takeMagnitudes(float[] re, float[] im, double[] toRe, double[] toIm) {
        for (int d = 0; d < DIRECTIONS; d++) {
            double power = toRe[d] * toRe[d] + toIm[d] * toIm[d];
            double wanted = re[d] * re[d] + im[d] * im[d];
            toRe[d] = power > 0 ? toRe[d] * Math.sqrt(wanted / power) : Math.sqrt(wanted);
            toIm[d] = power > 0 ? toIm[d] * Math.sqrt(wanted / power) : 0;
        }
    }

    /** Fits the harmonics to {@code values}, and replaces those with what the fit gives. */
    private void project(double[] values, float[][] spectra, int bin) {
        for (int channel = 0; channel < channels; channel++) {
            spectra[channel][bin] = (float) dot(fit[channel], values);
        }
        Arrays.fill(values, 0);
        for (int channel = 0; channel < channels; channel++) {
            double[] harmonic = encoder[channel];
            double weight = spectra[channel][bin];
            for (int d = 0; d < DIRECTIONS; d++) {
                values[d] += weight * harmonic[d];
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
