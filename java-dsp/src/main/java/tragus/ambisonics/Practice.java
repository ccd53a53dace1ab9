package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;

/**
 * Plays some scenes through the first decoder of each kind, before it goes live. Until Java has compiled the work on a
 * bin, with every fallback taken, a block's share of it takes longer than the block lasts.
 */
public final class Practice {
    private static final int BLOCKS_PER_SCENE = 64;
    private static final Direction LEFT = new Direction(0, 1, 0);
    private static final Direction UP = new Direction(0, 0, 1);
    private static final Direction[][] SCENES = {
        {LEFT},
        {UP},
        {LEFT, LEFT.mirrored()},
        {UP, new Direction(0, 0, -1)},
        {LEFT, UP, Direction.FRONT, LEFT.mirrored()},
        {}
    };
    private static final Set<String> PRACTISED = ConcurrentHashMap.newKeySet();

    private Practice() {}

    /** Leaves the decoder reset. Decoders of one {@code kind} run the same code. */
    public static void once(String kind, FieldDecoder decoder, float itdScale) {
        if (PRACTISED.contains(kind)) {
            return;
        }
        Random random = new Random(0);
        HeadPose pose = new HeadPose();
        float[][] out = new float[decoder.outputs()][BLOCK_FRAMES];
        for (Direction[] scene : SCENES) {
            for (int block = 0; block < BLOCKS_PER_SCENE; block++) {
                pose.setDegrees(block % 2 * block, 0, 0);
                decoder.update(pose, itdScale);
                float[][] field = noise(scene, random);
                decoder.process(field, out, 0, 1);
                decoder.process(field, out, 1, BLOCK_FRAMES);
            }
        }
        decoder.reset();
        PRACTISED.add(kind);
    }

    private static float[][] noise(Direction[] scene, Random random) {
        float[][] field = new float[Harmonics.MAX_CHANNELS][BLOCK_FRAMES];
        for (Direction direction : scene) {
            float[] gains = Harmonics.of(direction);
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                float sample = random.nextFloat() - 0.5f;
                for (int channel = 0; channel <= Harmonics.X; channel++) {
                    field[channel][i] += gains[channel] * sample;
                }
            }
        }
        return field;
    }
}
