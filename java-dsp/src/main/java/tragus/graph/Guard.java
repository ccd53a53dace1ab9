package tragus.graph;

import java.util.Arrays;
import tragus.kernel.MixKernels;

/** Keeps out of the graph, and out of its output, what would poison a filter or slow a processor. */
final class Guard {
    // 100 dB over full scale: no signal, and still far from overflow when it is squared and summed.
    private static final float LARGEST = 1e5f;
    private static final float LEAST_ENERGY = 1e-30f;

    private final MixKernels mix = MixKernels.get();

    /** Silences what is not finite or is vanishingly small, and clips what is absurd. False if it is silent. */
    boolean clean(float[] block, int from, int to) {
        float energy = mix.energy(block, from, to - from);
        if (energy < LEAST_ENERGY) {
            Arrays.fill(block, from, to, 0);
            return false;
        }
        if (!(energy <= LARGEST * LARGEST)) {
            for (int i = from; i < to; i++) {
                block[i] = Float.isFinite(block[i]) ? Math.max(-LARGEST, Math.min(LARGEST, block[i])) : 0;
            }
        }
        return true;
    }

    boolean silent(float[] samples, int at, int frames) {
        return mix.energy(samples, at, frames) < LEAST_ENERGY;
    }

    boolean finite(float[] block, int from, int to) {
        return Float.isFinite(mix.energy(block, from, to - from));
    }
}
