package tragus.downmix;

/** What the two ears receive from each speaker of {@link Fold#FIVE}. For the audio thread. */
public interface Responses {
    /** The length of every response; it never changes. */
    int frames();

    /** Writes a speaker's two responses, the left ear's first, and the delay of up to 3 ms that each ear adds. */
    void read(int speaker, Listener listener, float[][] ears, float[] delayFrames);
}
