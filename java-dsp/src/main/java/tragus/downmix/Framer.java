package tragus.downmix;

import java.util.Arrays;
import tragus.dsp.Fft;

/** The last two hops of one signal. */
final class Framer {
    private final Framing framing;
    private final float[] ring;
    private int next;
    private int silentFrames;

    Framer(Framing framing) {
        this.framing = framing;
        ring = new float[2 * framing.hopFrames()];
        silentFrames = ring.length;
    }

    /** Appends at most one hop. */
    void push(float[] samples, int from, int to) {
        int first = Math.min(to - from, ring.length - next);
        System.arraycopy(samples, from, ring, next, first);
        System.arraycopy(samples, from + first, ring, 0, to - from - first);
        next = (next + to - from) % ring.length;
        int end = to;
        while (end > from && samples[end - 1] == 0) {
            end--;
        }
        silentFrames = end > from ? to - end : Math.min(ring.length, silentFrames + to - from);
    }

    boolean silent() {
        return silentFrames == ring.length;
    }

    /** The spectrum of the two hops under the window; {@code scratch} is as long as the transform. */
    void transform(Fft fft, float[] scratch, Spectrum into) {
        if (silent()) {
            into.clear();
            return;
        }
        int guard = framing.guardFrames();
        Arrays.fill(scratch, 0);
        System.arraycopy(ring, next, scratch, guard, ring.length - next);
        System.arraycopy(ring, 0, scratch, guard + ring.length - next, next);
        float[] window = framing.window();
        for (int i = guard; i < guard + ring.length; i++) {
            scratch[i] *= window[i];
        }
        fft.forward(scratch, 0, into.re, into.im);
    }

    void reset() {
        Arrays.fill(ring, 0);
        silentFrames = ring.length;
    }
}
