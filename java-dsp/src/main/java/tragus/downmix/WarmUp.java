package tragus.downmix;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Random;
import tragus.geometry.HeadPose;
import tragus.hrtf.HrirSet;

/**
 * Runs a codec of its own, once in the life of the process. The path can be switched on while audio plays, and its first
 * frames would otherwise load classes and be interpreted on the audio thread, for some 10 ms each.
 */
public final class WarmUp {
    private static final int HOPS = 80;
    private static boolean done;

    private WarmUp() {}

    /** Not for the audio thread. */
    public static synchronized void once(HrirSet hrirs) {
        if (done) {
            return;
        }
        Framing framing = new Framing(hrirs.rateHz());
        HeadPose head = new HeadPose();
        LiveCodec codec = new LiveCodec(framing, new Responses(hrirs, head, 0));
        Fold fold = new Fold(Fold.FIVE, BLOCK_FRAMES);
        float[][] five = new float[Fold.CHANNELS][BLOCK_FRAMES];
        float[][] ears = new float[2][BLOCK_FRAMES];
        Random random = new Random(0);
        Compensation[] compensations = Compensation.values();
        for (int hop = 0; hop < HOPS; hop++) {
            head.setDegrees(7.0 * hop, 0, 0);
            // One stretch is silent for long enough to take the branches of sleeping and waking.
            float level = hop / 8 == 1 ? 0 : 1;
            for (int frame = 0; frame < framing.hopFrames(); frame += BLOCK_FRAMES) {
                for (float[] channel : five) {
                    channel[random.nextInt(BLOCK_FRAMES)] = random.nextFloat() - 0.5f;
                    for (int i = 0; i < BLOCK_FRAMES; i++) {
                        channel[i] *= level;
                    }
                }
                fold.process(five, 0, BLOCK_FRAMES, 0, 0);
                codec.process(fold, compensations[hop % compensations.length], ears, 0, BLOCK_FRAMES);
            }
        }
        done = true;
    }
}
