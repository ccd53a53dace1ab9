package tragus.downmix;

import static tragus.downmix.Framing.BANDS;

import java.util.Arrays;

/**
 * The side data of one frame: four rows with a five-bit code for each band. Side files depend on the codes' meaning.
 *
 * <p>The prediction coefficients are coded as their sum and alpha's part of it, in steps that are finest at 0 and 1.
 * That is where one of left, right and centre is weak, and the decoder's gain hangs on how weak.
 */
public final class Cues {
    public static final int ROWS = 4;
    public static final int COUNT = ROWS * BANDS;
    public static final int CODE_BITS = 5;
    public static final int MAX_CODE = (1 << CODE_BITS) - 1;

    /** The codes of the fractions 0, a half and 1. */
    static final int ZERO = 3;

    static final int HALF = 15;
    static final int ONE = 27;

    private static final int SUM = 0;
    private static final int PART = BANDS;
    private static final int SHARES = 2 * BANDS;

    private static final double[] BEYOND = {0.05, 0.15, 0.35, 0.7};
    private static final float[] FRACTION = new float[MAX_CODE + 1];

    // Surround over front, in power. Code 0 is the front alone, 15 is equal, and 30 and 31 are the surround alone.
    private static final int EQUAL = 15;
    private static final float[] SURROUND_SHARE = new float[MAX_CODE + 1];
    private static final double[] UPPER_RATIO = new double[2 * EQUAL];

    static {
        for (int code = 0; code <= MAX_CODE; code++) {
            double within = Math.pow(Math.sin(Math.PI / 2 * (code - ZERO) / (ONE - ZERO)), 2);
            FRACTION[code] =
                    (float) (code < ZERO ? -BEYOND[ZERO - 1 - code] : code > ONE ? 1 + BEYOND[code - ONE - 1] : within);
            SURROUND_SHARE[code] = code == 0 ? 0 : code < 2 * EQUAL ? (float) (ratio(code) / (1 + ratio(code))) : 1;
        }
        Arrays.setAll(UPPER_RATIO, code -> ratio(code + 0.5));
    }

    private final byte[] codes = new byte[COUNT];

    /** Steps are 1.5 dB near equality, and grow where one channel masks the other. */
    private static double ratio(double code) {
        double steps = code - EQUAL;
        return Math.pow(10, (1.5 * steps + steps * steps * steps / 150) / 10);
    }

    static float fraction(int code) {
        return FRACTION[code];
    }

    /** The code of the nearest fraction. */
    static int codeOf(double fraction) {
        int code = 0;
        for (int step = (MAX_CODE + 1) / 2; step > 0; step /= 2) {
            code += 2 * fraction > FRACTION[code + step - 1] + FRACTION[code + step] ? step : 0;
        }
        return code;
    }

    /** Code {@code index} of {@link #COUNT}: the sum, alpha's part, and the two sides' level differences, each by band. */
    public int code(int index) {
        return codes[index];
    }

    public void setCode(int index, int code) {
        codes[index] = (byte) (code & MAX_CODE);
    }

    /** The part of the left downmix channel that predicts the centre. */
    float alpha(int band) {
        return FRACTION[codes[SUM + band]] * FRACTION[codes[PART + band]];
    }

    /** The part of the right downmix channel that predicts the centre. */
    float beta(int band) {
        return FRACTION[codes[SUM + band]] * (1 - FRACTION[codes[PART + band]]);
    }

    /** The surround's share of one side's power; side 0 is the left. */
    float surroundShare(int side, int band) {
        return SURROUND_SHARE[codes[SHARES + side * BANDS + band]];
    }

    void setPrediction(int band, int sumCode, int partCode) {
        setCode(SUM + band, sumCode);
        // A part of nothing means nothing, and a steady code takes the fewest bits.
        setCode(PART + band, sumCode == ZERO ? HALF : partCode);
    }

    void setPowers(int side, int band, double front, double surround) {
        int code = 0;
        while (code < UPPER_RATIO.length && surround > front * UPPER_RATIO[code]) {
            code++;
        }
        setCode(SHARES + side * BANDS + band, code);
    }
}
