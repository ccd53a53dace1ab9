package tragus.downmix;

import static tragus.downmix.Fold.CENTRE;
import static tragus.downmix.Fold.CENTRE_GAIN;
import static tragus.downmix.Fold.CHANNELS;
import static tragus.downmix.Framing.BANDS;

import java.util.Arrays;
import tragus.dsp.Fft;

/** Finds the cues of five channels. Bands are triangles that reach from one neighbour's centre to the other's. */
final class Encoder {
    private static final double MEMORY_HZ = 30;

    private final Framer[] inputs = new Framer[CHANNELS];
    private final BandPowers[] bands = new BandPowers[BANDS];
    private final double[] memory = new double[BANDS];
    private final Spectrum[] channels;
    private final Spectrum left;
    private final Spectrum right;
    private final Spectrum centre;
    private final int[] knots;
    private final Fft fft;
    private final float[] scratch;

    Encoder(Framing framing) {
        Arrays.setAll(inputs, unused -> new Framer(framing));
        Arrays.setAll(bands, unused -> new BandPowers());
        // A narrow band holds too few independent values in one frame, so it remembers earlier frames.
        Arrays.setAll(memory, band -> MEMORY_HZ / (MEMORY_HZ + Framing.centreHz(band + 1) - Framing.centreHz(band)));
        channels = Spectrum.several(CHANNELS, framing);
        left = new Spectrum(framing);
        right = new Spectrum(framing);
        centre = channels[CENTRE];
        knots = framing.bandKnots();
        fft = new Fft(framing.fftFrames());
        scratch = new float[framing.fftFrames()];
    }

    /** Appends at most one hop of the channels of {@link Fold#FIVE}. */
    void push(float[][] five, int from, int to) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            inputs[channel].push(five[channel], from, to);
        }
    }

    /** Describes the last two hops. */
    void analyse(Cues into) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            inputs[channel].transform(fft, scratch, channels[channel]);
        }
        downmix(channels[0].re, channels[1].re, channels[2].re, channels[3].re, centre.re, left.re, right.re);
        downmix(channels[0].im, channels[1].im, channels[2].im, channels[3].im, centre.im, left.im, right.im);
        for (int band = 0; band < BANDS; band++) {
            bands[band].fade(memory[band]);
        }
        for (int channel = 0; channel < CENTRE; channel++) {
            gather(channel, channels[channel], channels[channel]);
        }
        gather(BandPowers.LL, left, left);
        gather(BandPowers.RR, right, right);
        gather(BandPowers.LR, left, right);
        gather(BandPowers.CL, centre, left);
        gather(BandPowers.CR, centre, right);
        gather(BandPowers.CC, centre, centre);
        for (int band = 0; band < BANDS; band++) {
            bands[band].quantise(into, band);
        }
    }

    /** Three times the amount by which the last frame's prediction, given for each bin, exceeds its centre. */
    void residual(float[] alpha, float[] beta, Spectrum into) {
        for (int bin = 0; bin < fft.bins(); bin++) {
            into.re[bin] = 3 * (alpha[bin] * left.re[bin] + beta[bin] * right.re[bin] - centre.re[bin]);
            into.im[bin] = 3 * (alpha[bin] * left.im[bin] + beta[bin] * right.im[bin] - centre.im[bin]);
        }
    }

    void reset() {
        for (Framer input : inputs) {
            input.reset();
        }
        for (BandPowers band : bands) {
            band.reset();
        }
    }

    private static void downmix(
            float[] l, float[] ls, float[] r, float[] rs, float[] c, float[] toLeft, float[] toRight) {
        for (int bin = 0; bin < c.length; bin++) {
            c[bin] *= CENTRE_GAIN;
        }
        for (int bin = 0; bin < c.length; bin++) {
            toLeft[bin] = l[bin] + ls[bin] + c[bin];
        }
        for (int bin = 0; bin < c.length; bin++) {
            toRight[bin] = r[bin] + rs[bin] + c[bin];
        }
    }

    /** Shares the real part of {@code a * conj(b)} in each bin between the two nearest bands. */
    private void gather(int sum, Spectrum a, Spectrum b) {
        int last = knots.length - 2;
        for (int band = 0; band <= last; band++) {
            double total = 0;
            double totals = 0;
            for (int bin = knots[band]; bin < knots[band + 1]; bin++) {
                // A sum of running sums weights each bin by its distance from the band above.
                total += (double) a.re[bin] * b.re[bin] + (double) a.im[bin] * b.im[bin];
                totals += total;
            }
            double lower = totals / (knots[band + 1] - knots[band]);
            bands[band].add(sum, lower);
            bands[Math.min(band + 1, last)].add(sum, total - lower);
        }
    }
}
