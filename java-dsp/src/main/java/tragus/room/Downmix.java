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
    // Sources go through the lanes in groups. In the first group, the lanes before them hold the halves of the sum.
    private static final int LAGGING = 0;
    private static final int LEADING = 1;
    private static final int FIRST_SOURCE = 2;
    private static final int SOURCES_PER_GROUP = CHANNELS - FIRST_SOURCE;

    // Two chains of first-order allpasses, a minimax fit: within 3 degrees of quadrature from 50 Hz to 18 kHz.
    private static final double[] LAGGING_POLES_HZ = {28.53, 357.3, 2927, 24_944};
    private static final double[] LEADING_POLES_HZ = {120.3, 1025, 8396, 105_165};

    private final int rateHz;
    private final SourceLines lines;
    private final int count;
    private final FadingTaps taps;
    private final Sections[] allpasses;
    private final Compensator compensator;
    private final float[] blocks = new float[CHANNELS * BLOCK_FRAMES];
    private final float[] frames = new float[CHANNELS * BLOCK_FRAMES];
    private final float[] send = new float[BLOCK_FRAMES];
    private final float[] mixed = new float[2 * BLOCK_FRAMES];
    private final double laggingGain;
    private final double leadingGain;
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
        double lagging = 1;
        double leading = 1;
        for (Sections group : allpasses) {
            // The sources lag too, only so that their energies keep time with the sum's.
            lagging = setAllpasses(group, 0, LAGGING_POLES_HZ);
            group.repeat(0, CHANNELS);
            leading = setAllpasses(group, LEADING, LEADING_POLES_HZ);
            group.settle();
        }
        laggingGain = lagging;
        leadingGain = leading;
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
            boolean needed = lines.sounding() > 1 && !leftAndRightOnly;
            boolean compensating = needed || !compensator.idle();
            for (int group = 0; group < allpasses.length; group++) {
                mixGroup(group, compensating);
            }
            if (compensating) {
                compensator.apply(send, needed);
            } else {
                compensator.pass(send);
            }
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
            for (Sections group : allpasses) {
                group.silence();
            }
            compensator.reset();
        }
        running = false;
    }

    private void mixGroup(int group, boolean compensating) {
        if (group > 0 && !compensating) {
            allpasses[group].silence();
            return;
        }
        int first = group * SOURCES_PER_GROUP;
        int used = compensating ? Math.min(SOURCES_PER_GROUP, count - first) : 0;
        Arrays.fill(blocks, 0);
        Arrays.fill(frames, 0);
        for (int i = 0; i < used; i++) {
            taps.read(lines.memory(), first + i, blocks, (FIRST_SOURCE + i) * BLOCK_FRAMES);
        }
        if (group == 0) {
            taps.read(lines.memory(), count, blocks, LAGGING * BLOCK_FRAMES);
            taps.read(lines.memory(), count + 1, blocks, LEADING * BLOCK_FRAMES);
        }
        Sections.interleave(blocks, frames, FIRST_SOURCE + used);
        allpasses[group].process(frames);
        if (group == 0) {
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                send[i] = frames[i * CHANNELS + LAGGING] + frames[i * CHANNELS + LEADING];
                frames[i * CHANNELS + LAGGING] = send[i];
                frames[i * CHANNELS + LEADING] = 0;
            }
        }
        if (compensating) {
            compensator.measure(group, frames);
        }
    }

    private void place(Taps next, Shoebox room) {
        leftAndRightOnly = count == 2 && side(lines.sources()[0]) * side(lines.sources()[1]) < -0.99;
        for (int i = 0; i < count; i++) {
            Source source = lines.sources()[i];
            double seconds = room.handOverSeconds() - source.distanceMetres() / SPEED_OF_SOUND_METRES_PER_SECOND;
            int tap = lines.tap(i, Math.max(2 * BLOCK_FRAMES, seconds * rateHz - reverbOnsetFrames) - leadFrames);
            double gain = Math.pow(source.distanceMetres(), 1 - distanceLaw);
            double phase = Math.PI / 4 * (1 + side(source));
            next.add(i, tap, count == 1 ? gain : gain * laggingGain);
            next.add(count, tap, gain * laggingGain * Math.cos(phase));
            next.add(count + 1, tap, gain * leadingGain * Math.sin(phase));
        }
    }

    // From 30 degrees outward a source is wholly left, 1, or wholly right, -1.
    private static double side(Source source) {
        return Math.max(-1, Math.min(1, 2 * source.y()));
    }

    private double setAllpasses(Sections group, int lane, double[] polesHz) {
        double gain = 1;
        for (int section = 0; section < 2; section++) {
            double low = warped(polesHz[2 * section]);
            double high = warped(polesHz[2 * section + 1]);
            double centre = Math.sqrt(low * high);
            double damping = (low + high) / centre;
            gain *= group.set(section, lane, centre, damping, 1, -damping, 1);
        }
        return gain;
    }

    // At exactly 1 an allpass is a plain delay, which a section cannot be.
    private double warped(double poleHz) {
        double warped = Math.PI * poleHz / rateHz;
        return Math.abs(warped - 1) < 0.02 ? 1.02 : warped;
    }
}
