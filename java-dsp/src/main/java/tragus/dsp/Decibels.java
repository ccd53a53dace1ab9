package tragus.dsp;

/** Conversions between decibels and ratios. Minus infinity is silence. */
public final class Decibels {
    private static final double NEPERS_PER_DB = Math.log(10) / 20;

    private Decibels() {}

    public static double toGain(double db) {
        return Math.exp(db * NEPERS_PER_DB);
    }

    public static double fromGain(double gain) {
        return 20 * Math.log10(gain);
    }

    public static double fromPower(double power) {
        return 10 * Math.log10(power);
    }
}
