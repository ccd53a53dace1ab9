package tragus.room;

import java.util.Arrays;
import tragus.dsp.Biquad;

/**
 * Butterworth shelves at the edges between octaves, for sixteen channels.
 *
 * <p>Such a shelf never overshoots, so the response stays under its highest octave's gain, and a feedback loop around it
 * is stable however jagged the gains are. The slow shelves come first, where a change upstream cannot disturb them.
 */
final class Staircase {
    private final double[] dampings;
    private final double[] warpedEdges;
    private final Sections sections;

    /** @param sectionsPerEdge half the order of each shelf */
    Staircase(int rateHz, int sectionsPerEdge) {
        int edges = 0;
        while (edges < OctaveFilters.BANDS - 1 && OctaveFilters.centreHz(edges + 0.5) < 0.45 * rateHz) {
            edges++;
        }
        warpedEdges = new double[edges];
        Arrays.setAll(warpedEdges, edge -> Math.tan(Math.PI * OctaveFilters.centreHz(edge + 0.5) / rateHz));
        dampings = new double[sectionsPerEdge];
        Arrays.setAll(dampings, section -> 1 / Biquad.butterworthQ(section, sectionsPerEdge));
        sections = new Sections(edges * sectionsPerEdge);
    }

    Sections sections() {
        return sections;
    }

    /** Takes a channel to new gains over the next block. Returns the gain that the caller must apply afterwards. */
    double set(int channel, double[] nepers) {
        double gain = Math.exp(nepers[0]);
        int section = 0;
        for (int edge = 0; edge < warpedEdges.length; edge++) {
            // The poles move up by this factor and the zeros down, which keeps the middle of the step on the edge.
            double spread = Math.exp((nepers[edge + 1] - nepers[edge]) / (4 * dampings.length));
            double half = spread * spread;
            for (double damping : dampings) {
                gain *= sections.set(
                        section++, channel, warpedEdges[edge] * spread, damping, half * half, damping * half, 1);
            }
        }
        return gain;
    }
}
