package tragus.direct;

import tragus.dsp.Timing;
import tragus.geometry.HeadPose;
import tragus.geometry.Source;
import tragus.hrtf.HrirSet;

/** The direct sound of point sources at two ears, {@link Timing#DIRECT_LATENCY_FRAMES} late. */
public final class DirectRenderer {
    private final Voice[] voices;

    public DirectRenderer(HrirSet hrirs, Source[] sources) {
        Voice.Shared shared = new Voice.Shared(hrirs);
        voices = new Voice[sources.length];
        for (int i = 0; i < voices.length; i++) {
            voices[i] = new Voice(shared, sources[i]);
        }
    }

    /** How long the ears may hear a source after it has stopped. */
    public int tailFrames() {
        return voices.length == 0 ? Timing.DIRECT_LATENCY_FRAMES : voices[0].tailFrames();
    }

    /**
     * Starts a block, after the sources have been placed. Everything glides to these values by its end.
     *
     * @param distanceLaw each source's gain is {@code gain} over its distance to this power
     */
    public void update(HeadPose head, float itdScale, float gain, float distanceLaw) {
        for (Voice voice : voices) {
            voice.update(head, itdScale, gain, distanceLaw);
        }
    }

    /** Adds these frames of the sources' blocks to the left and the right ear. */
    public void process(float[][] ears, int from, int to) {
        for (Voice voice : voices) {
            voice.process(ears, from, to);
        }
    }

    public void reset() {
        for (Voice voice : voices) {
            voice.reset();
        }
    }
}
