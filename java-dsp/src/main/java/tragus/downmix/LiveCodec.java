package tragus.downmix;

/**
 * Encodes five channels and decodes them at once, through the same codes as a side file. Hops are counted from the first
 * sound after a silence, so that the result does not depend on how long that silence was.
 */
public final class LiveCodec {
    private final Encoder encoder;
    private final Decoder decoder;
    private final Cues cues = new Cues();
    private final int hop;
    private final int tailHops;
    private int hopFilled;
    private int hopsLeft;

    public LiveCodec(Framing framing, Responses responses) {
        encoder = new Encoder(framing);
        decoder = new Decoder(framing, responses, false);
        hop = framing.hopFrames();
        tailHops = (framing.tailFrames(responses.frames()) + hop - 1) / hop;
    }

    /** Takes a stretch of {@code fold}, and writes that stretch of the ears, {@link Framing#latencyFrames} late. */
    public void process(Fold fold, Compensation compensation, float[][] ears, int from, int to) {
        for (int at = from; at < to; ) {
            if (hopsLeft == 0) {
                int sound = fold.firstSound(at, to);
                decoder.play(ears, at, sound);
                at = sound;
                if (at == to) {
                    return;
                }
            }
            int end = Math.min(to, at + hop - hopFilled);
            if (fold.firstSound(at, end) < end) {
                hopsLeft = tailHops;
            }
            encoder.push(fold.five(), at, end);
            decoder.push(fold.stereo(), at, end);
            decoder.play(ears, at, end);
            hopFilled += end - at;
            at = end;
            if (hopFilled == hop) {
                finishHop(compensation);
            }
        }
    }

    public void reset() {
        encoder.reset();
        decoder.reset();
        hopFilled = 0;
        hopsLeft = 0;
    }

    private void finishHop(Compensation compensation) {
        encoder.analyse(cues);
        decoder.decode(cues, compensation);
        hopFilled = 0;
        if (--hopsLeft == 0) {
            reset();
        }
    }
}
