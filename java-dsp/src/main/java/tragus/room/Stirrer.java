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
    private final float[] tangents;
    private final float[] sines;
    private boolean started;
    private boolean turned;

    Stirrer(int rateHz, int tanks) {
        pairs = tanks / 2;
        cyclesPerBlock = new double[pairs];
        Arrays.setAll(cyclesPerBlock, pair -> SLOWEST_HZ * Math.pow(HZ_RATIO, pair) * BLOCK_FRAMES / rateHz);
        cycles = new double[pairs];
        tangents = new float[pairs];
        sines = new float[pairs];
    }

    void reset() {
        Arrays.fill(tangents, 0);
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
            rotate(blocks, pair, (float) tangent, (float) (2 * tangent / (1 + tangent * tangent)));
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

    // Three shears make a rotation, in place.
    private void rotate(float[] blocks, int pair, float tangent, float sine) {
        int first = pair * BLOCK_FRAMES;
        int second = (pair + pairs) * BLOCK_FRAMES;
        float tangentStep = (tangent - tangents[pair]) / BLOCK_FRAMES;
        mix.addRamped(blocks, second, blocks, first, BLOCK_FRAMES, tangents[pair], tangentStep);
        mix.addRamped(blocks, first, blocks, second, BLOCK_FRAMES, -sines[pair], (sines[pair] - sine) / BLOCK_FRAMES);
        mix.addRamped(blocks, second, blocks, first, BLOCK_FRAMES, tangents[pair], tangentStep);
        tangents[pair] = tangent;
        sines[pair] = sine;
    }
}
