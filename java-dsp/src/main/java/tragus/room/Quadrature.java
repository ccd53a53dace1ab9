package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;

/** Adds two signals a quarter of a cycle apart, through two chains of four first-order allpasses. */
final class Quadrature {
    // A minimax fit: the chains are within 3 degrees of quadrature from 50 Hz to 18 kHz.
    private static final double[] POLES_HZ = {28.53, 357.3, 2927, 24_944, 120.3, 1025, 8396, 105_165};
    private static final int CHAIN = 4;

    private final int rateHz;
    private final float[] gains = new float[POLES_HZ.length];
    private final float[] states = new float[POLES_HZ.length];

    Quadrature(int rateHz) {
        this.rateHz = rateHz;
        for (int pole = 0; pole < gains.length; pole++) {
            gains[pole] = (float) ((warped(pole) - 1) / (warped(pole) + 1));
        }
    }

    /** Gives a channel of two sections the lagging chain, and returns the gain that goes with them. */
    double imitate(Sections sections, int channel) {
        double gain = 1;
        for (int section = 0; section < CHAIN / 2; section++) {
            double centre = Math.sqrt(warped(2 * section) * warped(2 * section + 1));
            double damping = (warped(2 * section) + warped(2 * section + 1)) / centre;
            gain *= sections.set(section, channel, centre, damping, 1, -damping, 1);
        }
        return gain;
    }

    /** Adds a block of {@code leading} to one of {@code lagging}, in place. */
    void add(float[] lagging, float[] leading) {
        for (int pole = 0; pole < CHAIN; pole += 2) {
            // Four allpasses in one loop, because each alone would wait for its own feedback.
            float g0 = gains[pole];
            float g1 = gains[pole + 1];
            float g2 = gains[CHAIN + pole];
            float g3 = gains[CHAIN + pole + 1];
            float s0 = states[pole];
            float s1 = states[pole + 1];
            float s2 = states[CHAIN + pole];
            float s3 = states[CHAIN + pole + 1];
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                float x0 = lagging[i];
                float x2 = leading[i];
                float x1 = g0 * x0 + s0;
                float x3 = g2 * x2 + s2;
                s0 = (1 - g0 * g0) * x0 - g0 * s0;
                s2 = (1 - g2 * g2) * x2 - g2 * s2;
                lagging[i] = g1 * x1 + s1;
                leading[i] = g3 * x3 + s3;
                s1 = (1 - g1 * g1) * x1 - g1 * s1;
                s3 = (1 - g3 * g3) * x3 - g3 * s3;
            }
            states[pole] = s0;
            states[pole + 1] = s1;
            states[CHAIN + pole] = s2;
            states[CHAIN + pole + 1] = s3;
        }
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            lagging[i] += leading[i];
        }
        Sections.flush(states);
    }

    void reset() {
        Arrays.fill(states, 0);
    }

    // At exactly 1 an allpass is a plain delay, which a section cannot be.
    private double warped(int pole) {
        double warped = Math.PI * POLES_HZ[pole] / rateHz;
        return Math.abs(warped - 1) < 0.02 ? 1.02 : warped;
    }
}
