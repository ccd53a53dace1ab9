package tragus.dsp;

import static tragus.kernel.FirKernels.POLYNOMIAL_TERMS;

/** The taps of a band-limited fractional delay, each a polynomial in the fraction less one half. */
public final class DelayTaps {
    private static final double KAISER_BETA = 11;
    // The fewest taps that stay within -100 dB up to 18 kHz at 48, 96 and 192 kHz.
    private static final DelayTaps SINGLE_RATE = new DelayTaps(28);
    private static final DelayTaps DOUBLE_RATE = new DelayTaps(14);
    private static final DelayTaps QUADRUPLE_RATE = new DelayTaps(10);

    private final int count;
    private final float[] polynomials;

    private DelayTaps(int count) {
        this.count = count;
        WindowedSinc kernel = new WindowedSinc(count / 2, KAISER_BETA);
        polynomials = new float[count / 2 * POLYNOMIAL_TERMS];
        for (int tap = 0; tap < count / 2; tap++) {
            double[] terms = fit(kernel, tap - (count - 1) / 2.0);
            for (int term = 0; term < POLYNOMIAL_TERMS; term++) {
                polynomials[tap * POLYNOMIAL_TERMS + term] = (float) terms[term];
            }
        }
    }

    public static DelayTaps forRate(int rateHz) {
        return rateHz >= 176_400 ? QUADRUPLE_RATE : rateHz >= 88_200 ? DOUBLE_RATE : SINGLE_RATE;
    }

    /** The delay at a fraction of zero. */
    public int latencyFrames() {
        return count / 2 - 1;
    }

    int count() {
        return count;
    }

    float[] polynomials() {
        return polynomials;
    }

    void evaluate(float fraction, float[] taps) {
        float u = fraction - 0.5f;
        for (int tap = 0; tap < count / 2; tap++) {
            float even = 0;
            float odd = 0;
            for (int term = POLYNOMIAL_TERMS - 2; term >= 0; term -= 2) {
                even = even * u * u + polynomials[tap * POLYNOMIAL_TERMS + term];
                odd = odd * u * u + polynomials[tap * POLYNOMIAL_TERMS + term + 1];
            }
            taps[tap] = even + u * odd;
            taps[count - 1 - tap] = even - u * odd;
        }
    }

    // Newton's interpolation through Chebyshev's extreme points, which include both ends: whole delays are exact.
    private static double[] fit(WindowedSinc kernel, double offset) {
        int last = POLYNOMIAL_TERMS - 1;
        double[] nodes = new double[POLYNOMIAL_TERMS];
        double[] terms = new double[POLYNOMIAL_TERMS];
        for (int i = 0; i <= last; i++) {
            nodes[i] = 0.5 * Math.cos(Math.PI * i / last);
            terms[i] = kernel.at(offset - nodes[i]);
        }
        for (int order = 1; order <= last; order++) {
            for (int i = last; i >= order; i--) {
                terms[i] = (terms[i] - terms[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
        for (int order = last - 1; order >= 0; order--) {
            for (int i = order; i < last; i++) {
                terms[i] -= nodes[order] * terms[i + 1];
            }
        }
        return terms;
    }
}
