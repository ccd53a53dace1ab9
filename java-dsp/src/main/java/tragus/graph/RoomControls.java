package tragus.graph;

import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.room.Shoebox;
import tragus.settings.RoomParameters;

/** The room's controls as curves and a shoebox, shared by all that plays in one graph's room. */
final class RoomControls {
    private final Control[] curveControls;
    private final Control[] factors;
    private final Control decay;
    private final Control hfRatio;
    private final Control width;
    private final Control depth;
    private final Control height;
    private final float[] values = new float[RoomCurves.VALUE_COUNT];
    private final RoomCurves curves = new RoomCurves();
    private final Shoebox shoebox = new Shoebox();
    private int lateOnsetFrames;

    RoomControls(Controls controls) {
        curveControls = RoomParameters.CURVES.stream().map(controls::of).toArray(Control[]::new);
        factors = RoomParameters.DECAY_FACTORS.stream().map(controls::of).toArray(Control[]::new);
        decay = controls.of(RoomParameters.DECAY);
        hfRatio = controls.of(RoomParameters.HF_RATIO);
        width = controls.of(RoomParameters.WIDTH);
        depth = controls.of(RoomParameters.DEPTH);
        height = controls.of(RoomParameters.HEIGHT);
        // Loads the classes behind the shoebox's arithmetic, which the audio thread may not do.
        shoebox.setMetres(width.value(), depth.value(), height.value());
    }

    /** The curves as they were set; whatever follows them glides by itself. */
    RoomCurves curves() {
        for (int i = 0; i < values.length; i++) {
            values[i] = curveControls[i].target();
        }
        return curves.load(values);
    }

    Shoebox shoebox() {
        return shoebox.setMetres(width.value(), depth.value(), height.value());
    }

    /** From {@link Buses#late} to the start of the late sound, with the engine that is playing. */
    int lateOnsetFrames() {
        return lateOnsetFrames;
    }

    void setLateOnsetFrames(int frames) {
        lateOnsetFrames = frames;
    }

    /** At the settings last set. Safe on any thread. */
    double longestT60Seconds() {
        double longest = 0;
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            double plain = RoomCurves.plainT60Seconds(decay.setting(), hfRatio.setting(), octave);
            longest = Math.max(longest, plain * factors[octave].setting());
        }
        return longest;
    }
}
