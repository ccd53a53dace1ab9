package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tragus.geometry.Source;
import tragus.hrtf.Reflections;
import tragus.kernel.MixKernels;
import tragus.settings.ListenerParameters;
import tragus.settings.MixParameters;

/**
 * The early and the late part of a measured room. The route has played the direct sound, which fills the first control
 * block of each response, so these can work a whole block at a time and still add no latency. It sleeps through silence.
 */
final class MeasuredRoom implements ChainRoom {
    // The convolver remembers 8 bytes for each, and all instances share one heap.
    private static final long MOST_SOURCE_FRAMES = 1 << 23;

    private final MixKernels mix = MixKernels.get();
    private final Source[] sources;
    private final Reflections reflections;
    private final NearestMeasurements nearest;
    private final @Nullable MeasuredPart early;
    private final @Nullable MeasuredPart late;
    private final @Nullable FittedTail fitted;
    private final Control earlyLevel;
    private final Control lateLevel;
    private final Control distanceLaw;
    private final Fader earlyFader;
    private final Fader lateFader;
    private final String notice;
    private final int ringingFrames;
    private final float[][] in;
    private final float[][] earlyEars = new float[2][BLOCK_FRAMES];
    private final float[][] lateEars = new float[2][BLOCK_FRAMES];
    private final float[] startGains;
    private final float[] endGains;
    private boolean fresh = true;
    private boolean heard;
    private int framesToSleep;

    MeasuredRoom(Setup setup, Route route, Reflections reflections) {
        Rig rig = setup.rig();
        this.reflections = reflections;
        sources = route.sends();
        int count = sources.length;
        int frames = reflections.frames();
        boolean hasLate = frames > reflections.earlyFrames();
        boolean wanted = setup.choice(ListenerParameters.BRIR_MODE).equals("whole");
        boolean whole = wanted && (long) count * frames <= MOST_SOURCE_FRAMES;
        notice = whole == wanted
                ? ""
                : setup.assets().hrtf().name() + " is too long to play whole for " + count
                        + " sources at this rate, and needs brir_mode=hybrid";
        fitted = hasLate && !whole && count > 0 ? new FittedTail(rig, reflections, sources) : null;
        late = hasLate && whole
                ? new MeasuredPart(rig, count, reflections.lateStartFrames(), frames, reflections::latePartitions)
                : null;
        early = route.playsEarly()
                ? null
                : new MeasuredPart(rig, count, BLOCK_FRAMES, reflections.earlyFrames(), reflections::earlyPartitions);
        ringingFrames = fitted == null ? frames : fitted.tailFrames();
        nearest = new NearestMeasurements(rig, reflections, sources);
        earlyLevel = setup.control(MixParameters.EARLY);
        lateLevel = setup.control(MixParameters.LATE);
        distanceLaw = setup.control(MixParameters.DISTANCE_LAW);
        earlyFader = new Fader(earlyLevel);
        lateFader = new Fader(lateLevel);
        in = new float[count][BLOCK_FRAMES];
        startGains = new float[count];
        endGains = new float[count];
    }

    /** Why it plays the hybrid mode unasked; or empty. */
    String notice() {
        return notice;
    }

    @Override
    public int tailFrames() {
        if (RoomSends.audible(lateLevel)) {
            return ringingFrames;
        }
        return RoomSends.audible(earlyLevel) ? reflections.earlyFrames() : 0;
    }

    @Override
    public void update() {
        // A measurement has its own balance of direct sound and room, so distance turns both down alike.
        float law = distanceLaw.value();
        for (int i = 0; i < sources.length; i++) {
            float gain = law == 0 ? 1 : (float) Math.pow(sources[i].distanceMetres(), -law);
            startGains[i] = fresh ? gain : endGains[i];
            endGains[i] = gain;
        }
        fresh = false;
        nearest.update();
        if (early != null) {
            early.follow(nearest.current());
        }
        if (late != null) {
            late.follow(nearest.settled());
        }
    }

    @Override
    public void process(Buses buses, int from, int to) {
        for (int i = 0; i < sources.length; i++) {
            float step = (endGains[i] - startGains[i]) / BLOCK_FRAMES;
            mix.copyRamped(sources[i].block(), from, in[i], from, to - from, startGains[i] + from * step, step);
            heard = heard || mix.energy(in[i], from, to - from) > 0;
        }
        for (int ear = 0; ear < 2 && framesToSleep > 0; ear++) {
            earlyFader.add(earlyEars[ear], buses.ears()[ear], from, to);
            lateFader.add(lateEars[ear], buses.ears()[ear], from, to);
        }
        if (to == BLOCK_FRAMES && (heard || framesToSleep > 0)) {
            framesToSleep = heard ? ringingFrames : framesToSleep - BLOCK_FRAMES;
            heard = false;
            if (framesToSleep > 0) {
                renderNextBlock();
            } else {
                silence();
            }
        }
    }

    @Override
    public void reset() {
        silence();
        nearest.reset();
        fresh = true;
        heard = false;
    }

    @Override
    public void retire() {
        if (early != null) {
            early.retire();
        }
        if (late != null) {
            late.retire();
        }
    }

    private void renderNextBlock() {
        for (int ear = 0; ear < 2; ear++) {
            Arrays.fill(earlyEars[ear], 0);
            Arrays.fill(lateEars[ear], 0);
        }
        if (early != null) {
            early.process(in, earlyEars);
        }
        if (late != null) {
            late.process(in, lateEars);
        }
        if (fitted != null) {
            fitted.process(in, lateEars);
        }
    }

    private void silence() {
        framesToSleep = 0;
        if (early != null) {
            early.reset();
        }
        if (late != null) {
            late.reset();
        }
        if (fitted != null) {
            fitted.reset();
        }
    }
}
