package tragus.hrtf;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tragus.geometry.Direction;
import tragus.geometry.Triangulation;

/**
 * One listener's ears over the whole sphere, at the rate of their file: delay-free, diffuse-field equalised, and with
 * unity gain in the average direction. Of a measured room it holds the direct sound, which is not equalised. Immutable,
 * and shared by every instance that plays it.
 */
public final class Hrtf {
    private static final double COLOUR_SECONDS = 0.024;
    // The line from the distance between the tragi to the ITD factor holds for the FABIAN dummy head.
    private static final double FABIAN_SCALE_PER_MM = 0.00304;
    private static final double FABIAN_SCALE_AT_NO_MM = 0.5792;
    private static final double FABIAN_SIDE_ITD_SECONDS = 653e-6;
    private static final double LEAST_SIDE_ITD_SECONDS = 100e-6;
    private static final double SIDEWAYS = 0.4;

    private final String name;
    private final double rateHz;
    private final List<Entry> entries;
    private final float[] colour;
    private final Triangulation triangulation;
    private final Map<Integer, Reference<HrirSet>> setByRate = new HashMap<>();
    private final @Nullable Brirs room;
    private @Nullable Hrtf mirrored;

    /**
     * One direction.
     *
     * @param ears the left and the right response, each with its onset at {@link Hrtf#onsetFrames}
     * @param itdSeconds how much later the right ear's onset came than the left's
     */
    public record Entry(Direction direction, float[][] ears, float itdSeconds) {
        Entry mirrored() {
            return new Entry(direction.mirrored(), ears, itdSeconds);
        }
    }

    /** {@code colour} is the power response that undoes the equalisation, evenly from 0 Hz to half the rate. */
    public Hrtf(String name, double rateHz, List<Entry> entries, float[] colour) {
        this(
                name,
                rateHz,
                entries,
                colour,
                new Triangulation(entries.stream().map(Entry::direction).toList()),
                null);
    }

    Hrtf(
            String name,
            double rateHz,
            List<Entry> entries,
            float[] colour,
            Triangulation triangulation,
            @Nullable Brirs room) {
        this.room = room;
        this.name = name;
        this.rateHz = rateHz;
        this.entries = List.copyOf(entries);
        this.colour = colour;
        this.triangulation = triangulation;
    }

    /** Aligns, levels and completes measurements, of a free field or a room. */
    public static Hrtf of(Measurements measurements) {
        return Survey.isRoom(measurements) ? new Brirs(measurements).direct() : new HrtfDesign(measurements).build();
    }

    /** The measured room whose direct sound this is; null for a free field. */
    public @Nullable Brirs room() {
        return room;
    }

    /** The same responses, each for the direction on the other side of the head. Built once. */
    public synchronized Hrtf mirrored() {
        if (mirrored == null) {
            mirrored = room != null
                    ? new Brirs(room.measurements().mirrored()).direct()
                    : new Hrtf(
                            name, rateHz, entries.stream().map(Entry::mirrored).toList(), colour);
        }
        return mirrored;
    }

    /** The ITD at 90 degrees. The far ear's onset is faint just there, so all sideways directions have a say. */
    public double sideItdSeconds() {
        double side = Gaps.itdShape(Direction.ofDegrees(90, 0));
        double[] estimates = entries.stream()
                .filter(entry -> Math.abs(entry.direction().y()) > SIDEWAYS
                        && Math.abs(entry.direction().z()) < SIDEWAYS)
                .mapToDouble(entry -> entry.itdSeconds() * side / Gaps.itdShape(entry.direction()))
                .sorted()
                .toArray();
        return estimates.length == 0 ? 0 : Math.abs(estimates[estimates.length / 2]);
    }

    /** FABIAN's ITD over this set's: a larger dummy head needs a smaller factor. It is 1 for a set without an ITD. */
    public double itdRatio() {
        return sideItdSeconds() < LEAST_SIDE_ITD_SECONDS ? 1 : FABIAN_SIDE_ITD_SECONDS / sideItdSeconds();
    }

    /** The {@code itd_scale}, not yet clamped to its range, for a listener with this distance between the tragi. */
    public double itdScaleFor(double tragusDistanceMm) {
        return (FABIAN_SCALE_PER_MM * tragusDistanceMm + FABIAN_SCALE_AT_NO_MM) * itdRatio();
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
        return new Colour(colour, rateHz).filter(playingRateHz, (int) (playingRateHz * COLOUR_SECONDS));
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
