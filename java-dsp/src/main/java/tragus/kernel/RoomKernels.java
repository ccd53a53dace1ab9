package tragus.kernel;

import java.util.List;

/** The room's two loops, each over one block of {@link #FRAMES}: sums of delayed signals, and filters side by side. */
public interface RoomKernels {
    int FRAMES = 64;

    /** The signals that {@link #filter} runs side by side, whatever the processor's width. */
    int CHANNELS = 16;

    /** The sections that {@link #filter} runs one after the other. */
    int SECTIONS = 3;

    // The rows of one filter section, each of CHANNELS floats. A section computes
    //   y = x + c1 s1 + c2 s2,   s1' = a1 s1 + a2 (x - s2),   s2' = s2 + a2 s1 + a3 (x - s2)
    // which is a trapezoidal state-variable filter: exact in floats at low frequencies, and calm when it is retuned.
    // c1 and c2 grow by their steps after each frame.
    int A1 = 0;
    int A2 = CHANNELS;
    int A3 = 2 * CHANNELS;
    int C1 = 3 * CHANNELS;
    int C2 = 4 * CHANNELS;
    int C1_STEP = 5 * CHANNELS;
    int C2_STEP = 6 * CHANNELS;
    int SECTION_FLOATS = 7 * CHANNELS;
    int STATE_FLOATS = 2 * CHANNELS;

    /** The fastest implementation, warmed. Not for the audio thread. */
    static RoomKernels get() {
        return ScalarRoomKernels.CHOICE.get();
    }

    /**
     * {@code out[outAt + i]} becomes the sum of {@code gains[k] * ring[now - delays[k] + i]} for k from {@code from} up
     * to {@code to}. A negative start wraps around; the ring's last {@link #FRAMES} repeat its first.
     */
    void sumTaps(float[] ring, int now, int[] delays, float[] gains, int from, int to, float[] out, int outAt);

    /** Filters interleaved {@code frames} in place, from section {@code first} on. Each has two rows of {@code states}. */
    void filter(float[] frames, float[] sections, float[] states, int first);

    /** Small jobs that take every branch of every kernel. */
    default List<Runnable> exercises() {
        float[] frames = new float[FRAMES * CHANNELS];
        float[] sections = new float[SECTIONS * SECTION_FLOATS];
        int[] delays = {0, 100, 3, 200, 7};
        return List.of(
                () -> {
                    sumTaps(frames, FRAMES, delays, sections, 0, 0, sections, 0);
                    sumTaps(frames, FRAMES, delays, sections, 0, 1, sections, 0);
                    sumTaps(frames, FRAMES, delays, sections, 0, delays.length, sections, 0);
                },
                () -> filter(frames, sections, sections, 0));
    }
}
