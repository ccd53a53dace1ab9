package tragus.room;

import tragus.acoustics.RoomCurves;

/**
 * A late reverb: one send in, two ears out, in whole control blocks.
 *
 * <p>Its response to a unit impulse is noise-like and follows the {@link RoomCurves} in decay, coherence and level. It is
 * built on a worker, already set to its first curves; every method here is for the audio thread.
 */
public interface LateReverb {
    /**
     * Takes one block of {@code send} and adds one block to each ear.
     *
     * @param curves may change by any amount between blocks, and may be a different object; keep no reference to it.
     *     The reverb must follow without a click, and may take some tens of milliseconds to do so.
     */
    void process(RoomCurves curves, float[] send, float[] left, float[] right);

    /** The frames from an impulse to the middle of the response's rise. It never changes; the caller adds the pre-delay. */
    int onsetFrames();

    /**
     * Falls silent and takes {@code curves} at once. What follows must not depend on what came before, because the caller
     * stops calling {@link #process} once a tail has died away, and resets the reverb when sound returns.
     */
    void reset(RoomCurves curves);

    /** Cancels any orders that the reverb has with a worker. It is not used again. */
    default void retire() {}
}
