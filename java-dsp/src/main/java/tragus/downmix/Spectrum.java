package tragus.downmix;

import java.util.Arrays;
import tragus.kernel.MorphKernels;

/** The bins of one frame, with the room that the kernels need after them. */
final class Spectrum {
    final float[] re;
    final float[] im;

    Spectrum(Framing framing) {
        re = row(framing);
        im = row(framing);
    }

    /** One real number for each bin. */
    static float[] row(Framing framing) {
        return new float[framing.bins() + MorphKernels.SPARE_BINS];
    }

    static Spectrum[] several(int count, Framing framing) {
        Spectrum[] spectra = new Spectrum[count];
        Arrays.setAll(spectra, unused -> new Spectrum(framing));
        return spectra;
    }

    void scale(float gain) {
        for (int bin = 0; bin < re.length; bin++) {
            re[bin] *= gain;
        }
        for (int bin = 0; bin < im.length; bin++) {
            im[bin] *= gain;
        }
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }
}
