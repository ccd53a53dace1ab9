package tragus.downmix;

import java.util.Arrays;
import tragus.dsp.Fft;
import tragus.kernel.MixKernels;

/** The sum of filtered frames that is still to be played. */
final class OverlapAdd {
    private final MixKernels mix = MixKernels.get();
    private final float[] pending;
    private final int fadeFrames;
    private int played;

    OverlapAdd(Framing framing) {
        pending = new float[framing.fftFrames()];
        fadeFrames = framing.fadeFrames();
        played = pending.length;
    }

    /** Adds a frame that starts with the next sample to be played. */
    void add(Spectrum frame, Fft fft, float[] scratch) {
        int size = pending.length;
        System.arraycopy(pending, played, pending, 0, size - played);
        Arrays.fill(pending, size - played, size, 0);
        played = 0;
        fft.inverse(frame.re, frame.im, scratch, 0);
        int fadeOut = size - fadeFrames;
        mix.addRamped(scratch, 0, pending, 0, fadeFrames, 0, 1f / fadeFrames);
        mix.addRamped(scratch, fadeFrames, pending, fadeFrames, fadeOut - fadeFrames, 1, 0);
        mix.addRamped(scratch, fadeOut, pending, fadeOut, fadeFrames, 1, -1f / fadeFrames);
    }

    /** Writes the next samples to {@code out}. */
    void play(float[] out, int from, int to) {
        int frames = Math.min(to - from, pending.length - played);
        System.arraycopy(pending, played, out, from, frames);
        Arrays.fill(out, from + frames, to, 0);
        played += frames;
    }

    void reset() {
        played = pending.length;
    }
}
