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
import static tragus.kernel.RoomKernels.SECTIONS;
import static tragus.kernel.RoomKernels.SECTION_FLOATS;
import static tragus.kernel.RoomKernels.STATE_FLOATS;

import java.util.Arrays;
import tragus.kernel.RoomKernels;

/** Second-order filters for sixteen interleaved channels. A section that was never set changes nothing. */
final class Sections {
    private static final float FLUSH = 1e-18f;

    private final RoomKernels kernels = RoomKernels.get();
    private final int count;
    private final float[] coefficients;
    private final float[] states;

    Sections(int leastCount) {
        count = (leastCount + SECTIONS - 1) / SECTIONS * SECTIONS;
        coefficients = new float[count * SECTION_FLOATS];
        states = new float[count * STATE_FLOATS];
    }

    /** Sixteen blocks, laid end to end, become one block of frames. */
    static void interleave(float[] blocks, float[] frames) {
        // Four at a time, which takes half as long as one.
        for (int channel = 0; channel < CHANNELS; channel += 4) {
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                int from = channel * BLOCK_FRAMES + i;
                int to = i * CHANNELS + channel;
                frames[to] = blocks[from];
                frames[to + 1] = blocks[from + BLOCK_FRAMES];
                frames[to + 2] = blocks[from + 2 * BLOCK_FRAMES];
                frames[to + 3] = blocks[from + 3 * BLOCK_FRAMES];
            }
        }
    }

    /** Undoes {@link #interleave}. */
    static void separate(float[] frames, float[] blocks) {
        for (int channel = 0; channel < CHANNELS; channel += 4) {
            for (int i = 0; i < BLOCK_FRAMES; i++) {
                int from = i * CHANNELS + channel;
                int to = channel * BLOCK_FRAMES + i;
                blocks[to] = frames[from];
                blocks[to + BLOCK_FRAMES] = frames[from + 1];
                blocks[to + 2 * BLOCK_FRAMES] = frames[from + 2];
                blocks[to + 3 * BLOCK_FRAMES] = frames[from + 3];
            }
        }
    }

    /** Rounds anything under 1e-25 to zero, and leaves audio as it is. */
    static void flush(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = (values[i] + FLUSH) - FLUSH;
        }
    }

    /**
     * Takes a filter to {@code (high s^2 + band s + low) / (s^2 + damping s + 1)} over the next block.
     *
     * @param warped the tangent of pi times its frequency over the rate
     * @return the gain that the caller must apply for it, which the kernel leaves out
     */
    double set(int section, int channel, double warped, double damping, double high, double band, double low) {
        double a1 = 1 / (1 + warped * (warped + damping));
        double a2 = warped * a1;
        double a3 = warped * a2;
        double ofBand = band - high * damping;
        double ofLow = low - high;
        double through = high + ofBand * a2 + ofLow * a3;
        double scale = 1 / through;
        int at = section * SECTION_FLOATS + channel;
        coefficients[at + A1] = (float) (2 * a1 - 1);
        coefficients[at + A2] = (float) (2 * a2);
        coefficients[at + A3] = (float) (2 * a3);
        coefficients[at + C1_STEP] =
                ((float) ((ofBand * a1 + ofLow * a2) * scale) - coefficients[at + C1]) / BLOCK_FRAMES;
        coefficients[at + C2_STEP] = ((float) (low * scale - 1) - coefficients[at + C2]) / BLOCK_FRAMES;
        return through;
    }

    /** Gives the {@code channels} from {@code first} on the filters of the first. */
    void repeat(int first, int channels) {
        for (int row = first; row < coefficients.length; row += CHANNELS) {
            Arrays.fill(coefficients, row + 1, row + channels, coefficients[row]);
        }
    }

    /** Ends the ramps that {@link #set} began. */
    void settle() {
        for (int at = 0; at < coefficients.length; at += SECTION_FLOATS) {
            for (int i = 0; i < 2 * CHANNELS; i++) {
                coefficients[at + C1 + i] += BLOCK_FRAMES * coefficients[at + C1_STEP + i];
                coefficients[at + C1_STEP + i] = 0;
            }
        }
    }

    void silence() {
        Arrays.fill(states, 0);
    }

    /** Becomes silent and flat. */
    void clear() {
        Arrays.fill(coefficients, 0);
        silence();
    }

    /** Runs every section in turn. */
    void process(float[] frames) {
        for (int section = 0; section < count; section += SECTIONS) {
            kernels.filter(frames, coefficients, states, section);
        }
        flush(states);
    }
}
