package tragus.dsp;

/**
 * A second-order filter in double precision, in the shapes of Robert Bristow-Johnson's Audio EQ Cookbook. A new one passes
 * its input unchanged. Setting a shape keeps the state and allocates nothing; frequencies are kept under Nyquist.
 */
public final class Biquad {
    /** The Q of a maximally flat section. */
    public static final double BUTTERWORTH_Q = Math.sqrt(0.5);

    private static final double FLUSH_BELOW = 1e-25;

    private final double rateHz;
    private double b0 = 1;
    private double b1;
    private double b2;
    private double a1;
    private double a2;
    private double first;
    private double second;

    public Biquad(double rateHz) {
        this.rateHz = rateHz;
    }

    /** The Q of one section of a Butterworth filter that has {@code sections} of them. */
    public static double butterworthQ(int section, int sections) {
        return 0.5 / Math.sin(Math.PI * (2 * section + 1) / (4 * sections));
    }

    public Biquad lowPass(double hz, double q) {
        return analogue(hz, 0, 0, 1, 1, 1 / q, 1);
    }

    public Biquad highPass(double hz, double q) {
        return analogue(hz, 1, 0, 0, 1, 1 / q, 1);
    }

    /** With unity gain at its centre. */
    public Biquad bandPass(double hz, double q) {
        return analogue(hz, 0, 1 / q, 0, 1, 1 / q, 1);
    }

    public Biquad notch(double hz, double q) {
        return analogue(hz, 1, 0, 1, 1, 1 / q, 1);
    }

    public Biquad allPass(double hz, double q) {
        return analogue(hz, 1, -1 / q, 1, 1, 1 / q, 1);
    }

    public Biquad peak(double hz, double q, double gainDb) {
        double a = Decibels.toGain(gainDb / 2);
        return analogue(hz, 1, a / q, 1, 1, 1 / (a * q), 1);
    }

    /** Half the gain, in decibels, is reached at {@code hz}. */
    public Biquad lowShelf(double hz, double q, double gainDb) {
        double a = Decibels.toGain(gainDb / 2);
        double damping = Math.sqrt(a) / q;
        return analogue(hz, a, a * damping, a * a, a, damping, 1);
    }

    /** Half the gain, in decibels, is reached at {@code hz}. */
    public Biquad highShelf(double hz, double q, double gainDb) {
        double a = Decibels.toGain(gainDb / 2);
        double damping = Math.sqrt(a) / q;
        return analogue(hz, a * a, a * damping, a, 1, damping, a);
    }

    /** Sets {@code (b0 + b1 / z + b2 / z^2) / (1 + a1 / z + a2 / z^2)}. */
    public Biquad coefficients(double b0, double b1, double b2, double a1, double a2) {
        this.b0 = b0;
        this.b1 = b1;
        this.b2 = b2;
        this.a1 = a1;
        this.a2 = a2;
        return this;
    }

    /** Filters {@code samples[from]} to {@code samples[to - 1]} in place. */
    public void process(float[] samples, int from, int to) {
        double s1 = first;
        double s2 = second;
        for (int i = from; i < to; i++) {
            double x = samples[i];
            double y = b0 * x + s1;
            s1 = b1 * x + s2 - a1 * y;
            s2 = b2 * x - a2 * y;
            if (Math.abs(y) < FLUSH_BELOW) {
                y = 0;
                if (Math.abs(s1) + Math.abs(s2) < FLUSH_BELOW) {
                    s1 = 0;
                    s2 = 0;
                }
            }
            samples[i] = (float) y;
        }
        first = s1;
        second = s2;
    }

    public void reset() {
        first = 0;
        second = 0;
    }

    public double gainDb(double hz) {
        double angle = 2 * Math.PI * hz / rateHz;
        double cos = Math.cos(angle);
        double sin = Math.sin(angle);
        return Decibels.fromGain(
                Math.hypot((b0 + b2) * cos + b1, (b0 - b2) * sin) / Math.hypot((1 + a2) * cos + a1, (1 - a2) * sin));
    }

    // The bilinear transform of (n2 s^2 + n1 s + n0) / (d2 s^2 + d1 s + d0), with s = j at hz.
    private Biquad analogue(double hz, double n2, double n1, double n0, double d2, double d1, double d0) {
        double k = Math.tan(Math.PI * Math.min(hz / rateHz, 0.499));
        double scale = 1 / (d2 + d1 * k + d0 * k * k);
        return coefficients(
                (n2 + n1 * k + n0 * k * k) * scale,
                2 * (n0 * k * k - n2) * scale,
                (n2 - n1 * k + n0 * k * k) * scale,
                2 * (d0 * k * k - d2) * scale,
                (d2 - d1 * k + d0 * k * k) * scale);
    }
}
