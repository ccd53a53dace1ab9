package tragus.ambisonics;

/** Sines and cosines from a table, good to -60 dB. */
final class Phasors {
    private static final int STEPS = 2048;
    private static final float STEPS_PER_RADIAN = (float) (STEPS / (2 * Math.PI));
    private static final float[] SINES = new float[STEPS + STEPS / 4];

    static {
        for (int step = 0; step < SINES.length; step++) {
            SINES[step] = (float) Math.sin(2 * Math.PI * step / STEPS);
        }
    }

    private Phasors() {}

    /** For an angle that is not negative. */
    static int indexOf(float radians) {
        return (int) (radians * STEPS_PER_RADIAN + 0.5f) & (STEPS - 1);
    }

    static float sin(int index) {
        return SINES[index];
    }

    static float cos(int index) {
        return SINES[index + STEPS / 4];
    }
}
