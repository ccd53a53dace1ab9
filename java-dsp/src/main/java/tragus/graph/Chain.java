package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import org.jspecify.annotations.Nullable;
import tragus.hrtf.HrirSet;
import tragus.kernel.MixKernels;
import tragus.settings.MixParameters;

/** A route with its share of the room, behind an input that fades in and out. */
final class Chain {
    private final MixKernels mix = MixKernels.get();
    private final InputFormat format;
    private final Setup setup;
    private final Route route;
    private final ChainRoom room;
    private final @Nullable Colouring colouring;
    private final Buses buses;
    private final float[][] faded;
    private final Gate gate;
    private boolean closing;
    private int closedFrames;

    Chain(Setup setup, Buses shared) {
        int rateHz = setup.rig().rateHz();
        this.setup = setup;
        format = setup.format();
        route = Routes.build(setup);
        room = ChainRoom.of(setup, route);
        boolean coloured = route.binaural()
                && setup.reflections() == null
                && setup.choice(MixParameters.HRTF_EQ).equals("off");
        colouring = coloured ? new Colouring(setup.assets().hrtf().colourFilter(rateHz), shared) : null;
        buses = colouring == null ? shared : colouring.input();
        faded = new float[setup.rig().wiring().inputChannels()][BLOCK_FRAMES];
        gate = new Gate(rateHz);
    }

    InputFormat format() {
        return format;
    }

    /** Not for the audio thread. */
    HrirSet hrirs() {
        return setup.hrirs();
    }

    Route route() {
        return route;
    }

    /** What the user asked for and is not getting; or empty. */
    String notice() {
        return route.notice().isEmpty() && room instanceof MeasuredRoom measured ? measured.notice() : route.notice();
    }

    boolean inMeasuredRoom() {
        return room instanceof MeasuredRoom;
    }

    int tailFrames() {
        return route.tailFrames() + room.tailFrames() + (colouring == null ? 0 : colouring.tailFrames());
    }

    /** Skips the fade in. */
    void open() {
        gate.jump(true);
    }

    boolean isOpen() {
        return gate.end() == 1;
    }

    /** Fades the input out, from the next {@link #update}. */
    void close() {
        closing = true;
    }

    boolean rungOut() {
        return closedFrames > tailFrames();
    }

    void update() {
        gate.move(!closing);
        closedFrames += gate.shut() ? BLOCK_FRAMES : 0;
        route.update();
        room.update();
    }

    void process(float[][] in, int from, int to) {
        route.process(gate.start() == 1 && isOpen() ? in : fade(in, from, to), buses, from, to);
        room.process(buses, from, to);
        if (colouring != null) {
            colouring.process(from, to);
        }
    }

    void reset() {
        open();
        route.reset();
        room.reset();
        if (colouring != null) {
            colouring.reset();
        }
    }

    void retire() {
        route.retire();
        room.retire();
    }

    private float[][] fade(float[][] in, int from, int to) {
        float step = gate.step();
        for (int row = 0; row < faded.length; row++) {
            if (row < route.audioInputs()) {
                mix.copyRamped(in[row], from, faded[row], from, to - from, gate.start() + from * step, step);
            } else {
                System.arraycopy(in[row], from, faded[row], from, to - from);
            }
        }
        return faded;
    }
}
