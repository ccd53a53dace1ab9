package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.dsp.Timing.SPEED_OF_SOUND_METRES_PER_SECOND;
import static tragus.room.OctaveFilters.BANDS;
import static tragus.room.ReflectionPanner.DIRECTIONS;

import tragus.acoustics.RoomCurves;
import tragus.geometry.Source;

/**
 * The 24 first- and second-order images of each source in a {@link Shoebox}, panned to eight directions in the room.
 *
 * <p>Images arrive with an energy of {@code 4 pi c / V} a second, less what walls and air have taken. That loss is the
 * decay curve's over the time of flight, and the whole is scaled to meet the late reverb's level at the hand-over. Each
 * order has a filter for the loss at its typical time; each image's own time adjusts its gain.
 */
final class EarlyReflections {
    private static final int ORDERS = 2;
    // Third-order images share the filter of the second.
    private static final int MOST_IMAGES_OF_A_FILTER = 18 + 38;
    private static final int BAND_OF_1_KHZ = 5;
    private static final double[] TYPICAL_SHARE_OF_HAND_OVER = {0.5, 0.85};
    private static final double FASTEST_NEPERS_PER_SECOND = 100;
    // A louder echo, such as a bare floor's, would comb the direct sound by more than 3 dB.
    private static final double LOUDEST_SHARE_OF_DIRECT = 0.3;
    // One block at 44.1 kHz, so that the usual rates agree.
    private static final double SOONEST_SECONDS = 0.0015;

    private final int rateHz;
    private final SourceLines lines;
    private final Source[] directions = new Source[DIRECTIONS];
    private final FadingTaps taps;
    private final BandCurves bands;
    private final OctaveFilters filters;
    private final float[] blocks = new float[ORDERS * DIRECTIONS * BLOCK_FRAMES];
    private final double[] nepers = new double[BANDS];
    private final double[] filterGains = new double[ORDERS];
    private int roomRevision;
    private int sourcesRevision;
    private double distanceLaw;
    private boolean stale;
    private boolean running;

    EarlyReflections(int rateHz, SourceLines lines) {
        this.rateHz = rateHz;
        this.lines = lines;
        taps = new FadingTaps(rateHz, ORDERS * DIRECTIONS, MOST_IMAGES_OF_A_FILTER * lines.sources().length);
        bands = new BandCurves(rateHz);
        filters = new OctaveFilters(rateHz);
        for (int i = 0; i < DIRECTIONS; i++) {
            directions[i] = new Source(BLOCK_FRAMES);
            directions[i].place(ReflectionPanner.azimuthDeg(i), ReflectionPanner.elevationDeg(i), 1);
        }
    }

    Source[] directions() {
        return directions;
    }

    /** Fills the directions with their next block. */
    void process(Shoebox room, RoomCurves curves, double law) {
        if (!running) {
            bands.jumpTo(curves);
            filters.clear();
            tune(room);
            filters.settle();
        } else if (bands.follow(curves) || room.revision() != roomRevision) {
            tune(room);
        }
        if (!running || (!taps.fading() && (stale || law != distanceLaw || lines.revision() != sourcesRevision))) {
            distanceLaw = law;
            sourcesRevision = lines.revision();
            stale = false;
            Taps next = taps.next(!running);
            for (int source = 0; source < lines.sources().length; source++) {
                addImages(next, room, source);
            }
        }
        running = true;
        for (int sum = 0; sum < ORDERS * DIRECTIONS; sum++) {
            taps.read(lines.memory(), sum, blocks, sum * BLOCK_FRAMES);
        }
        taps.nextBlock();
        filters.process(blocks);
        for (int i = 0; i < DIRECTIONS; i++) {
            addOrders(i * BLOCK_FRAMES, directions[i].block());
        }
    }

    /** The next block starts afresh. */
    void stop() {
        running = false;
    }

    private void addOrders(int at, float[] out) {
        for (int i = 0; i < BLOCK_FRAMES; i++) {
            out[i] = blocks[at + i] + blocks[at + i + DIRECTIONS * BLOCK_FRAMES];
        }
    }

    private void tune(Shoebox room) {
        double imagesEnergyPerSecond = 4 * Math.PI * SPEED_OF_SOUND_METRES_PER_SECOND / room.cubicMetres();
        for (int order = 0; order < ORDERS; order++) {
            for (int band = 0; band < BANDS; band++) {
                double rate = rate(band);
                double scale = bands.levelNepers(band)
                        + Math.log(2 * rate / imagesEnergyPerSecond) / 2
                        + rate * room.handOverSeconds();
                // However loud the late reverb is, no wall amplifies.
                nepers[band] = Math.min(0, scale) - rate * typicalSeconds(room, order);
            }
            filterGains[order] = Math.exp(nepers[BAND_OF_1_KHZ]);
            OctaveFilters.sharpen(nepers);
            filters.set(order * DIRECTIONS, nepers);
            filters.repeat(order * DIRECTIONS, DIRECTIONS);
        }
        roomRevision = room.revision();
        stale = true;
    }

    private void addImages(Taps next, Shoebox room, int index) {
        Source source = lines.sources()[index];
        double inside = room.distanceInside(source);
        double directGain = Math.pow(source.distanceMetres(), -distanceLaw);
        double rate = rate(BAND_OF_1_KHZ);
        int most = room.needsThirdOrder() ? ORDERS + 1 : ORDERS;
        for (int i = -most; i <= most; i++) {
            double x = room.image(0, inside * source.x(), i);
            for (int j = Math.abs(i) - most; j <= most - Math.abs(i); j++) {
                double y = room.image(1, inside * source.y(), j);
                int spare = most - Math.abs(i) - Math.abs(j);
                for (int k = -spare; k <= spare; k++) {
                    int bounces = Math.abs(i) + Math.abs(j) + Math.abs(k);
                    int order = Math.min(bounces, ORDERS) - 1;
                    double z = room.image(2, inside * source.z(), k);
                    double metres = Math.sqrt(x * x + y * y + z * z);
                    double seconds = metres / SPEED_OF_SOUND_METRES_PER_SECOND;
                    double kept = bounces > ORDERS ? room.thirdOrderGain(seconds) : kept(seconds);
                    if (bounces == 0 || kept == 0) {
                        continue;
                    }
                    double gain = Math.min(
                            source.distanceMetres() / metres * Math.exp(rate * (typicalSeconds(room, order) - seconds)),
                            LOUDEST_SHARE_OF_DIRECT / filterGains[order]);
                    double delaySeconds =
                            Math.max(SOONEST_SECONDS, seconds - inside / SPEED_OF_SOUND_METRES_PER_SECOND);
                    int tap = lines.tap(index, delaySeconds * rateHz);
                    ReflectionPanner.add(next, order * DIRECTIONS, tap, directGain * gain * kept, x, y, z);
                }
            }
        }
    }

    // In a large room the late reverb starts before the last images arrive, and stands in for them.
    private static double kept(double seconds) {
        return FadingTaps.eased(
                (SourceLines.SECONDS - seconds) / (SourceLines.SECONDS - Shoebox.LATEST_HAND_OVER_SECONDS));
    }

    private static double typicalSeconds(Shoebox room, int order) {
        return TYPICAL_SHARE_OF_HAND_OVER[order] * room.handOverSeconds();
    }

    private double rate(int band) {
        return Math.min(bands.nepersPerSecond(band), FASTEST_NEPERS_PER_SECOND);
    }
}
