package tragus.downmix;

import java.util.Arrays;

/**
 * Decodes a downmix whose side data travels beside it as two more channels, so that it stays in step with the audio
 * through any buffering, and a decoder can join at any time.
 *
 * <p>The channels are left, right, the residual or silence, and the cues. The last is zero, but for the end of each hop,
 * where it holds the codes of the frame that ends there.
 */
public final class StreamDecoder {
    public static final int CHANNELS = 4;
    public static final int RESIDUAL_CHANNEL = 2;
    public static final int CUE_CHANNEL = 3;

    // Keeps a code exact, above zero and within the range of audio.
    private static final float CODES_PER_UNIT = Cues.MAX_CODE + 1;

    private final Decoder decoder;
    private final Cues cues = new Cues();
    private int codesRead;

    public StreamDecoder(Framing framing, Responses responses, boolean withResidual) {
        decoder = new Decoder(framing, responses, withResidual);
    }

    /** Fills one hop of the cue channel. */
    public static void spell(Cues cues, float[] hop) {
        int start = hop.length - Cues.COUNT;
        Arrays.fill(hop, 0, start, 0);
        for (int index = 0; index < Cues.COUNT; index++) {
            hop[start + index] = (cues.code(index) + 1) / CODES_PER_UNIT;
        }
    }

    /** Takes at most a hop of the four channels, and writes as much of the ears, {@link Framing#latencyFrames} late. */
    public void process(float[][] in, Compensation compensation, float[][] ears, int from, int to) {
        float[] spelled = in[CUE_CHANNEL];
        int done = from;
        for (int i = from; i < to; i++) {
            if (spelled[i] == 0) {
                codesRead = 0;
                continue;
            }
            cues.setCode(codesRead++, (int) (spelled[i] * CODES_PER_UNIT) - 1);
            if (codesRead == Cues.COUNT) {
                codesRead = 0;
                decoder.push(in, done, i + 1);
                decoder.play(ears, done, i + 1);
                decoder.decode(cues, compensation);
                done = i + 1;
            }
        }
        decoder.push(in, done, to);
        decoder.play(ears, done, to);
    }

    public void reset() {
        decoder.reset();
        codesRead = 0;
    }
}
