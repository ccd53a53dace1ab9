package tragus.dsp;

/**
 * The transform of real signals, for the audio thread: a power-of-two size, and bins 0 to {@code size / 2} in natural
 * order. Only the constructor allocates; one thread at a time may use an instance.
 */
public final class Fft {
    private final int half;
    private final ComplexFft complex;
    private final float[] twiddles;
    private final float[] packedRe;
    private final float[] packedIm;
    private final float[] evenFrames;
    private final float[] oddFrames;

    /** @param size a power of two from 64 up */
    public Fft(int size) {
        if (size < 2 * ComplexFft.MIN_SIZE || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("Not a power of two from 64 up: " + size);
        }
        half = size / 2;
        complex = new ComplexFft(half);
        twiddles = ComplexFft.twiddles(half);
        packedRe = new float[half];
        packedIm = new float[half];
        evenFrames = new float[half];
        oddFrames = new float[half];
    }

    public int size() {
        return 2 * half;
    }

    /** The least length of the arrays that hold a spectrum. */
    public int bins() {
        return half + 1;
    }

    /** Unscaled: bin k is the sum of {@code samples[at + n] * exp(-2πikn / size)}. */
    public void forward(float[] samples, int at, float[] re, float[] im) {
        complex.transform(samples, at, samples, at + 1, 2, re, im);
        float even = re[0];
        float odd = im[0];
        re[0] = even + odd;
        re[half] = even - odd;
        im[0] = 0;
        im[half] = 0;
        mirror(re, im, re, im, 0.5f, 0.5f);
    }

    /** Undoes {@link #forward}, scale included. It leaves the spectrum as it was, and takes its two ends as real. */
    public void inverse(float[] re, float[] im, float[] samples, int at) {
        float scale = 0.5f / half;
        packedRe[0] = scale * (re[0] + re[half]);
        packedIm[0] = scale * (re[0] - re[half]);
        mirror(re, im, packedRe, packedIm, scale, -scale);
        complex.transform(packedIm, packedRe, oddFrames, evenFrames);
        for (int n = 0; n < half; n++) {
            samples[at + 2 * n] = evenFrames[n];
            samples[at + 2 * n + 1] = oddFrames[n];
        }
    }

    /**
     * Between the spectrum of even frames plus i times odd frames, and that of the signal. The way back is the same
     * arithmetic with the cosines negated.
     */
    private void mirror(float[] re, float[] im, float[] toRe, float[] toIm, float scale, float cosScale) {
        for (int k = 1; k <= half / 2; k++) {
            int j = half - k;
            float cos = cosScale * twiddles[k];
            float sin = scale * twiddles[half + k];
            float evenRe = scale * (re[k] + re[j]);
            float evenIm = scale * (im[k] - im[j]);
            float oddRe = im[k] + im[j];
            float oddIm = re[j] - re[k];
            float turnedRe = oddRe * cos - oddIm * sin;
            float turnedIm = oddRe * sin + oddIm * cos;
            toRe[k] = evenRe + turnedRe;
            toIm[k] = turnedIm + evenIm;
            toRe[j] = evenRe - turnedRe;
            toIm[j] = turnedIm - evenIm;
        }
    }
}
