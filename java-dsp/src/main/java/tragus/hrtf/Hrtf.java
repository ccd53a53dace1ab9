package tragus.hrtf;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tragus.dsp.MinimumPhase;
import tragus.geometry.Direction;
import tragus.geometry.Triangulation;

/**
 * One listener's ears over the whole sphere, at the rate of their file: delay-free, diffuse-field equalised, and with
 * unity gain in the average direction. Immutable, and shared by every instance that plays it.
 */
public final class Hrtf {
    private static final double COLOUR_SECONDS = 0.024;

    private final String name;
    private final double rateHz;
    private final List<Entry> entries;
    private final float[] colour;
    private final Triangulation triangulation;
    private final Map<Integer, Reference<HrirSet>> setByRate = new HashMap<>();

    /**
     * One direction.
     *
     * @param ears the left and the right response, each with its onset at {@link Hrtf#onsetFrames}
     * @param itdSeconds how much later the right ear's onset came than the left's
     */
    public record Entry(Direction direction, float[][] ears, float itdSeconds) {}

    /** {@code colour} is the power response that undoes the equalisation, evenly from 0 Hz to half the rate. */
    public Hrtf(String name, double rateHz, List<Entry> entries, float[] colour) {
        this(
                name,
                rateHz,
                entries,
                colour,
                new Triangulation(entries.stream().map(Entry::direction).toList()));
    }

    Hrtf(String name, double rateHz, List<Entry> entries, float[] colour, Triangulation triangulation) {
        this.name = name;
        this.rateHz = rateHz;
        this.entries = List.copyOf(entries);
        this.colour = colour;
        this.triangulation = triangulation;
    }

    /** Aligns, equalises and completes free-field measurements. */
    public static Hrtf of(Measurements measurements) {
        return new HrtfDesign(measurements).build();
    }

    /** The tables for playing at {@code playingRateHz}, built once. Not for the audio thread. */
    public synchronized HrirSet at(int playingRateHz) {
        Reference<HrirSet> kept = setByRate.get(playingRateHz);
        HrirSet set = kept == null ? null : kept.get();
        if (set == null) {
            set = new HrirSet(this, playingRateHz);
            setByRate.put(playingRateHz, new SoftReference<>(set));
        }
        return set;
    }

    /** A filter that gives both ears the colour of the measurement back, and adds no latency. */
    public float[] colourFilter(int playingRateHz) {
        int taps = (int) (playingRateHz * COLOUR_SECONDS);
        double[] power = new double[4 * Integer.highestOneBit(taps)];
        for (int k = 0; k < power.length; k++) {
            double at = Math.min(colour.length - 1, (double) k / power.length * playingRateHz / rateHz * colour.length);
            int below = Math.min(colour.length - 2, (int) at);
            power[k] = colour[below] * Math.pow(colour[below + 1] / colour[below], at - below);
        }
        return MinimumPhase.filter(power, taps);
    }

    public String name() {
        return name;
    }

    public double rateHz() {
        return rateHz;
    }

    public List<Entry> entries() {
        return entries;
    }

    public float[] colour() {
        return colour;
    }

    Triangulation triangulation() {
        return triangulation;
    }

    /** Where the onset lies in each response. What comes before it keeps resampling clean. */
    static int onsetFrames(double rateHz) {
        return 16 * (int) Math.ceil(rateHz / 48_000);
    }
}
