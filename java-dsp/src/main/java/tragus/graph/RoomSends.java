package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import org.jspecify.annotations.Nullable;
import tragus.direct.DirectRenderer;
import tragus.dsp.Order;
import tragus.geometry.Source;
import tragus.hrtf.HrirSet;
import tragus.kernel.MixKernels;
import tragus.room.SourceRoom;
import tragus.settings.MixParameters;
import tragus.settings.Parameter;

/**
 * One route's share of the room: its early reflections, and its downmix to the late reverb. Nothing is built for it
 * until {@code early} or {@code late} is on.
 */
final class RoomSends implements ChainRoom {
    private final MixKernels mix = MixKernels.get();
    private final Rig rig;
    private final Control early;
    private final Control late;
    private final Control itdScale;
    private final Control distanceLaw;
    private final Gate gate;
    // Reflections that are switched on start in the middle of a sound.
    private final Gate earlyGate;
    private final boolean hasSources;
    private final Order<Parts> order;
    private final float[] noKey = {0};
    private @Nullable Parts parts;
    private boolean fresh = true;
    private boolean sounding;
    private boolean reflecting;

    private record Parts(SourceRoom room, DirectRenderer renderer) {
        static Parts of(int rateHz, HrirSet hrirs, Source[] sends) {
            SourceRoom room = new SourceRoom(rateHz, sends);
            return new Parts(room, new DirectRenderer(hrirs, room.reflections()));
        }
    }

    RoomSends(Setup setup, Route route) {
        rig = setup.rig();
        early = setup.control(MixParameters.EARLY);
        late = setup.control(MixParameters.LATE);
        itdScale = setup.control(MixParameters.ITD_SCALE);
        distanceLaw = setup.control(MixParameters.DISTANCE_LAW);
        gate = new Gate(rig.rateHz());
        earlyGate = new Gate(rig.rateHz());
        Source[] sends = route.sends();
        hasSources = sends.length > 0;
        parts = wanted() ? Parts.of(rig.rateHz(), setup.hrirs(), sends) : null;
        order = rig.worker().order(noKey.length, unused -> Parts.of(rig.rateHz(), setup.hrirs(), sends));
    }

    /** Whether a level is on, or is still fading out. */
    static boolean audible(Control level) {
        return level.setting() != Parameter.OFF || level.previous() > 0 || level.value() > 0;
    }

    @Override
    public int tailFrames() {
        return wanted() ? SourceRoom.tailFrames(rig.rateHz()) : 0;
    }

    @Override
    public void update() {
        boolean wanted = wanted();
        if (parts == null && wanted) {
            order.ask(noKey);
            parts = order.take();
        }
        boolean open = wanted && parts != null;
        if (fresh) {
            gate.jump(open);
            earlyGate.jump(audible(early));
        }
        fresh = false;
        gate.move(open);
        if (parts != null && reflecting) {
            parts.renderer.update(rig.pose(), itdScale.value(), early.value() * earlyGate.start(), 0);
        }
    }

    @Override
    public void process(Buses buses, int from, int to) {
        Parts built = parts;
        if (built == null) {
            return;
        }
        if (reflecting) {
            built.renderer.process(buses.ears(), from, to);
        }
        if (sounding) {
            mix.addRamped(built.room.lateSend(), from, buses.late()[0], from, to - from, 1, 0);
        }
        if (to == BLOCK_FRAMES) {
            earlyGate.move(audible(early));
            if (sounding || !gate.shut()) {
                prepareNextBlock(built);
            }
        }
    }

    @Override
    public void reset() {
        if (parts != null) {
            parts.room.reset();
        }
        sounding = false;
        reflecting = false;
        fresh = true;
    }

    @Override
    public void retire() {
        order.cancel();
    }

    private boolean wanted() {
        return hasSources && (audible(early) || audible(late));
    }

    private void prepareNextBlock(Parts built) {
        SourceRoom room = built.room;
        room.write(gate.start(), gate.end());
        sounding = room.sounding();
        RoomControls controls = rig.room();
        boolean wasReflecting = reflecting;
        reflecting = sounding && audible(early);
        if (reflecting) {
            room.reflect(controls.shoebox(), controls.curves(), distanceLaw.value());
            if (!wasReflecting) {
                built.renderer.reset();
            }
        } else {
            room.stopReflecting();
        }
        if (audible(late)) {
            room.mixDown(controls.shoebox(), distanceLaw.value(), controls.lateOnsetFrames());
        } else {
            room.stopMixing();
        }
    }
}
