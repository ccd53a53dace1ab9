package tragus.acoustics;

/** The nine octaves, from 63 Hz to 16 kHz, in which rooms are set and measured. */
public final class Octaves {
    public static final int COUNT = 9;

    private static final double LOWEST_HZ = 62.5;
    private static final double LN_2 = Math.log(2);

    private Octaves() {}

    /** The frequency at {@code position} octaves above the lowest centre. */
    public static double centreHz(double position) {
        return LOWEST_HZ * Math.exp(position * LN_2);
    }

    /** The frequency by which an octave is known: 63, 125, 250 and so on. */
    public static int nominalHz(int octave) {
        return (int) Math.round(LOWEST_HZ * (1 << octave));
    }

    /** How many octaves {@code hz} lies above the lowest centre. */
    public static double position(double hz) {
        return Math.log(hz / LOWEST_HZ) / LN_2;
    }
}
