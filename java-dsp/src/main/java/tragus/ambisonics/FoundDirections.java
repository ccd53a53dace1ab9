package tragus.ambisonics;

import static tragus.kernel.TileKernels.BINS;

import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The strongest wave in each of sixteen bands of the newest frame, in the room's axes. The audio thread writes, and any
 * thread may read, without a lock: each band is one word, so a reading is never torn.
 */
public final class FoundDirections {
    /** Half octaves, from the bass to 16 kHz. */
    public static final int BANDS = 16;

    private static final double TOP_HZ = 16_000;
    private static final float UNIT = Short.MAX_VALUE;
    private static final int LEVEL_SHIFT = 48;

    private final AtomicLongArray words = new AtomicLongArray(BANDS);

    /** One band's reading, for the four methods that take it apart. */
    public long read(int band) {
        return words.get(band);
    }

    public static float x(long reading) {
        return (short) reading / UNIT;
    }

    public static float y(long reading) {
        return (short) (reading >> 16) / UNIT;
    }

    public static float z(long reading) {
        return (short) (reading >> 32) / UNIT;
    }

    /** The band's RMS level, where 1 is full scale; 0 in silence. */
    public static float level(long reading) {
        return Float.intBitsToFloat((int) (reading >>> LEVEL_SHIFT) << 16);
    }

    void publish(VirtualSpeakers speakers, Framing framing) {
        int to = Math.min(framing.bins(), (int) (TOP_HZ / framing.binHz()));
        for (int band = BANDS - 1; band >= 0; band--) {
            double lowHz = TOP_HZ * Math.sqrt(1.0 / (1 << (BANDS - band)));
            int from = Math.min(to, band == 0 ? 1 : (int) Math.ceil(lowHz / framing.binHz()));
            words.lazySet(band, strongest(speakers, from, to, framing.length()));
            to = from;
        }
    }

    private static long strongest(VirtualSpeakers speakers, int from, int to, int frameLength) {
        float total = 0;
        float most = 0;
        int bestTile = 0;
        int best = 0;
        for (int bin = from; bin < to; bin++) {
            float[] tile = speakers.tile(bin / BINS);
            for (int at = bin % BINS; at < 2 * BINS; at += BINS) {
                float power = tile[VirtualSpeakers.POWER + at];
                total += power;
                if (power > most) {
                    most = power;
                    bestTile = bin / BINS;
                    best = at;
                }
            }
        }
        float[] tile = speakers.tile(bestTile);
        // The window keeps half the power, and the bins above zero hold half of that.
        float level = 2 * (float) Math.sqrt(total) / frameLength;
        return field(tile[VirtualSpeakers.X + best])
                | field(tile[VirtualSpeakers.Y + best]) << 16
                | field(tile[VirtualSpeakers.Z + best]) << 32
                | (long) (Float.floatToRawIntBits(level) >>> 16) << LEVEL_SHIFT;
    }

    private static long field(float part) {
        return Math.round(Math.max(-1, Math.min(1, part)) * UNIT) & 0xFFFFL;
    }

    void clear() {
        for (int band = 0; band < BANDS; band++) {
            words.lazySet(band, 0);
        }
    }
}
