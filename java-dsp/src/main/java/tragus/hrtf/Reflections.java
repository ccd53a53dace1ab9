package tragus.hrtf;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.dsp.Timing.DIRECT_LATENCY_FRAMES;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import tragus.dsp.Partitions;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;

/**
 * All of a measured room but its direct sound, at the playing rate. Added to the {@link HrirSet}'s filters, a measurement's
 * early and late parts give that measurement back.
 *
 * <p>Parts are made when they are first asked for, and shared by every instance. Only {@link #nearest} and the lengths are
 * for the audio thread.
 */
public final class Reflections {
    private static final double HANDOVER_SECONDS = 0.004;
    // At 16 bytes a frame, 32 MB.
    private static final int MOST_KEPT_FRAMES = 1 << 21;

    private final Brirs room;
    private final int rateHz;
    private final int taps;
    private final int filterOnsetFrames;
    private final Direction[] places;
    private final int[] firstOfLoudspeaker;
    private final Arrival[] arrivals;
    private final Direction[] directions;
    private final int frames;
    private final int lateStartFrames;
    private final int handoverFrames;
    private final Map<Integer, Partitions> kept = new LinkedHashMap<>(16, 0.75f, true);
    private int keptFrames;

    Reflections(Brirs room, int rateHz, int taps, int filterOnsetFrames) {
        this.room = room;
        this.rateHz = rateHz;
        this.taps = taps;
        this.filterOnsetFrames = filterOnsetFrames;
        List<List<Arrival>> loudspeakers = room.loudspeakers();
        places = room.places();
        firstOfLoudspeaker = new int[places.length + 1];
        for (int i = 0; i < places.length; i++) {
            firstOfLoudspeaker[i + 1] =
                    firstOfLoudspeaker[i] + loudspeakers.get(i).size();
        }
        arrivals = loudspeakers.stream().flatMap(List::stream).toArray(Arrival[]::new);
        directions = Arrays.stream(arrivals).map(one -> one.pair().direction()).toArray(Direction[]::new);
        frames = DIRECT_LATENCY_FRAMES + (int) Math.ceil(room.seconds() * rateHz);
        handoverFrames = (int) (HANDOVER_SECONDS * rateHz);
        lateStartFrames = DIRECT_LATENCY_FRAMES + (int) (Brirs.EARLY_SECONDS * rateHz) - handoverFrames / 2;
    }

    public Brirs room() {
        return room;
    }

    /** From the input to the end of the longest response. */
    public int frames() {
        return frames;
    }

    /** From the input to the end of the early part. */
    public int earlyFrames() {
        return Math.min(frames, lateStartFrames + handoverFrames);
    }

    /** From the input to the start of the late part, which a short set does not reach. */
    public int lateStartFrames() {
        return lateStartFrames;
    }

    /** The measurement for a direction in the room: the nearest loudspeaker's, with the head turned most alike. */
    public int nearest(double x, double y, double z, HeadPose head) {
        int loudspeaker = Brirs.nearest(places, x, y, z);
        double forward = head.forward(x, y, z);
        double left = head.left(x, y, z);
        double up = head.up(x, y, z);
        int nearest = firstOfLoudspeaker[loudspeaker];
        double least = Double.POSITIVE_INFINITY;
        for (int i = firstOfLoudspeaker[loudspeaker]; i < firstOfLoudspeaker[loudspeaker + 1]; i++) {
            double distance = Gaps.squaredDistance(directions[i], forward, left, up);
            if (distance < least) {
                least = distance;
                nearest = i;
            }
        }
        return nearest;
    }

    /** Both ears' early parts, timed from the input. Their first control block is silent. */
    public float[][] early(int measurement) {
        float[][] ears = new float[2][];
        for (int ear = 0; ear < 2; ear++) {
            double onset = onsetFrames(measurement, ear);
            ears[ear] = room.response(arrivals[measurement], ear, rateHz, onset, earlyFrames());
            for (int i = 0; i < ears[ear].length; i++) {
                double direct = HrirSet.fadeOut(i - onset + filterOnsetFrames, taps);
                ears[ear][i] *= (float) ((1 - direct) * (1 - lateShare(i)));
            }
        }
        return ears;
    }

    /** The early part from its second control block on, for a convolver that runs one block behind. */
    public Partitions earlyPartitions(int measurement) {
        return keep(measurement, () -> early(measurement));
    }

    /** The late part, timed like {@link #earlyPartitions}. */
    public Partitions latePartitions(int measurement) {
        return keep(arrivals.length + measurement, () -> late(measurement));
    }

    private float[][] late(int measurement) {
        float[][] ears = new float[2][];
        for (int ear = 0; ear < 2; ear++) {
            ears[ear] = room.response(arrivals[measurement], ear, rateHz, onsetFrames(measurement, ear), frames);
            for (int i = 0; i < earlyFrames(); i++) {
                ears[ear][i] *= (float) lateShare(i);
            }
        }
        return ears;
    }

    private double onsetFrames(int measurement, int ear) {
        return DIRECT_LATENCY_FRAMES + arrivals[measurement].lagSeconds(ear) * rateHz;
    }

    private double lateShare(int frame) {
        double part = Math.max(0, Math.min(1, (double) (frame - lateStartFrames) / handoverFrames));
        return part * part * (3 - 2 * part);
    }

    // The least recently used parts make way.
    private synchronized Partitions keep(int key, Supplier<float[][]> maker) {
        Partitions part = kept.get(key);
        if (part == null) {
            float[][] ears = maker.get();
            part = new Partitions(ears[0], ears[1], BLOCK_FRAMES);
            keptFrames += part.frames();
            for (Iterator<Partitions> oldest = kept.values().iterator();
                    keptFrames > MOST_KEPT_FRAMES && oldest.hasNext(); ) {
                keptFrames -= oldest.next().frames();
                oldest.remove();
            }
            kept.put(key, part);
        }
        return part;
    }
}
