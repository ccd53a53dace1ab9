package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;
import static tragus.kernel.RoomKernels.A1;
import static tragus.kernel.RoomKernels.A2;
import static tragus.kernel.RoomKernels.A3;
import static tragus.kernel.RoomKernels.C1;
import static tragus.kernel.RoomKernels.C1_STEP;
import static tragus.kernel.RoomKernels.C2;
import static tragus.kernel.RoomKernels.C2_STEP;
import static tragus.kernel.RoomKernels.CHANNELS;
import static tragus.kernel.RoomKernels.S1;
import static tragus.kernel.RoomKernels.SECTION_FLOATS;

import java.util.Arrays;
import tragus.dsp.Biquad;
import tragus.kernel.RoomKernels;

/**
 * Butterworth shelves at the edges between octaves, for sixteen interleaved channels.
 *
 * <p>Such a shelf never overshoots, so the response stays under its highest octave's gain, and a feedback loop around it
 * is stable however jagged the gains are.
 */
final class Staircase {
    private static final float FLUSH = 1e-18f;

    private final RoomKernels kernels = RoomKernels.get();
    private final double[] damping;
    private final double[] warpedEdges;
    private final float[] sections;

    /** @param sectionsPerEdge half the order of each shelf */
    Staircase(int rateHz, int sectionsPerEdge) {
        int edges = 0;
        while (edges < OctaveFilters.BANDS - 1 && OctaveFilters.centreHz(edges + 0.5) < 0.45 * rateHz) {
            edges++;
        }
        warpedEdges = new double[edges];
        Arrays.setAll(warpedEdges, edge -> Math.tan(Math.PI * OctaveFilters.centreHz(edge + 0.5) / rateHz));
        damping = new double[sectionsPerEdge];
        Arrays.setAll(damping, section -> 1 / Biquad.butterworthQ(section, sectionsPerEdge));
        // The kernel takes sections in pairs, and one that is all zeros changes nothing.
        sections = new float[(edges * sectionsPerEdge + 1) / 2 * 2 * SECTION_FLOATS];
    }

    /** Rounds anything under 1e-25 to zero, and leaves audio as it is. */
    static float flushed(float value) {
        return (value + FLUSH) - FLUSH;
    }

    /** Takes a channel to new gains over the next block. Returns the gain that the caller must apply afterwards. */
    double set(int channel, double[] nepers) {
        double gain = Math.exp(nepers[0]);
        int at = channel;
        for (int edge = 0; edge < warpedEdges.length; edge++) {
            // The poles move up by this factor and the zeros down, which keeps the middle of the step on the edge.
            double spread = Math.exp((nepers[edge + 1] - nepers[edge]) / (4 * damping.length));
            for (double sectionDamping : damping) {
                gain *= setSection(at, warpedEdges[edge] * spread, sectionDamping, spread * spread);
                at += SECTION_FLOATS;
            }
        }
        return gain;
    }

    /** Gives the {@code count} channels from {@code first} on the coefficients of the first. */
    void repeat(int first, int count) {
        for (int at = first; at < sections.length; at += SECTION_FLOATS) {
            for (int row = at; row < at + S1; row += CHANNELS) {
                for (int i = 1; i < count; i++) {
                    sections[row + i] = sections[row];
                }
            }
        }
    }

    /** Ends the ramps that {@link #set} began. */
    void settle() {
        for (int at = 0; at < sections.length; at += SECTION_FLOATS) {
            for (int i = 0; i < 2 * CHANNELS; i++) {
                sections[at + C1 + i] += BLOCK_FRAMES * sections[at + C1_STEP + i];
                sections[at + C1_STEP + i] = 0;
            }
        }
    }

    /** Becomes silent and flat. */
    void clear() {
        Arrays.fill(sections, 0);
    }

    void process(float[] frames) {
        // The slow sections come first, where a change of gain upstream cannot disturb them.
        for (int at = 0; at < sections.length; at += 2 * SECTION_FLOATS) {
            kernels.filter(frames, sections, at);
        }
        for (int at = S1; at < sections.length; at += SECTION_FLOATS) {
            for (int i = at; i < at + 2 * CHANNELS; i++) {
                sections[i] = flushed(sections[i]);
            }
        }
    }

    // Returns the section's gain from input straight to output, which the kernel leaves out.
    private double setSection(int at, double warped, double sectionDamping, double bandGain) {
        double a1 = 1 / (1 + warped * (warped + sectionDamping));
        double a2 = warped * a1;
        double a3 = warped * a2;
        double highGain = bandGain * bandGain;
        double band = sectionDamping * (bandGain - highGain);
        double low = 1 - highGain;
        double through = highGain + band * a2 + low * a3;
        double scale = 1 / through;
        sections[at + A1] = (float) (2 * a1 - 1);
        sections[at + A2] = (float) (2 * a2);
        sections[at + A3] = (float) (2 * a3);
        sections[at + C1_STEP] = ((float) ((band * a1 + low * a2) * scale) - sections[at + C1]) / BLOCK_FRAMES;
        sections[at + C2_STEP] = ((float) (scale - 1) - sections[at + C2]) / BLOCK_FRAMES;
        return through;
    }
}
