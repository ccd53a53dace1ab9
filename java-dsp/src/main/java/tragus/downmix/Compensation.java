package tragus.downmix;

/**
 * The gain that makes up for the energy that prediction loses. If the left, right and centre signals are independent,
 * the prediction coefficients tell their powers, up to a common factor.
 */
public enum Compensation {
    /** A gain for each ear. */
    EAR,
    /** One gain, from the energies of both ears together. */
    COMMON,
    OFF;

    /** 9.5 dB. More is asked for only where the three filters nearly cancel, and there the estimate is poor. */
    static final double LIMIT = 3;

    private static final double EPSILON = 1e-20;

    // The coefficients are floats, whose sum may miss 1 by a rounding.
    private static final double EDGE = 1e-6;

    /**
     * The last four arguments are energies: of the left filter b1, the right one b2, the centre's b3, and of
     * b1 + b2 - b3.
     */
    static double gain(double alpha, double beta, double left, double right, double centre, double loss) {
        if (!valid(alpha, beta)) {
            return 1;
        }
        double rest = 1 - alpha - beta;
        double wanted = beta * rest * left + alpha * rest * right + alpha * beta * centre;
        double kept = Math.max(0, wanted - alpha * beta * rest * loss);
        return Math.min(LIMIT, Math.sqrt((wanted + EPSILON) / (kept + EPSILON)));
    }

    /** The power of the prediction's error that the gain assumes, over that of both downmix channels. */
    static double lostShare(double alpha, double beta) {
        double rest = 1 - alpha - beta;
        return valid(alpha, beta) ? alpha * beta * rest / ((alpha + beta) * rest + 2 * alpha * beta) : 0;
    }

    private static boolean valid(double alpha, double beta) {
        return alpha > 0 && beta > 0 && alpha + beta < 1 - EDGE;
    }
}
