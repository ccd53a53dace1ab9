package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.kernel.MixKernels;

/**
 * Slowly rocks pairs of tanks into each other. In a long decay a fixed network's strongest resonances stand out and ring;
 * this keeps trading energy between them. A rotation neither adds energy nor loses any, so the decay stays as it was set.
 */
final class Stirrer {
    private static final double SLOWEST_HZ = 0.75;
    private static final double HZ_RATIO = 1.19;

    private final MixKernels mix = MixKernels.get();
    private final int pairs;
    private final double[] cyclesPerBlock;
    private final double[] cycles;
    private final float[] cosines;
    private final float[] sines;
    private final float[] held = new float[BLOCK_FRAMES];
    private boolean started;
    private boolean turned;

    Stirrer(int rateHz, int tanks) {
        pairs = tanks / 2;
        cyclesPerBlock = new double[pairs];
        Arrays.setAll(cyclesPerBlock, pair -> SLOWEST_HZ * Math.pow(HZ_RATIO, pair) * BLOCK_FRAMES / rateHz);
        cycles = new double[pairs];
        cosines = new float[pairs];
        sines = new float[pairs];
    }

    void reset() {
        Arrays.fill(cosines, 1);
        Arrays.fill(sines, 0);
        started = false;
        turned = false;
    }

    /** @param depth the tangent of half the widest angle */
    void process(float[] blocks, float[] send, double depth) {
        started = started || start(send);
        if (!started || (depth == 0 && !turned)) {
            return;
        }
        turned = depth != 0;
        for (int pair = 0; pair < pairs; pair++) {
            cycles[pair] += cyclesPerBlock[pair];
            cycles[pair] -= cycles[pair] >= 0.5 ? 1 : 0;
            // Two parabolas make a good enough sine.
            double tangent = depth * 8 * cycles[pair] * (1 - 2 * Math.abs(cycles[pair]));
            double scale = 2 / (1 + tangent * tangent);
            rotate(blocks, pair, (float) (scale - 1), (float) (scale * tangent));
        }
    }

    // Time counts from the first sound, so that a bounce does not depend on where in a block that falls.
    private boolean start(float[] send) {
        int first = 0;
        while (first < BLOCK_FRAMES && send[first] == 0) {
            first++;
        }
        for (int pair = 0; pair < pairs; pair++) {
            cycles[pair] = -cyclesPerBlock[pair] * first / BLOCK_FRAMES;
        }
        return first < BLOCK_FRAMES;
    }

    private void rotate(float[] blocks, int pair, float cosine, float sine) {
        int first = pair * BLOCK_FRAMES;
        int second = (pair + pairs) * BLOCK_FRAMES;
        float cosineStep = (cosine - cosines[pair]) / BLOCK_FRAMES;
        float sineStep = (sine - sines[pair]) / BLOCK_FRAMES;
        System.arraycopy(blocks, first, held, 0, BLOCK_FRAMES);
        mix.copyRamped(held, 0, blocks, first, BLOCK_FRAMES, cosines[pair], cosineStep);
        mix.addRamped(blocks, second, blocks, first, BLOCK_FRAMES, sines[pair], sineStep);
        mix.copyRamped(blocks, second, blocks, second, BLOCK_FRAMES, cosines[pair], cosineStep);
        mix.addRamped(held, 0, blocks, second, BLOCK_FRAMES, -sines[pair], -sineStep);
        cosines[pair] = cosine;
        sines[pair] = sine;
    }
}
