package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.List;
import tragus.dsp.Timing;
import tragus.geometry.Direction;
import tragus.geometry.Source;
import tragus.kernel.MixKernels;

/**
 * What the room hears of a field: its first order, decoded to the corners of a regular tetrahedron or triangle and held
 * back to match the decoder. From any direction the corners' gains sum to 1, and so do their squares, so a source
 * drives the reverb exactly as an object does.
 */
public final class FieldSends {
    private static final int CHANNELS = 4;
    private static final double CORNER_DEG = Math.toDegrees(Math.atan(Math.sqrt(0.5)));

    private final MixKernels mix = MixKernels.get();
    private final Source[] sources;
    private final float[][] gains;
    private final float[][] delayed = new float[CHANNELS][BLOCK_FRAMES];
    private final Ring ring;
    private final int delayFrames;
    private long blockStart;

    public FieldSends(boolean horizontal, int decoderLatencyFrames, double distanceMetres) {
        // With a corner above each ear, reflections keep the side of any source on or over the horizon.
        List<Direction> corners = horizontal
                ? List.of(Direction.ofDegrees(60, 0), Direction.ofDegrees(-60, 0), Direction.ofDegrees(180, 0))
                : List.of(
                        Direction.ofDegrees(90, CORNER_DEG),
                        Direction.ofDegrees(-90, CORNER_DEG),
                        Direction.ofDegrees(180, -CORNER_DEG),
                        Direction.ofDegrees(0, -CORNER_DEG));
        int count = corners.size();
        sources = new Source[count];
        gains = new float[count][];
        for (int corner = 0; corner < count; corner++) {
            Direction direction = corners.get(corner);
            sources[corner] = new Source(BLOCK_FRAMES);
            sources[corner].place(direction.azimuthDeg(), direction.elevationDeg(), distanceMetres);
            gains[corner] = Harmonics.of(direction);
            for (int channel = 0; channel < CHANNELS; channel++) {
                gains[corner][channel] *= (channel == Harmonics.W ? 1f : count - 1f) / count;
            }
        }
        delayFrames = decoderLatencyFrames - Timing.DIRECT_LATENCY_FRAMES;
        ring = new Ring(CHANNELS, 2 * Integer.highestOneBit(delayFrames + BLOCK_FRAMES));
    }

    public Source[] sources() {
        return sources;
    }

    /** Fills these frames of the sources' blocks. */
    public void process(float[][] field, int from, int to) {
        ring.write(field, from, to, blockStart);
        for (int channel = 0; channel < CHANNELS; channel++) {
            ring.read(channel, blockStart - delayFrames, delayed[channel]);
        }
        for (int corner = 0; corner < sources.length; corner++) {
            float[] block = sources[corner].block();
            mix.copyRamped(delayed[0], from, block, from, to - from, gains[corner][0], 0);
            for (int channel = 1; channel < CHANNELS; channel++) {
                mix.addRamped(delayed[channel], from, block, from, to - from, gains[corner][channel], 0);
            }
        }
        blockStart += to == BLOCK_FRAMES ? BLOCK_FRAMES : 0;
    }

    public void reset() {
        ring.clear();
        blockStart = 0;
    }
}
