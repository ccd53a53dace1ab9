package tragus.dsp;

/** The kernel of band-limited interpolation: a sinc under a Kaiser window that ends {@code halfWidth} samples out. */
public record WindowedSinc(int halfWidth, double beta) {
    public double at(double samples) {
        double reach = samples / halfWidth;
        if (Math.abs(reach) >= 1) {
            return 0;
        }
        double sinc = samples == 0 ? 1 : Math.sin(Math.PI * samples) / (Math.PI * samples);
        return sinc * besselI0(beta * Math.sqrt(1 - reach * reach)) / besselI0(beta);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
