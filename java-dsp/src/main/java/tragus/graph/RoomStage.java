package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.dsp.Timing.DIRECT_LATENCY_FRAMES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tragus.acoustics.RoomCurves;
import tragus.dsp.Order;
import tragus.settings.MixParameters;
import tragus.settings.RoomParameters;

/**
 * The late reverb, which all routes share and which outlives them. It works on whole blocks, one block late.
 *
 * <p>An engine is built when it is first needed. A new one takes over the input by a crossfade, and the old one rings out.
 */
final class RoomStage {
    /** The rows of {@link Buses#late}. */
    static final int SENDS = 1;

    // To 80 dB under the start of the tail.
    private static final double TAIL_IN_DECAYS = 80.0 / 60;
    private static final double LONGEST_TAIL_SECONDS = 120;

    private final Controls controls;
    private final RoomControls room;
    private final Control choice;
    private final Control level;
    private final Fader fader;
    private final Order<LateEngine> order;
    // The curves to start from, the choice, and a count that makes each order a new one.
    private final float[] key = new float[RoomCurves.VALUE_COUNT + 2];
    private final float[][] ears = new float[2][BLOCK_FRAMES];
    private @Nullable LateEngine playing;
    private @Nullable LateEngine ringing;
    private int ordered = -1;
    private boolean on;
    private boolean sounding;

    /** Called while the worker is offline, so that an order is ready as soon as it is asked for. */
    RoomStage(Rig rig) {
        controls = rig.controls();
        room = rig.room();
        choice = controls.of(RoomParameters.REVERB);
        level = controls.of(MixParameters.LATE);
        fader = new Fader(level);
        order = rig.worker()
                .order(
                        key.length,
                        wanted -> new LateEngine(
                                rig, (int) wanted[RoomCurves.VALUE_COUNT], new RoomCurves().load(wanted)));
        update();
    }

    /** How long it may sound after its sends have stopped, at the settings last set. Read on any thread. */
    double tailSeconds() {
        return RoomSends.audible(level) ? Math.min(LONGEST_TAIL_SECONDS, TAIL_IN_DECAYS * room.longestT60Seconds()) : 0;
    }

    void update() {
        boolean wasOn = on;
        on = RoomSends.audible(level);
        if (on && ringing == null) {
            followChoice();
        }
        if (controls.fresh() || (wasOn && !on)) {
            silence(on);
        }
    }

    /** Adds the reverb of {@code buses.late()} to {@code buses.ears()}. */
    void process(Buses buses, int from, int to) {
        if (sounding) {
            for (int ear = 0; ear < 2; ear++) {
                fader.add(ears[ear], buses.ears()[ear], from, to);
            }
        }
        LateEngine current = playing;
        if (to < BLOCK_FRAMES || !on || current == null) {
            return;
        }
        if (sounding) {
            Arrays.fill(ears[0], 0);
            Arrays.fill(ears[1], 0);
        }
        sounding = !current.asleep();
        current.process(room, buses.late()[0], true, true, ears);
        sounding |= !current.asleep();
        LateEngine old = ringing;
        if (old != null) {
            sounding = true;
            // Only one engine rings out at a time, so a further change hurries it.
            old.process(room, buses.late()[0], false, choice.choice() == current.choice(), ears);
            if (old.finished()) {
                dropRinging();
            }
        }
    }

    void reset() {
        silence(on);
    }

    private void followChoice() {
        LateEngine next = order.take();
        if (next == null && (playing == null || playing.choice() != choice.choice())) {
            if (ordered != choice.choice()) {
                ordered = choice.choice();
                room.curves().store(key);
                key[RoomCurves.VALUE_COUNT] = ordered;
                key[RoomCurves.VALUE_COUNT + 1]++;
            }
            order.ask(key);
            next = order.take();
        }
        if (next == null) {
            return;
        }
        if (next.choice() == ordered) {
            ordered = -1;
        }
        if (next.choice() != choice.choice()) {
            next.retire();
            return;
        }
        ringing = playing;
        playing = next;
        room.setLateOnsetFrames(BLOCK_FRAMES + next.onsetFrames() - DIRECT_LATENCY_FRAMES);
    }

    private void silence(boolean open) {
        dropRinging();
        if (playing != null) {
            playing.stop(open);
        }
        Arrays.fill(ears[0], 0);
        Arrays.fill(ears[1], 0);
        sounding = false;
    }

    private void dropRinging() {
        if (ringing != null) {
            ringing.retire();
        }
        ringing = null;
    }
}
