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
    private final Spectrum direct;
    private final Spectrum delay;
    private final int[] ends;
    private final float[] turnsAtEnds = new float[2];
    private int revision;

    SpeakerFilters(Framing framing, int[] knots, Responses responses) {
        this.responses = responses;
        hop = framing.hopFrames();
        Arrays.setAll(ears, unused -> new EarFilters(framing, knots, responses.frames()));
        direct = new Spectrum(framing);
        delay = new Spectrum(framing);
        ends = new int[] {0, framing.bins()};
        revision = responses.revision() - 1;
    }

    int parts() {
        return ears[0].parts[0].length;
    }

    void refresh(Fft fft, float[] scratch) {
        if (responses.revision() == revision) {
            return;
        }
        revision = responses.revision();
        for (int speaker = 0; speaker < Fold.CHANNELS; speaker++) {
            responses.aim(speaker);
            for (int ear = 0; ear < 2; ear++) {
                loadEarly(speaker, ear, fft, scratch);
                addDirect(ear, ears[ear].parts[speaker][0], fft, scratch);
            }
        }
        for (EarFilters ear : ears) {
            for (Spectrum part : ear.parts[Fold.CENTRE]) {
                part.scale(1 / Fold.CENTRE_GAIN);
            }
            ear.measure();
        }
    }

    private void loadEarly(int speaker, int ear, Fft fft, float[] scratch) {
        for (int part = 0; part < parts(); part++) {
            Spectrum to = ears[ear].parts[speaker][part];
            Arrays.fill(scratch, 0);
            if (responses.early(speaker, ear, part * hop, hop, scratch)) {
                fft.forward(scratch, 0, to.re, to.im);
            } else {
                to.clear();
            }
        }
    }

    private void addDirect(int ear, Spectrum to, Fft fft, float[] scratch) {
        Arrays.fill(scratch, 0);
        turnsAtEnds[1] = -responses.direct(ear, scratch) * fft.bins() / fft.size();
        fft.forward(scratch, 0, direct.re, direct.im);
        Arrays.fill(delay.re, 1);
        kernels.interpolate(ends, turnsAtEnds, delay.im);
        kernels.fromPolar(delay.re, delay.im, fft.bins());
        products.multiplyAdd(direct.re, direct.im, delay.re, delay.im, to.re, to.im, fft.bins());
    }
}
