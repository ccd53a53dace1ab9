package tragus.downmix;

import static tragus.downmix.Framing.BANDS;

import java.util.Arrays;

/** The side data of one frame: four rows with a five-bit code for each band. Side files depend on the codes' meaning. */
public final class Cues {
    public static final int ROWS = 4;
    public static final int COUNT = ROWS * BANDS;
    public static final int CODE_BITS = 5;
    public static final int MAX_CODE = (1 << CODE_BITS) - 1;

    /** A prediction coefficient is a whole number of these steps to the unit, so that 0, a half and 1 are exact. */
    static final int STEPS_PER_UNIT = 20;

    static final int MIN_STEPS = -7;
    static final int MAX_STEPS = MIN_STEPS + MAX_CODE;

    private static final int ALPHA = 0;
    private static final int BETA = BANDS;
    private static final int SHARES = 2 * BANDS;

    // Surround over front, in power. Code 0 is the front alone, 15 is equal, and 30 and 31 are the surround alone.
    private static final int EQUAL_CODE = 15;
    private static final float[] SURROUND_SHARE = new float[MAX_CODE + 1];
    private static final double[] UPPER_RATIO = new double[2 * EQUAL_CODE];

    static {
        for (int code = 1; code <= MAX_CODE; code++) {
            SURROUND_SHARE[code] = code < 2 * EQUAL_CODE ? (float) (ratio(code) / (1 + ratio(code))) : 1;
        }
        Arrays.setAll(UPPER_RATIO, code -> ratio(code + 0.5));
    }

    private final byte[] codes = new byte[COUNT];

    /** Starts as plain stereo: no centre and no surround. */
    public Cues() {
        Arrays.fill(codes, 0, SHARES, (byte) -MIN_STEPS);
    }

    /** Steps are 1.5 dB near equality, and grow where one channel masks the other. */
    private static double ratio(double code) {
        double steps = code - EQUAL_CODE;
        return Math.pow(10, (1.5 * steps + steps * steps * steps / 150) / 10);
    }

    /** Code {@code index} of {@link #COUNT}: alpha, beta, then the left and right level differences, each by band. */
    public int code(int index) {
        return codes[index];
    }

    public void setCode(int index, int code) {
        codes[index] = (byte) (code & MAX_CODE);
    }

    /** The part of the left downmix channel that predicts the centre. */
    float alpha(int band) {
        return (codes[ALPHA + band] + MIN_STEPS) / (float) STEPS_PER_UNIT;
    }

    /** The part of the right downmix channel that predicts the centre. */
    float beta(int band) {
        return (codes[BETA + band] + MIN_STEPS) / (float) STEPS_PER_UNIT;
    }

    /** The surround's share of one side's power; side 0 is the left. */
    float surroundShare(int side, int band) {
        return SURROUND_SHARE[codes[SHARES + side * BANDS + band]];
    }

    void setPrediction(int band, int alphaSteps, int betaSteps) {
        setCode(ALPHA + band, alphaSteps - MIN_STEPS);
        setCode(BETA + band, betaSteps - MIN_STEPS);
    }

    void setPowers(int side, int band, double front, double surround) {
        int code = 0;
        while (code < UPPER_RATIO.length && surround > front * UPPER_RATIO[code]) {
            code++;
        }
        setCode(SHARES + side * BANDS + band, code);
    }
}
