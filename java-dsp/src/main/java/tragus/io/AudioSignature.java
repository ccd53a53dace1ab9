package tragus.io;

/**
 * Ties side data to its audio. A hash of the samples would not survive a lossy codec, and levels alone cannot tell two
 * noises apart. So a hop is summed up by its level and by the signs of 24 random projections of its bass and middle,
 * where codecs keep the waveform. The same audio keeps nearly all of the signs; other audio matches half.
 */
public final class AudioSignature {
    private static final int SIGNS = 24;
    private static final double CORNER_HZ = 1500;
    private static final int FLOOR_DB = -160;

    // Codecs may drop or replace what is quieter than this.
    private static final int QUIETEST_DB = -70;

    // A hop that is nearly all treble may lose its waveform too. It gets a level that says so, and is not compared.
    private static final double LEAST_LOW_SHARE = 1.0 / 512;
    private static final int ALL_TREBLE = 255;

    private static final int HOPS_PER_VERDICT = 64;
    private static final int FEWEST_HOPS = 8;
    private static final double LEAST_AGREEMENT = 0.66;

    private double agreeing;
    private double compared;
    private int hops;
    private boolean judged;

    /** The signature of rows 0 and 1 of {@code stereo}, which hold hop number {@code index}. */
    public static int of(float[][] stereo, long index, int rateHz) {
        double[] projections = new double[SIGNS];
        double pole = Math.exp(-2 * Math.PI * CORNER_HZ / rateHz);
        double energy = 0;
        double lowEnergy = 0;
        int random = (int) index;
        for (int side = 0; side < 2; side++) {
            double half = 0;
            double low = 0;
            for (int i = 0; i < stereo[side].length; i++) {
                double sample = stereo[side][i];
                half = pole * half + (1 - pole) * sample;
                low = pole * low + (1 - pole) * half;
                random = random * 1_664_525 + 1_013_904_223;
                projections[i % SIGNS] += ((random >> (Integer.SIZE - 1)) | 1) * low;
                energy += sample * sample;
                lowEnergy += low * low;
            }
        }
        double levelDb = 10 * Math.log10(lowEnergy / stereo[0].length);
        int signature = lowEnergy < LEAST_LOW_SHARE * energy
                ? ALL_TREBLE
                : (int) Math.round(Math.max(0, Math.min(ALL_TREBLE - 1, levelDb - FLOOR_DB)));
        for (double projection : projections) {
            signature = signature << 1 | (projection > 0 ? 1 : 0);
        }
        return signature;
    }

    /** Compares the next hop. False when this ends a stretch that is other audio. */
    public boolean accepts(int stored, int found) {
        int foundLevel = found >>> SIGNS == ALL_TREBLE ? 0 : found >>> SIGNS;
        int levelDb = Math.max(stored >>> SIGNS, foundLevel) + FLOOR_DB;
        if (stored >>> SIGNS == ALL_TREBLE || levelDb < QUIETEST_DB) {
            return true;
        }
        // Loud hops count for more, since a codec smears them over their quiet neighbours.
        double weight = Math.pow(10, levelDb / 40.0);
        agreeing += weight * (SIGNS - Integer.bitCount((stored ^ found) & ((1 << SIGNS) - 1)));
        compared += weight * SIGNS;
        return ++hops < HOPS_PER_VERDICT || judge();
    }

    /** The verdict on the last stretch. A few hops at the end of a file that has matched so far prove nothing. */
    public boolean acceptsEnd() {
        return (judged && hops < FEWEST_HOPS) || judge();
    }

    private boolean judge() {
        boolean same = agreeing >= LEAST_AGREEMENT * compared;
        agreeing = 0;
        compared = 0;
        hops = 0;
        judged = true;
        return same;
    }
}
