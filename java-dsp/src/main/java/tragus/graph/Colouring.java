package tragus.graph;

import java.util.Arrays;
import tragus.dsp.Fir;
import tragus.dsp.Timing;

/**
 * {@code hrtf_eq=off}: gives the colour of the measurement back to the ears, and to the sends of the late reverb, so
 * that the room keeps its balance with the direct sound.
 */
final class Colouring {
    private final Buses plain;
    private final float[][] inputs;
    private final float[][] outputs;
    private final Fir[] filters;
    private final int tailFrames;

    Colouring(float[] taps, Buses coloured) {
        int sends = coloured.late().length;
        inputs = new float[2 + sends][Timing.BLOCK_FRAMES];
        plain = new Buses(Arrays.copyOf(inputs, 2), Arrays.copyOfRange(inputs, 2, inputs.length), coloured.out());
        outputs = Arrays.copyOf(coloured.ears(), inputs.length);
        System.arraycopy(coloured.late(), 0, outputs, 2, sends);
        filters = new Fir[inputs.length];
        Arrays.setAll(filters, row -> new Fir(taps));
        tailFrames = taps.length;
    }

    /** Where to add the sound that is to be coloured. */
    Buses input() {
        return plain;
    }

    int tailFrames() {
        return tailFrames;
    }

    void process(int from, int to) {
        for (int row = 0; row < filters.length; row++) {
            filters[row].process(inputs[row], outputs[row], from, to);
            Arrays.fill(inputs[row], from, to, 0);
        }
    }

    void reset() {
        for (Fir filter : filters) {
            filter.reset();
        }
    }
}
