package tragus.graph;

import tragus.dsp.Timing;
import tragus.geometry.Source;
import tragus.settings.ObjectParameters;
import tragus.settings.Parameter;
import tragus.settings.Parameters;

/** Every {@link Control} of one graph. Look them up while building; read them on the audio thread. */
final class Controls {
    // Slow enough to smooth the steps of a host that sends one value for 1024 frames.
    private static final double POLE_SECONDS = 0.005;
    private static final int PER_OBJECT = 4;

    private final Control[] all;
    private final boolean[] awake;
    private final double pole;
    private boolean anyAwake;
    private boolean fresh = true;

    Controls(int rateHz, float[] values) {
        pole = Math.exp(-Timing.BLOCK_FRAMES / (POLE_SECONDS * rateHz));
        int named = Parameters.ALL.size();
        all = new Control[named + PER_OBJECT * (Source.MAX_COUNT - ObjectParameters.OBJECTS.size())];
        awake = new boolean[all.length];
        for (int index = 0; index < all.length; index++) {
            Parameter parameter = index < named
                    ? Parameters.ALL.get(index)
                    : ObjectParameters.OBJECTS.get(0).inOrder().get((index - named) % PER_OBJECT);
            all[index] = new Control(parameter, index < named ? values[index] : parameter.initial());
        }
    }

    /** The index of an object's azimuth; its elevation, distance and gain follow. Objects count from 0. */
    static int objectIndex(int object) {
        int beyond = object - ObjectParameters.OBJECTS.size();
        return beyond < 0
                ? Parameters.indexOf(ObjectParameters.OBJECTS.get(object).azimuth())
                : Parameters.ALL.size() + PER_OBJECT * beyond;
    }

    Control of(Parameter parameter) {
        return all[Parameters.indexOf(parameter)];
    }

    Control at(int index) {
        return all[index];
    }

    /** True in the first block of a stream, where every control has jumped to its setting and nothing should fade. */
    boolean fresh() {
        return fresh;
    }

    void set(int index, float value) {
        if (value != all[index].setting()) {
            all[index].set(value);
            awake[index] = true;
            anyAwake = true;
        }
    }

    /** Starts a block, and says whether any control changed. */
    boolean update(boolean firstBlock) {
        fresh = firstBlock;
        if (!anyAwake) {
            return false;
        }
        anyAwake = false;
        for (int index = 0; index < all.length; index++) {
            if (awake[index]) {
                if (firstBlock) {
                    all[index].snap();
                }
                awake[index] = all[index].glide(pole);
                anyAwake |= awake[index];
            }
        }
        return true;
    }
}
