package tragus.ambisonics;

import tragus.geometry.HeadPose;

/** Plays an AmbiX field to two ears, to loudspeakers or into another field. Owned by the audio thread. */
public interface FieldDecoder {
    int outputs();

    /** From the input to the onset of a sound from the front. */
    int latencyFrames();

    /** How long it may sound after its input has stopped, the latency included. */
    int tailFrames();

    /** Latches the head at the start of a block. */
    void update(HeadPose pose, float itdScale);

    /** Adds frames {@code from} to {@code to} of the block to the first {@link #outputs} of {@code out}. */
    void process(float[][] field, float[][] out, int from, int to);

    void reset();

    /** Cancels any order with the worker. Safe on any thread. */
    default void retire() {}
}
