package tragus.downmix;

import tragus.dsp.Fft;

/** Encodes a file, hop by hop: the cues, and if asked the residual, which comes {@link #RESIDUAL_LAG_HOPS} later. */
public final class HopEncoder {
    /** A hop's residual is complete once the next frame is in, and the ringing ahead of the frame after that. */
    public static final int RESIDUAL_LAG_HOPS = 2;

    private final int hop;
    private final int guard;
    private final Encoder encoder;
    private final Prediction prediction;
    private final Spectrum error;
    private final OverlapAdd errors;
    private final Fft fft;
    private final float[] scratch;

    public HopEncoder(Framing framing) {
        hop = framing.hopFrames();
        guard = framing.guardFrames();
        encoder = new Encoder(framing);
        prediction = new Prediction(framing);
        error = new Spectrum(framing);
        errors = new OverlapAdd(framing);
        fft = new Fft(framing.fftFrames());
        scratch = new float[framing.fftFrames()];
    }

    /** Takes one hop of the channels of {@link Fold#FIVE}, and describes it together with the hop before. */
    public Cues encode(float[][] five) {
        Cues cues = new Cues();
        encoder.push(five, 0, hop);
        encoder.analyse(cues);
        return cues;
    }

    /** The residual of an earlier hop. Call it after every {@link #encode} with what that returned, or never. */
    public float[] residual(Cues cues) {
        float[] samples = new float[hop];
        errors.play(samples, 0, hop - guard);
        prediction.set(cues);
        encoder.residual(prediction.alpha, prediction.beta, error);
        errors.add(error, fft, scratch);
        errors.play(samples, hop - guard, hop);
        return samples;
    }
}
