package tragus.room;

import static tragus.room.SubbandCore.FADE_HOPS;

import tragus.kernel.MixKernels;

/** An array that moves to its targets in a straight line, over {@link SubbandCore#FADE_HOPS}. */
final class FadingValues {
    final float[] values;
    final float[] targets;

    private final MixKernels mix = MixKernels.get();
    private int hopsLeft;

    FadingValues(int count) {
        values = new float[count];
        targets = new float[count];
    }

    /** Call it after writing the targets. */
    void begin() {
        hopsLeft = FADE_HOPS;
    }

    void advance() {
        if (hopsLeft > 0) {
            float share = 1f / hopsLeft--;
            mix.copyRamped(values, 0, values, 0, values.length, 1 - share, 0);
            mix.addRamped(targets, 0, values, 0, values.length, share, 0);
        }
    }

    void finish() {
        System.arraycopy(targets, 0, values, 0, values.length);
        hopsLeft = 0;
    }

    boolean arrived() {
        return hopsLeft == 0;
    }
}
