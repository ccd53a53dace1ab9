package tragus.bridge;

/**
 * The memory that the shim and a {@link Session} share, in the machine's byte order. This is its one definition: the
 * shim's build reads these constants, which must therefore be plain numbers. Each field is written and read on one
 * thread, so none needs a fence.
 *
 * <p>The controls are one buffer, with the offsets below in bytes. The audio is a second: each input channel and then
 * each output channel, as floats, all of one length.
 */
final class SharedBlock {
    /** An int that Java writes after each block. */
    static final int LATENCY_FRAMES_AT = 0;

    /** A float that Java writes when the shim collects its status, and not on the audio thread. */
    static final int TAIL_SECONDS_AT = 4;

    /** An int that Java writes after each block: 1 while the graph sleeps through silence, and otherwise 0. */
    static final int ASLEEP_AT = 8;

    /** Floats that the shim writes, in the order of the parameter table. */
    static final int VALUES_AT = 12;

    static final int MAX_VALUES = 512;

    /** A flag of a block: some value has changed since the last one. */
    static final int NEW_VALUES = 1;

    /** A flag of a block: it starts a new stream. */
    static final int RESET = 2;

    /** A flag of a block: the host is bouncing. */
    static final int OFFLINE = 4;

    private SharedBlock() {}
}
