package tragus.downmix;

import static tragus.downmix.Fold.CENTRE;

import tragus.kernel.MorphKernels;

/** For one ear, the weights that blend each side's front and surround filters into one, and the energies that result. */
final class Morph {
    /** By knot: the energies of the left filter b1, the right one b2, the centre's b3, and of b1 + b2 - b3. */
    final float[] left;

    final float[] right;
    final float[] centre;
    final float[] loss;

    private final MorphKernels kernels = MorphKernels.get();
    private final EarFilters filters;
    private final Shares shares;
    private final int knots;
    private final float[][] magnitudes;
    private final float[][] turns;
    private final float[][] weightRe;
    private final float[][] weightIm;

    Morph(EarFilters filters, Shares shares) {
        this.filters = filters;
        this.shares = shares;
        knots = shares.knots.length;
        left = new float[knots];
        right = new float[knots];
        centre = new float[knots];
        loss = new float[knots];
        magnitudes = new float[CENTRE][knots];
        turns = new float[CENTRE][knots];
        weightRe = new float[CENTRE][knots + MorphKernels.SPARE_BINS];
        weightIm = new float[CENTRE][knots + MorphKernels.SPARE_BINS];
    }

    /** Call when the filters or the shares have changed. */
    void update() {
        blend(0, left);
        blend(1, right);
        for (int speaker = 0; speaker < CENTRE; speaker++) {
            System.arraycopy(magnitudes[speaker], 0, weightRe[speaker], 0, knots);
            System.arraycopy(turns[speaker], 0, weightIm[speaker], 0, knots);
            kernels.fromPolar(weightRe[speaker], weightIm[speaker], knots);
        }
        for (int knot = 0; knot < knots; knot++) {
            centre[knot] = filters.re(CENTRE, CENTRE, knot);
            loss[knot] = Math.max(0, left[knot] + right[knot] + centre[knot] + 2 * crossTerms(knot));
        }
    }

    /** The weight of one of the four outer speakers at every bin. */
    void weights(int speaker, Spectrum into, int bins) {
        kernels.interpolate(shares.knots, magnitudes[speaker], into.re);
        kernels.interpolate(shares.knots, turns[speaker], into.im);
        kernels.fromPolar(into.re, into.im, bins);
    }

    /** Turns both filters to one phase, so that they cannot comb, and gives their sum the energy of the two apart. */
    private void blend(int side, float[] energy) {
        int front = 2 * side;
        int surround = front + 1;
        for (int knot = 0; knot < knots; knot++) {
            float share = shares.power[side][knot];
            float frontWeight = (float) Math.sqrt(1 - share);
            float surroundWeight = (float) Math.sqrt(share);
            double re = filters.re(front, surround, knot);
            double im = filters.im(front, surround, knot);
            energy[knot] = (1 - share) * filters.re(front, front, knot) + share * filters.re(surround, surround, knot);
            double summed = energy[knot] + 2 * frontWeight * surroundWeight * Math.sqrt(re * re + im * im);
            float gain = summed > 0 ? (float) Math.sqrt(energy[knot] / summed) : 1;
            magnitudes[front][knot] = gain * frontWeight;
            magnitudes[surround][knot] = gain * surroundWeight;
            float lead = filters.leadTurns(side, knot);
            turns[front][knot] = -lead * shares.phase[side][knot];
            turns[surround][knot] = lead * (1 - shares.phase[side][knot]);
        }
    }

    /** The real part of b1 conj(b2) - b1 conj(b3) - b2 conj(b3). */
    private float crossTerms(int knot) {
        float sum = 0;
        for (int a = 0; a < CENTRE; a++) {
            float aRe = weightRe[a][knot];
            float aIm = weightIm[a][knot];
            sum -= aRe * filters.re(a, CENTRE, knot) - aIm * filters.im(a, CENTRE, knot);
            for (int b = 2; a < 2 && b < CENTRE; b++) {
                float re = aRe * weightRe[b][knot] + aIm * weightIm[b][knot];
                float im = aIm * weightRe[b][knot] - aRe * weightIm[b][knot];
                sum += re * filters.re(a, b, knot) - im * filters.im(a, b, knot);
            }
        }
        return sum;
    }
}
