package tragus.dsp;

/** The time grid that every renderer shares. */
public final class Timing {
    /** Controls are latched at multiples of this many frames, counted from the start of the stream. */
    public static final int BLOCK_FRAMES = 64;

    /** From a bed's or an object's input to its onset at the nearer ear, at every sample rate. */
    public static final int DIRECT_LATENCY_FRAMES = 16;

    public static final int MIN_RATE_HZ = 8_000;
    public static final int MAX_RATE_HZ = 384_000;
    public static final double SPEED_OF_SOUND_METRES_PER_SECOND = 343;

    private Timing() {}

    public static void checkRate(int rateHz) {
        if (rateHz < MIN_RATE_HZ || rateHz > MAX_RATE_HZ) {
            throw new BadInputException(
                    "the sample rate is " + rateHz + " Hz; Tragus takes " + MIN_RATE_HZ + " to " + MAX_RATE_HZ + " Hz");
        }
    }
}
