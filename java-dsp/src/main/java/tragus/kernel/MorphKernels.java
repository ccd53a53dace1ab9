package tragus.kernel;

import java.util.List;

/**
 * Spreads values known at a few bins over a whole spectrum, and forms a stereo downmix's filters. Every spectrum has
 * room for {@link #SPARE_BINS} past the last one used, which the kernels may overwrite.
 */
public interface MorphKernels {
    int SPARE_BINS = 16;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static MorphKernels get() {
        return ScalarMorphKernels.CHOICE.get();
    }

    /** Joins {@code values} by straight lines, from bin {@code knots[0]} up to but not including the last knot. */
    void interpolate(int[] knots, float[] values, float[] to);

    /** Turns magnitudes in {@code re} and phases in {@code im}, in turns, into real and imaginary parts. */
    void fromPolar(float[] re, float[] im, int bins);

    /**
     * In place, on real or on imaginary parts: {@code loss = left + right - centre}, then
     * {@code left = gain * (left - alpha * loss)} and {@code right = gain * (right - beta * loss)}.
     */
    void combine(
            float[] left,
            float[] right,
            float[] centre,
            float[] alpha,
            float[] beta,
            float[] gain,
            float[] loss,
            int bins);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        int[] knots = {0, 1, 20, 90};
        float[] zeros = new float[128];
        float[] to = new float[128];
        return List.of(
                () -> interpolate(knots, zeros, to),
                () -> fromPolar(to, to, 65),
                () -> combine(to, to, zeros, zeros, zeros, zeros, to, 65));
    }
}
