package tragus.graph;

import tragus.geometry.Source;

/**
 * The way from one kind of input to the ears. It is built on the worker and played on the audio thread.
 *
 * <p>One route gives way to the next by a crossfade of their inputs, and then rings out.
 */
interface Route {
    /** From the input to the onset at the nearer ear. */
    int latencyFrames();

    /** How long it may sound after its input has stopped, the latency included. */
    int tailFrames();

    /**
     * What the room hears; always the same objects. {@link #update} places them and {@link #process} fills them, so that
     * their direct sound reaches the ears {@link tragus.dsp.Timing#DIRECT_LATENCY_FRAMES} after their signal.
     */
    Source[] sends();

    /** Starts a control block. */
    void update();

    /** Adds these frames of the block to the buses. It leaves {@code in}, which has a row for each input, as it is. */
    void process(float[][] in, Buses buses, int from, int to);

    /** Forgets all sound, as at the start of a stream. */
    void reset();

    /** What the outputs carry. */
    default OutputFormat output() {
        return OutputFormat.BINAURAL;
    }

    /** What to add to the input's description, starting with a semicolon; or empty. */
    default String detail() {
        return "";
    }

    /** What the user asked for and is not getting; or empty. */
    default String notice() {
        return "";
    }

    /** False where the outputs are not two ears. */
    default boolean binaural() {
        return true;
    }

    /** True where its own filters hold the early part of a measured room, which its sends must then not excite. */
    default boolean playsEarly() {
        return false;
    }

    /** True where it counts frames from the start of the stream, and so must be given silent blocks too. */
    default boolean keepsTime() {
        return false;
    }

    /** How many of the first inputs are audio; any after them are data, which no crossfade may scale. */
    default int audioInputs() {
        return Source.MAX_COUNT;
    }

    /** Cancels its orders. Called once, on any thread, the audio thread included. */
    default void retire() {}
}
