package tragus.ambisonics;

import static tragus.ambisonics.VirtualSpeakers.ROWS;
import static tragus.kernel.TileKernels.BINS;

import java.util.Arrays;

/** Pans the virtual speakers to loudspeakers or to a higher order. */
final class PannedSynthesis implements Synthesis {
    private final Panner panner;
    private final int[] groups;
    private final LevelCorrection[] levels;
    private final float[] gains;
    private final float[] wanted;
    private final float[] found;

    PannedSynthesis(Panner panner, Framing framing) {
        this.panner = panner;
        groups = new int[panner.outputs()];
        Arrays.setAll(groups, panner::groupOf);
        Bands bands = new Bands(framing.bins());
        levels = new LevelCorrection[groups[groups.length - 1] + 1];
        Arrays.setAll(levels, group -> new LevelCorrection(bands));
        gains = new float[groups.length];
        wanted = new float[framing.paddedBins()];
        found = new float[framing.paddedBins()];
    }

    @Override
    public int outputs() {
        return groups.length;
    }

    @Override
    public int costNanos() {
        return panner instanceof Vbap ? 400 : 90;
    }

    @Override
    public boolean complex() {
        return false;
    }

    @Override
    public void respond(int index, float[] tile, float[] facing, float itdScale, float[] responses) {
        for (int at = 0; at < ROWS; at++) {
            panner.pan(facing[at], facing[ROWS + at], facing[2 * ROWS + at], gains);
            for (int output = 0; output < gains.length; output++) {
                responses[output * ROWS + at] = gains[output];
            }
        }
        for (int i = 0; i < BINS; i++) {
            float re = tile[VirtualSpeakers.RE + i];
            float im = tile[VirtualSpeakers.IM + i];
            wanted[index * BINS + i] = re * re + im * im;
        }
    }

    @Override
    public void correct(int output, float[][] re, float[][] im, boolean first) {
        int group = groups[output];
        if (group == Panner.EXACT) {
            return;
        }
        if (output == 0 || groups[output - 1] != group) {
            Arrays.fill(found, 0);
            for (int member = output; member < groups.length && groups[member] == group; member++) {
                LevelCorrection.addPower(re[member], im[member], found);
            }
            levels[group].measure(wanted, found, first);
        }
        levels[group].apply(re[output], im[output]);
    }
}
