package tragus.downmix;

import java.util.Arrays;
import tragus.dsp.Fft;
import tragus.kernel.FftKernels;
import tragus.kernel.MorphKernels;

/** Keeps both ears' {@link EarFilters} in step with the {@link Responses}. */
final class SpeakerFilters {
    final EarFilters[] ears = new EarFilters[2];

    private final FftKernels products = FftKernels.get();
    private final MorphKernels kernels = MorphKernels.get();
    private final Responses responses;
    private final int hop;
    private final float[][] pair;
    private final float[] delayFrames = new float[2];
    private final Spectrum delay;
    private final int[] ends;
    private final float[] turnsAtEnds = new float[2];
    private int revision;
    private boolean loaded;

    SpeakerFilters(Framing framing, int[] knots, Responses responses) {
        this.responses = responses;
        hop = framing.hopFrames();
        Arrays.setAll(ears, unused -> new EarFilters(framing, knots, responses.frames()));
        pair = new float[2][responses.frames()];
        delay = new Spectrum(framing);
        ends = new int[] {0, framing.bins()};
    }

    int parts() {
        return ears[0].parts[0].length;
    }

    void refresh(Listener listener, Fft fft, float[] scratch) {
        int latest = listener.revision();
        if (loaded && latest == revision) {
            return;
        }
        loaded = true;
        revision = latest;
        for (int speaker = 0; speaker < Fold.CHANNELS; speaker++) {
            responses.read(speaker, listener, pair, delayFrames);
            for (int ear = 0; ear < 2; ear++) {
                Arrays.fill(delay.re, speaker == Fold.CENTRE ? 1 / Fold.CENTRE_GAIN : 1);
                turnsAtEnds[1] = -delayFrames[ear] * fft.bins() / fft.size();
                kernels.interpolate(ends, turnsAtEnds, delay.im);
                kernels.fromPolar(delay.re, delay.im, fft.bins());
                transform(pair[ear], ears[ear].parts[speaker], fft, scratch);
            }
        }
        ears[0].measure();
        ears[1].measure();
    }

    private void transform(float[] response, Spectrum[] parts, Fft fft, float[] scratch) {
        for (int part = 0; part < parts.length; part++) {
            int frames = Math.min(hop, response.length - part * hop);
            System.arraycopy(response, part * hop, scratch, 0, frames);
            Arrays.fill(scratch, frames, scratch.length, 0);
            Spectrum to = parts[part];
            fft.forward(scratch, 0, to.re, to.im);
            products.multiply(to.re, to.im, delay.re, delay.im, to.re, to.im, fft.bins());
        }
    }
}
