package tragus.acoustics;

import java.util.Arrays;
import tragus.dsp.Decibels;

/**
 * What a late reverb must do at each frequency: how fast it decays, how alike the ears are, and how loud it is.
 *
 * <p>Mutable, so that the audio thread can follow automation; no method allocates. A new one is the default room.
 */
public final class RoomCurves {
    /** The length of the array in {@link #store} and {@link #load}. */
    public static final int VALUE_COUNT = 10 + Octaves.COUNT;

    private static final int DECAY = 0;
    private static final int HF_RATIO = 1;
    private static final int DLR = 2;
    private static final int DLR_SLOPE = 3;
    private static final int DLR_FLOOR = 4;
    private static final int LOW_CUT = 5;
    private static final int LOW_CUT_SLOPE = 6;
    private static final int COHERENCE_LOW = 7;
    private static final int COHERENCE_HIGH = 8;
    private static final int COHERENCE_CORNER = 9;
    private static final int FACTORS = 10;
    private static final double LOWEST_HZ = 10;

    private final float[] values = {0.3f, 0.5f, 18, 6, 0, 200, 6, 0.95f, 0.05f, 700, 1, 1, 1, 1, 1, 1, 1, 1, 1};
    private int revision;

    /** T60 at 1 kHz, and T60 at 8 kHz over T60 at 125 Hz. */
    public RoomCurves setDecay(double seconds, double hfRatio) {
        return set(DECAY, seconds).set(HF_RATIO, hfRatio);
    }

    /** Multiplies T60 in one of the {@link Octaves}. */
    public RoomCurves setDecayFactor(int octave, double factor) {
        return set(FACTORS + octave, factor);
    }

    /** The direct-to-late ratio at 1 kHz and 1 m, its rise with frequency, and its floor relative to that ratio. */
    public RoomCurves setDirectToLate(double db, double slopeDbPerDecade, double floorDb) {
        return set(DLR, db).set(DLR_SLOPE, slopeDbPerDecade).set(DLR_FLOOR, floorDb);
    }

    public RoomCurves setLowCut(double hz, double slopeDbPerDecade) {
        return set(LOW_CUT, hz).set(LOW_CUT_SLOPE, slopeDbPerDecade);
    }

    public RoomCurves setCoherence(double low, double high, double cornerHz) {
        return set(COHERENCE_LOW, low).set(COHERENCE_HIGH, high).set(COHERENCE_CORNER, cornerHz);
    }

    /** Changes whenever a value does, and only then. */
    public int revision() {
        return revision;
    }

    /** Writes every value to the start of {@code to}, as the key of an order for instance. */
    public void store(float[] to) {
        System.arraycopy(values, 0, to, 0, VALUE_COUNT);
    }

    /** Takes the values that {@link #store} wrote. */
    public RoomCurves load(float[] from) {
        for (int i = 0; i < VALUE_COUNT; i++) {
            set(i, from[i]);
        }
        return this;
    }

    public RoomCurves copyFrom(RoomCurves other) {
        return load(other.values);
    }

    public boolean sameAs(RoomCurves other) {
        return Arrays.equals(values, other.values);
    }

    /** The time to fall 60 dB. The controls reach from under 10 ms to over 400 s. */
    public double t60Seconds(double hz) {
        double position = Octaves.position(Math.max(hz, LOWEST_HZ));
        return factorAt(position) * plainT60Seconds(values[DECAY], values[HF_RATIO], position);
    }

    /** T60 before any factor, at a {@link Octaves#position}. */
    public static double plainT60Seconds(double decaySeconds, double hfRatio, double position) {
        double rateAt125 = 2 / (decaySeconds * (1 + 1 / hfRatio));
        double rateAt8000 = rateAt125 / hfRatio;
        return 1 / (rateAt125 + (rateAt8000 - rateAt125) * Math.max(0, position - 1) / 6);
    }

    public double decayFactor(int octave) {
        return values[FACTORS + octave];
    }

    /** The longest T60 in any octave. */
    public double longestT60Seconds() {
        double longest = 0;
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            longest = Math.max(longest, decayFactor(octave) * plainT60Seconds(values[DECAY], values[HF_RATIO], octave));
        }
        return longest;
    }

    /** The correlation of the two ears at no lag, from -1 to 1. */
    public double coherence(double hz) {
        double x = Math.PI * hz / values[COHERENCE_CORNER];
        double sinc = x >= Math.PI ? 0 : x > 0 ? Math.sin(x) / x : 1;
        return values[COHERENCE_HIGH] + (values[COHERENCE_LOW] - values[COHERENCE_HIGH]) * sinc;
    }

    /** The direct energy, averaged over all directions, over one ear's late energy, for a source at 1 m. */
    public double directToLateDb(double hz) {
        double bounded = Math.max(hz, LOWEST_HZ);
        return values[DLR]
                + Math.max(values[DLR_SLOPE] * Math.log10(bounded / 1000), values[DLR_FLOOR])
                - Math.min(values[LOW_CUT_SLOPE] * Math.log10(bounded / values[LOW_CUT]), 0);
    }

    /** The RMS magnitude of the late response from the send to one ear. */
    public double lateGain(double hz) {
        return Decibels.toGain(-directToLateDb(hz));
    }

    // A factor holds for most of its octave, so that the octave measures what its control says.
    private double factorAt(double position) {
        double bounded = Math.max(0, Math.min(Octaves.COUNT - 1, position));
        int below = Math.min((int) bounded, Octaves.COUNT - 2);
        double lower = values[FACTORS + below];
        double upper = values[FACTORS + below + 1];
        double x = Math.max(0, Math.min(1, 2 * (bounded - below) - 0.5));
        return 1 / (1 / lower + (1 / upper - 1 / lower) * x * x * (3 - 2 * x));
    }

    private RoomCurves set(int index, double value) {
        if (values[index] != (float) value) {
            values[index] = (float) value;
            revision++;
        }
        return this;
    }
}
