package tragus.dsp;

import java.util.Arrays;

/** A delay by a whole number of frames, at least one. */
public final class FixedDelay {
    private final float[] line;
    private int at;

    public FixedDelay(int frames) {
        line = new float[frames];
    }

    /** Overwrites these frames of {@code out}, which is another array than {@code in}. */
    public void process(float[] in, float[] out, int from, int to) {
        for (int i = from; i < to; ) {
            int run = Math.min(to - i, line.length - at);
            System.arraycopy(line, at, out, i, run);
            System.arraycopy(in, i, line, at, run);
            at = at + run == line.length ? 0 : at + run;
            i += run;
        }
    }

    public void reset() {
        Arrays.fill(line, 0);
    }
}
