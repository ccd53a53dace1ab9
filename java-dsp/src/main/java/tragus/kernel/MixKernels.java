package tragus.kernel;

import java.util.List;

/** Gains, ramps and sums over any number of frames. */
public interface MixKernels {
    /** The fastest implementation, warmed. Not for the audio thread. */
    static MixKernels get() {
        return ScalarMixKernels.CHOICE.get();
    }

    /** {@code to[toAt + i] += (gain + i * step) * from[fromAt + i]}. */
    void addRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step);

    /** {@code to[toAt + i] = (gain + i * step) * from[fromAt + i]}; the two ranges may be the same one. */
    void copyRamped(float[] from, int fromAt, float[] to, int toAt, int frames, float gain, float step);

    /** The sum of squares, which is not finite if any sample is not. */
    float energy(float[] samples, int at, int frames);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] from = new float[64];
        float[] to = new float[64];
        return List.of(
                () -> {
                    addRamped(from, 0, to, 0, 1, 1, 0);
                    addRamped(from, 0, to, 0, 32, 1, 0);
                    addRamped(from, 1, to, 1, 19, 1, 0);
                },
                () -> {
                    copyRamped(from, 0, to, 0, 1, 1, 0);
                    copyRamped(from, 0, to, 0, 32, 1, 0);
                    copyRamped(from, 1, to, 1, 19, 1, 0);
                },
                () -> to[0] = energy(from, 0, 1) + energy(from, 0, 32) + energy(from, 1, 19));
    }
}
