package tragus.downmix;

import java.util.Arrays;
import java.util.stream.IntStream;

/** How one sample rate is cut into hops and bands. Side files depend on the hop and the bands: they cannot change. */
public final class Framing {
    public static final int BANDS = 28;

    private static final double TOP_CENTRE_HZ = 17_500;
    private static final double KNEE_HZ = 500;

    // The transform is 64 units long: a guard of 3, a window of two hops, a hop of filter, and 4 to spare.
    private static final int UNITS = 64;
    private static final int HOP_UNITS = 19;
    private static final int GUARD_UNITS = 3;
    private static final int MAX_UNITS_PER_SECOND = 750;
    private static final int SHORTEST_UNIT_FRAMES = 16;

    private final int rateHz;
    private final int unitFrames;
    private final int[] bandKnots;
    private final float[] window;

    public Framing(int rateHz) {
        this.rateHz = rateHz;
        unitFrames = hopFrames(rateHz) / HOP_UNITS;
        int bins = bins();
        double binsPerHz = (double) fftFrames() / rateHz;
        IntStream centres = IntStream.range(0, BANDS).map(band -> (int) Math.round(centreHz(band) * binsPerHz));
        bandKnots = IntStream.concat(centres.filter(bin -> bin < bins), IntStream.of(bins))
                .toArray();
        window = new float[fftFrames()];
        int hop = hopFrames();
        for (int i = 0; i < 2 * hop; i++) {
            window[guardFrames() + i] = (float) Math.pow(Math.sin(Math.PI * (i + 0.5) / (2 * hop)), 2);
        }
    }

    /** From one set of cues to the next: never under 25.3 ms, which bounds the bit rate. */
    public static int hopFrames(int rateHz) {
        int unit = SHORTEST_UNIT_FRAMES;
        while ((long) unit * MAX_UNITS_PER_SECOND < rateHz) {
            unit *= 2;
        }
        return HOP_UNITS * unit;
    }

    /** Bands are evenly spaced below the knee and in proportion above it, as the ear's are. */
    static double centreHz(int band) {
        return KNEE_HZ * (Math.pow(1 + TOP_CENTRE_HZ / KNEE_HZ, band / (BANDS - 1.0)) - 1);
    }

    public int rateHz() {
        return rateHz;
    }

    public int hopFrames() {
        return HOP_UNITS * unitFrames;
    }

    /** From a decoder's input to its output, without the delay of the ears' own responses. */
    public int latencyFrames() {
        return 2 * hopFrames() + guardFrames();
    }

    /** From a decoder's last input to the end of its output, at most, with responses of this length. */
    public int tailFrames(int responseFrames) {
        return 2 * hopFrames() + fftFrames() + responseFrames;
    }

    int fftFrames() {
        return UNITS * unitFrames;
    }

    int bins() {
        return fftFrames() / 2 + 1;
    }

    /** Silence ahead of the window, into which a filter that varies over frequency may ring. */
    int guardFrames() {
        return GUARD_UNITS * unitFrames;
    }

    /** The stretch at each end of a filtered frame over which that ringing is faded. */
    int fadeFrames() {
        return 2 * unitFrames;
    }

    /** The bins of the bands' centres that this rate reaches, and then {@link #bins}. */
    int[] bandKnots() {
        return Arrays.copyOf(bandKnots, bandKnots.length);
    }

    /** Hann, two hops long, placed after the guard in a whole transform. Shared: do not change it. */
    float[] window() {
        return window;
    }
}
