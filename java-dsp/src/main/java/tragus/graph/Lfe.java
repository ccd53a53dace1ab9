package tragus.graph;

import tragus.dsp.FixedDelay;
import tragus.dsp.Timing;
import tragus.settings.MixParameters;

/** The LFE channel: to both ears, as late as the route's other sound, and past the room. */
final class Lfe {
    private final Fader fader;
    private final int channel;
    private final FixedDelay line;
    private final float[] delayed = new float[Timing.BLOCK_FRAMES];

    Lfe(Setup setup, int channel, int latencyFrames) {
        this.channel = channel;
        fader = new Fader(setup.control(MixParameters.LFE));
        line = new FixedDelay(latencyFrames);
    }

    void process(float[][] in, float[][] out, int from, int to) {
        line.process(in[channel], delayed, from, to);
        fader.add(delayed, out[0], from, to);
        fader.add(delayed, out[1], from, to);
    }

    void reset() {
        line.reset();
    }
}
