package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.dsp.Timing.SPEED_OF_SOUND_METRES_PER_SECOND;
import static tragus.kernel.RoomKernels.CHANNELS;

import java.util.Arrays;
import tragus.geometry.Source;

/**
 * All sources as one send to the late reverb.
 *
 * <p>Direct sounds are aligned in time and scaled by {@code d^-law}, so each send is scaled by {@code d^(1 - law)} and
 * comes {@code d / c} sooner. Left and right are added a quarter of a cycle apart, so that neither a centred sound swells
 * nor an out-of-phase one cancels; a {@link Compensator} sees to sources that share a side.
 */
final class Downmix {
    // Sources are measured in groups of lanes. The first lane of the first group holds their sum.
    private static final int SOURCES_PER_GROUP = CHANNELS - 1;

    private final int rateHz;
    private final SourceLines lines;
    private final int count;
    private final FadingTaps taps;
    private final Quadrature quadrature;
    private final Sections[] allpasses;
    private final Compensator compensator;
    private final float[] blocks = new float[CHANNELS * BLOCK_FRAMES];
    private final float[] frames = new float[CHANNELS * BLOCK_FRAMES];
    private final float[] send = new float[BLOCK_FRAMES];
    private final float[] mixed = new float[2 * BLOCK_FRAMES];
    private final float[] leading = new float[BLOCK_FRAMES];
    private final double allpassGain;
    // The mix is made this much too early and then delayed, so that its blocks count from the first sound: the
    // compensation then comes out the same wherever in a block a host starts playing.
    private int leadFrames;
    private int roomRevision;
    private int sourcesRevision;
    private int reverbOnsetFrames;
    private double distanceLaw;
    private boolean leftAndRightOnly;
    private boolean running;

    Downmix(int rateHz, SourceLines lines) {
        this.rateHz = rateHz;
        this.lines = lines;
        count = lines.sources().length;
        taps = new FadingTaps(rateHz, count + 2, count);
        allpasses = new Sections[(count + SOURCES_PER_GROUP - 1) / SOURCES_PER_GROUP];
        Arrays.setAll(allpasses, group -> new Sections(2));
        compensator = new Compensator(rateHz, allpasses.length);
        quadrature = new Quadrature(rateHz);
        double gain = 1;
        for (Sections group : allpasses) {
            // The sources lag too, only so that their energies keep time with the sum's.
            gain = quadrature.imitate(group, 1);
            group.repeat(1, SOURCES_PER_GROUP);
            group.settle();
        }
        allpassGain = gain;
    }

    float[] send() {
        return send;
    }

    /**
     * Fills the send with its next block.
     *
     * @param onsetFrames from the send to the start of the late sound
     */
    void process(Shoebox room, double law, int onsetFrames) {
        boolean stale = law != distanceLaw
                || onsetFrames != reverbOnsetFrames
                || room.revision() != roomRevision
                || lines.revision() != sourcesRevision;
        if (!running) {
            leadFrames = lines.firstFrame();
        }
        if (!running || (stale && !taps.fading())) {
            distanceLaw = law;
            reverbOnsetFrames = onsetFrames;
            roomRevision = room.revision();
            sourcesRevision = lines.revision();
            place(taps.next(!running), room);
        }
        running = true;
        if (count == 1) {
            taps.read(lines.memory(), 0, send, 0);
        } else {
            taps.read(lines.memory(), count, send, 0);
            taps.read(lines.memory(), count + 1, leading, 0);
            quadrature.add(send, leading);
            compensate(lines.sounding() > 1 && !leftAndRightOnly);
        }
        taps.nextBlock();
        System.arraycopy(mixed, BLOCK_FRAMES, mixed, 0, BLOCK_FRAMES);
        System.arraycopy(send, 0, mixed, BLOCK_FRAMES, BLOCK_FRAMES);
        System.arraycopy(mixed, BLOCK_FRAMES - leadFrames, send, 0, BLOCK_FRAMES);
    }

    /** Falls silent; the next block starts afresh. */
    void stop() {
        if (running) {
            Arrays.fill(send, 0);
            Arrays.fill(mixed, 0);
            quadrature.reset();
            compensator.reset();
        }
        running = false;
    }

    private void compensate(boolean needed) {
        if (!needed && compensator.idle()) {
            compensator.pass(send);
            return;
        }
        for (int group = 0; group < allpasses.length; group++) {
            int first = group * SOURCES_PER_GROUP;
            Arrays.fill(blocks, 0);
            if (group == 0) {
                System.arraycopy(send, 0, blocks, 0, BLOCK_FRAMES);
            }
            for (int i = first; i < Math.min(count, first + SOURCES_PER_GROUP); i++) {
                taps.read(lines.memory(), i, blocks, (1 + i - first) * BLOCK_FRAMES);
            }
            if (compensator.idle()) {
                allpasses[group].silence();
            }
            Sections.interleave(blocks, frames);
            allpasses[group].process(frames);
            compensator.measure(group, frames);
        }
        compensator.apply(send, needed);
    }

    private void place(Taps next, Shoebox room) {
        leftAndRightOnly = count == 2 && side(lines.sources()[0]) * side(lines.sources()[1]) < -0.99;
        for (int i = 0; i < count; i++) {
            Source source = lines.sources()[i];
            double seconds = room.handOverSeconds() - source.distanceMetres() / SPEED_OF_SOUND_METRES_PER_SECOND;
            int tap = lines.tap(i, Math.max(2 * BLOCK_FRAMES, seconds * rateHz - reverbOnsetFrames) - leadFrames);
            double gain = Math.pow(source.distanceMetres(), 1 - distanceLaw);
            double phase = Math.PI / 4 * (1 + side(source));
            next.add(i, tap, count == 1 ? gain : gain * allpassGain);
            next.add(count, tap, gain * Math.cos(phase));
            next.add(count + 1, tap, gain * Math.sin(phase));
        }
    }

    // From 30 degrees outward a source is wholly left, 1, or wholly right, -1.
    private static double side(Source source) {
        return Math.max(-1, Math.min(1, 2 * source.y()));
    }
}
