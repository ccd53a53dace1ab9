package tragus.graph;

import java.util.Arrays;
import tragus.dsp.Timing;
import tragus.settings.MixParameters;

/** The LFE channel: to both ears, as late as the route's other sound, and past the room. */
final class Lfe {
    private final Fader fader;
    private final int channel;
    private final float[] line;
    private final float[] delayed = new float[Timing.BLOCK_FRAMES];
    private int at;

    Lfe(Setup setup, int channel, int latencyFrames) {
        this.channel = channel;
        fader = new Fader(setup.control(MixParameters.LFE));
        line = new float[latencyFrames];
    }

    void process(float[][] in, float[][] out, int from, int to) {
        for (int i = from; i < to; ) {
            int run = Math.min(to - i, line.length - at);
            System.arraycopy(line, at, delayed, i, run);
            System.arraycopy(in[channel], i, line, at, run);
            at = at + run == line.length ? 0 : at + run;
            i += run;
        }
        fader.add(delayed, out[0], from, to);
        fader.add(delayed, out[1], from, to);
    }

    void reset() {
        Arrays.fill(line, 0);
    }
}
