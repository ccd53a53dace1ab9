package tragus.bridge;

import java.util.concurrent.atomic.AtomicIntegerArray;
import tragus.geometry.Source;

/** The peak of each channel since it was last taken. The audio thread adds, and one other thread takes. */
final class Peaks {
    static final double FLOOR_DB = -120;

    private static final double CEILING_DB = 120;
    private static final int MAGNITUDE = 0x7fffffff;

    // Without their signs, floats sort as their bits do.
    private final AtomicIntegerArray bits = new AtomicIntegerArray(Source.MAX_COUNT);

    Peaks() {
        // Links the atomic calls now, as their first use allocates.
        add(new float[][] {{Float.MIN_NORMAL}}, 1);
    }

    void add(float[][] rows, int frames) {
        for (int row = 0; row < rows.length; row++) {
            float[] samples = rows[row];
            int peak = 0;
            for (int i = 0; i < frames; i++) {
                peak = Math.max(peak, Float.floatToRawIntBits(samples[i]) & MAGNITUDE);
            }
            if (peak > bits.get(row)) {
                bits.set(row, peak);
            }
        }
    }

    double takeDb(int channel) {
        return toDb(Float.intBitsToFloat(bits.getAndSet(channel, 0)));
    }

    /** Always finite. */
    static double toDb(float level) {
        return level > 0 ? Math.max(FLOOR_DB, Math.min(CEILING_DB, 20 * Math.log10(level))) : FLOOR_DB;
    }
}
