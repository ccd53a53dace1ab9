package tragus.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The layout of the complex filter bank: 64 even bands, of which the lowest are split further, making 96 lanes.
 *
 * <p>The hop is 64 frames and grows with the sample rate, so that a band stays near 375 Hz wide; what lies over the last
 * band, at 20 kHz or more, is left out. A lane's value is its filter's output, sampled once a hop. The lanes of a split
 * band add up to that band, {@link #lagHops} later.
 */
public final class Subbands {
    public static final int BANDS = 64;
    public static final int LANES = 96;

    /** A row holds the real part of every lane, then the imaginary parts. */
    public static final int ROW = 2 * LANES;

    /** The length of the prototype filter. */
    static final int WINDOW_HOPS = 8;

    static final int LONGEST_LAG_HOPS = 16;

    private static final int LEAST_HOPS_PER_SECOND = 620;
    private static final int[] SPLITS = {14, 9, 6, 4, 3, 2};
    private static final int[] LAG_HOPS = {LONGEST_LAG_HOPS, 8, 5, 3, 3, 2};
    private static final int[] BAND_OF_LANE = IntStream.range(0, BANDS)
            .flatMap(band -> IntStream.range(0, splits(band)).map(part -> band))
            .toArray();

    // The prototype as a cosine series, fitted by least squares to two aims: the error of reconstruction and, at a
    // fortieth of that weight, the response further than 1.125 bands from the centre.
    private static final double[] COSINES = {0.5, 0.966434, 0.707545, 0.258860, 0.018979, -0.000262, -0.000087};

    private Subbands() {}

    public static int hopFrames(int rateHz) {
        return Math.max(BANDS, Integer.highestOneBit(rateHz / LEAST_HOPS_PER_SECOND));
    }

    /** From the analysis' input to the synthesis' output in an unsplit band, counting from the start of each hop. */
    public static int delayFrames(int hopFrames) {
        return (WINDOW_HOPS - 1) * hopFrames;
    }

    public static int band(int lane) {
        return BAND_OF_LANE[lane];
    }

    /** How much later than an unsplit band this lane is. */
    public static int lagHops(int lane) {
        return band(lane) < LAG_HOPS.length ? LAG_HOPS[band(lane)] : 0;
    }

    /** The middle of a lane, in bands from 0 Hz. A band is half the rate of hops wide. */
    public static double centre(int lane) {
        return edge(band(lane), part(lane) + 0.5);
    }

    /** Which of its band's lanes this is, counting upward from 0. */
    static int part(int lane) {
        int part = 0;
        while (part < lane && band(lane - part - 1) == band(lane)) {
            part++;
        }
        return part;
    }

    static int splits(int band) {
        return band < SPLITS.length ? SPLITS[band] : 1;
    }

    /** A band's lanes are spread over the band and the quarter on either side into which it reaches. */
    static double edge(int band, double part) {
        double lowest = Math.max(0, band - 0.25);
        return lowest + (band + 1.25 - lowest) * part / splits(band);
    }

    /** The bin of an {@link OddFft} that holds a band; it holds the conjugate of an even one. */
    static int bin(int band, int hopFrames) {
        return band % 2 == 1 ? (band + 1) / 2 : (hopFrames - band / 2) % hopFrames;
    }

    /** The prototype, with the signs that fold it into two hops. Its squares add up to {@code gain² * hopFrames}. */
    static float[] window(int hopFrames, double gain) {
        int length = WINDOW_HOPS * hopFrames;
        double meanSquare = (Arrays.stream(COSINES).map(c -> c * c).sum() + COSINES[0] * COSINES[0]) / 2;
        double scale = gain / Math.sqrt(WINDOW_HOPS * meanSquare);
        float[] window = new float[length];
        for (int i = 0; i < length; i++) {
            double sum = 0;
            for (int k = 0; k < COSINES.length; k++) {
                sum += COSINES[k] * Math.cos(2 * Math.PI * k * ((i + 0.5) / length - 0.5));
            }
            window[i] = (float) (i / (2 * hopFrames) % 2 == 0 ? scale * sum : -scale * sum);
        }
        return window;
    }
}
