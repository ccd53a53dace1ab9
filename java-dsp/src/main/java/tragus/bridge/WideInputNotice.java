package tragus.bridge;

import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;

/** Asks the user to name the format when an input that is only assumed to be stereo carries more. */
final class WideInputNotice implements Feature {
    private static final int INPUT = Parameters.indexOf(MixParameters.INPUT);
    private static final float AUTO = MixParameters.INPUT.initial();
    private static final float AUDIBLE = 1e-4f;

    private final Texts texts;
    private int firstUnplayed;
    private volatile boolean unplayedSignal;

    WideInputNotice(Texts texts) {
        this.texts = texts;
    }

    @Override
    public void prepared(Graph graph, int rateHz, Wiring wiring) {
        firstUnplayed = wiring.likelyChannels();
        unplayedSignal = false;
    }

    @Override
    public void before(Graph graph, float[] values, float[][] in, int frames, boolean offline) {
        boolean found = unplayedSignal;
        for (int row = firstUnplayed; row < in.length; row++) {
            // One sample of each block is enough to find any real signal at once.
            found |= Math.abs(in[row][0]) > AUDIBLE;
        }
        found &= values[INPUT] == AUTO;
        if (found != unplayedSignal) {
            unplayedSignal = found;
        }
    }

    @Override
    public void poll() {
        texts.status(
                "warning.input",
                unplayedSignal
                        ? "The host did not say what this track carries, so only its first two channels are played."
                                + " Choose its format under Input."
                        : "");
    }
}
