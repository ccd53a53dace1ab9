package tragus.downmix;

import tragus.kernel.MorphKernels;

/** A frame's prediction coefficients at every bin, the same for the encoder and the decoder. */
final class Prediction {
    final float[] alpha;
    final float[] beta;

    private final MorphKernels kernels = MorphKernels.get();
    private final int[] knots;
    private final float[] alphaAtKnots;
    private final float[] betaAtKnots;

    Prediction(Framing framing) {
        alpha = Spectrum.row(framing);
        beta = Spectrum.row(framing);
        knots = framing.bandKnots();
        alphaAtKnots = new float[knots.length];
        betaAtKnots = new float[knots.length];
    }

    void set(Cues cues) {
        for (int knot = 0; knot < knots.length; knot++) {
            int band = Math.min(knot, knots.length - 2);
            alphaAtKnots[knot] = cues.alpha(band);
            betaAtKnots[knot] = cues.beta(band);
        }
        kernels.interpolate(knots, alphaAtKnots, alpha);
        kernels.interpolate(knots, betaAtKnots, beta);
    }
}
