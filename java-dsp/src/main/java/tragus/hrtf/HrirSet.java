package tragus.hrtf;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tragus.dsp.DelayTaps;
import tragus.dsp.Resampler;
import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.geometry.Triangulation;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.Hrtf.Entry;
import tragus.kernel.FirKernels;

/** An {@link Hrtf} at the playing rate: short delay-free filters and an ITD for any direction. Immutable. */
public final class HrirSet {
    /** No filter is longer than this, at 32 kHz or more. */
    static final double LONGEST_SECONDS = 0.003;

    /** Nor is the direct sound of a room longer than this, at any rate. */
    static final double LONGEST_ROOM_SECONDS = 0.01;

    private static final double FILTER_SECONDS = 128 / 48_000.0;
    // So that a room's direct sound fills the first control block, in which its reflections cannot yet be played.
    private static final int FEWEST_ROOM_TAPS = 80;

    private final FirKernels fir;
    private final Triangulation triangulation;
    private final int rateHz;
    private final int taps;
    private final int onsetFrames;
    private final float[][] pairs;
    private final float[] itdsFrames;
    private final float maxItdFrames;
    private final @Nullable Reflections reflections;
    private final Direction[] places;
    private final HrirSet[] byPlace;

    HrirSet(Hrtf hrtf, int rateHz) {
        this(hrtf, rateHz, hrtf.room());
    }

    private HrirSet(Hrtf hrtf, int rateHz, @Nullable Brirs room) {
        this.rateHz = rateHz;
        triangulation = hrtf.triangulation();
        taps = Math.max(
                hrtf.room() == null ? 0 : FEWEST_ROOM_TAPS, 8 * (int) Math.ceil(rateHz * FILTER_SECONDS / 8 - 1e-6));
        onsetFrames = Timing.DIRECT_LATENCY_FRAMES - DelayTaps.forRate(rateHz).latencyFrames();
        double startFrames = Hrtf.onsetFrames(hrtf.rateHz()) - onsetFrames * hrtf.rateHz() / rateHz;
        Resampler resampler = new Resampler(hrtf.rateHz(), rateHz, startFrames, taps);
        float[] window = window(hrtf.room() == null ? onsetFrames : 2);
        List<Entry> entries = hrtf.entries();
        pairs = new float[entries.size()][2 * taps];
        itdsFrames = new float[entries.size()];
        float longest = 0;
        for (int i = 0; i < pairs.length; i++) {
            for (int ear = 0; ear < 2; ear++) {
                float[] response = resampler.apply(entries.get(i).ears()[ear]);
                for (int k = 0; k < taps; k++) {
                    pairs[i][ear * taps + k] = response[k] * window[k];
                }
            }
            itdsFrames[i] = entries.get(i).itdSeconds() * rateHz;
            longest = Math.max(longest, Math.abs(itdsFrames[i]));
        }
        reflections = room == null ? null : new Reflections(room, rateHz, taps, onsetFrames);
        places = room == null ? new Direction[0] : room.places();
        byPlace = (room == null ? List.<Hrtf>of() : room.directByLoudspeaker())
                .stream().map(own -> new HrirSet(own, rateHz, null)).toArray(HrirSet[]::new);
        for (HrirSet own : byPlace) {
            longest = Math.max(longest, own.maxItdFrames);
        }
        maxItdFrames = longest;
        fir = FirKernels.get();
    }

    /** The rest of a measured room; null for a free field. */
    public @Nullable Reflections reflections() {
        return reflections;
    }

    /** The set for a source in this direction in the room: in a measured room, that of the nearest loudspeaker. */
    public HrirSet forPlace(double x, double y, double z) {
        return byPlace.length == 0 ? this : byPlace[Brirs.nearest(places, x, y, z)];
    }

    public int rateHz() {
        return rateHz;
    }

    /** The length of each ear's filter. */
    public int taps() {
        return taps;
    }

    /** Where the onset lies in every filter. */
    public int onsetFrames() {
        return onsetFrames;
    }

    public float maxItdFrames() {
        return maxItdFrames;
    }

    /** Finds a direction as seen from the head. Neither this nor what follows allocates. */
    public void locate(double x, double y, double z, Location found) {
        triangulation.locate(x, y, z, found);
    }

    /** Fills {@code pair}, which is twice {@link #taps} long, with the left filter and then the right. */
    public void filters(Location at, float[] pair) {
        fir.blend(
                pairs[at.corner(0)],
                at.weight(0),
                pairs[at.corner(1)],
                at.weight(1),
                pairs[at.corner(2)],
                at.weight(2),
                pair);
    }

    /** How much later the right ear hears than the left. Only the further ear is delayed. */
    public float itdFrames(Location at) {
        return itdsFrames[at.corner(0)] * at.weight(0)
                + itdsFrames[at.corner(1)] * at.weight(1)
                + itdsFrames[at.corner(2)] * at.weight(2);
    }

    /** The share of a response that a filter of {@code taps} keeps at this tap. */
    static double fadeOut(double tap, int taps) {
        return Math.pow(Math.sin(Math.PI / 2 * Math.max(0, Math.min(1, 3 * (taps - tap) / taps))), 2);
    }

    private float[] window(int fadeInFrames) {
        float[] window = new float[taps];
        for (int k = 0; k < taps; k++) {
            double in = Math.min(1, (k + 1.0) / fadeInFrames);
            window[k] = (float) (Math.sin(Math.PI / 2 * in) * fadeOut(k, taps));
        }
        return window;
    }
}
