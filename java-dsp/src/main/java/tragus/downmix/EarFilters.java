package tragus.downmix;

import static tragus.downmix.Fold.CHANNELS;

/** The five speakers' filters for one ear, in parts of one hop, and their products with each other around each knot. */
final class EarFilters {
    /** By speaker, then by part. The centre's is scaled to undo its gain in the downmix. */
    final Spectrum[][] parts = new Spectrum[CHANNELS][];

    private final int[] knots;
    private final int stride;
    private final float[][] productRe = new float[CHANNELS * CHANNELS][];
    private final float[][] productIm = new float[CHANNELS * CHANNELS][];
    private final float[][] leadTurns;

    EarFilters(Framing framing, int[] knots, int responseFrames) {
        this.knots = knots;
        int hop = framing.hopFrames();
        for (int a = 0; a < CHANNELS; a++) {
            parts[a] = Spectrum.several((responseFrames + hop - 1) / hop, framing);
            for (int b = a; b < CHANNELS; b++) {
                productRe[a * CHANNELS + b] = new float[knots.length];
                productIm[a * CHANNELS + b] = new float[knots.length];
            }
        }
        // A short response has a smooth spectrum, of which a few bins tell all.
        stride = Math.max(2, framing.fftFrames() / (2 * Math.min(hop, responseFrames)));
        leadTurns = new float[2][knots.length];
    }

    /** Call when {@link #parts} have changed. */
    void measure() {
        for (int a = 0; a < CHANNELS; a++) {
            for (int b = a; b < CHANNELS; b++) {
                multiply(parts[a], parts[b], productRe[a * CHANNELS + b], productIm[a * CHANNELS + b]);
            }
        }
        for (int side = 0; side < 2; side++) {
            double turns = 0;
            for (int knot = 0; knot < knots.length; knot++) {
                double wrapped = Math.atan2(im(2 * side, 2 * side + 1, knot), re(2 * side, 2 * side + 1, knot));
                double step = wrapped / (2 * Math.PI) - turns;
                turns += step - Math.rint(step);
                leadTurns[side][knot] = (float) turns;
            }
        }
    }

    /** The real part of speaker a's filter times the conjugate of speaker b's, for {@code a <= b}. */
    float re(int a, int b, int knot) {
        return productRe[a * CHANNELS + b][knot];
    }

    /** The imaginary part of the product of {@link #re}. */
    float im(int a, int b, int knot) {
        return productIm[a * CHANNELS + b][knot];
    }

    /** The unwrapped phase by which a side's front filter leads its surround filter. */
    float leadTurns(int side, int knot) {
        return leadTurns[side][knot];
    }

    private void multiply(Spectrum[] a, Spectrum[] b, float[] toRe, float[] toIm) {
        int last = knots.length - 1;
        for (int knot = 0; knot <= last; knot++) {
            int centre = Math.min(knots[knot], knots[last] - 1);
            int reach = knot == 0 || knot == last ? 0 : (knots[knot + 1] - knots[knot - 1]) / 4 / stride * stride;
            int from = Math.max(0, centre - reach);
            int to = Math.min(knots[last] - 1, centre + reach);
            float re = 0;
            float im = 0;
            for (int part = 0; part < a.length; part++) {
                Spectrum x = a[part];
                Spectrum y = b[part];
                for (int bin = from; bin <= to; bin += stride) {
                    re += x.re[bin] * y.re[bin] + x.im[bin] * y.im[bin];
                    im += x.im[bin] * y.re[bin] - x.re[bin] * y.im[bin];
                }
            }
            toRe[knot] = re;
            toIm[knot] = im;
        }
    }
}
