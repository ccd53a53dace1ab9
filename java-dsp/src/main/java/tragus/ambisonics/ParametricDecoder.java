package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.geometry.HeadPose;
import tragus.hrtf.HrirSet;

/**
 * Decodes first-order B-format as two plane waves in each bin (Svein Berge's method, ES 2 690 164).
 *
 * <p>This class keeps time: it cuts the input into frames, gives each block an equal part of a frame's work, and plays
 * the results. Frames are counted from the first sound after a silence, so the output does not depend on where in a
 * session a recording starts.
 */
public final class ParametricDecoder implements FieldDecoder {
    private static final int CHANNELS = 4;
    // 180 dB under full scale.
    private static final float SILENCE = 1e-9f;

    private final Framing framing;
    private final FrameWork work;
    private final Ring input;
    private final Ring output;
    private final FoundDirections directions;
    private final int outputs;
    private HeadPose pose = new HeadPose();
    private float itdScale = 1;
    // Times are in frames since the last reset.
    private long blockStart;
    private long lastSound;
    private long nextFrameEnd;
    private int blocksLeft;
    private boolean restarted;

    private ParametricDecoder(Framing framing, boolean horizontal, Synthesis synthesis, FoundDirections directions) {
        this.framing = framing;
        this.directions = directions;
        outputs = synthesis.outputs();
        input = new Ring(CHANNELS, 2 * framing.length());
        output = new Ring(outputs, 2 * framing.length());
        work = new FrameWork(framing, horizontal, synthesis, input, output, directions);
        forgetTime();
    }

    public static ParametricDecoder toEars(Framing framing, boolean horizontal, HrirSet hrirs, FoundDirections found) {
        return new ParametricDecoder(framing, horizontal, new EarSynthesis(EarSpectra.of(hrirs), framing), found);
    }

    public static ParametricDecoder toPanner(
            Framing framing, boolean horizontal, Panner panner, FoundDirections found) {
        return new ParametricDecoder(framing, horizontal, new PannedSynthesis(panner, framing), found);
    }

    @Override
    public int outputs() {
        return outputs;
    }

    @Override
    public int latencyFrames() {
        return framing.latencyFrames();
    }

    @Override
    public int tailFrames() {
        return framing.latencyFrames() + framing.length();
    }

    @Override
    public void update(HeadPose pose, float itdScale) {
        this.pose = pose;
        this.itdScale = itdScale;
    }

    @Override
    public void process(float[][] field, float[][] out, int from, int to) {
        listen(field, from, to);
        // By then the last frame with sound in it has been played, and the input's ring holds only silence.
        boolean awake = blockStart - lastSound <= 3L * framing.length();
        if (awake) {
            input.write(field, from, to, blockStart);
            output.drainInto(out, from, to, blockStart);
        }
        if (to == BLOCK_FRAMES) {
            blockStart += BLOCK_FRAMES;
            if (awake) {
                advance();
            }
        }
    }

    private void listen(float[][] field, int from, int to) {
        int last = to - 1;
        while (last >= from && silent(field, last)) {
            last--;
        }
        if (last < from) {
            return;
        }
        int first = from;
        while (silent(field, first)) {
            first++;
        }
        if (blockStart + first - lastSound > 2L * framing.length()) {
            // Any frame under way is silent, and can be dropped.
            nextFrameEnd = blockStart + first + framing.hop();
            blocksLeft = 0;
            restarted = true;
        }
        lastSound = blockStart + last;
    }

    private static boolean silent(float[][] field, int at) {
        return Math.abs(field[0][at]) + Math.abs(field[1][at]) + Math.abs(field[2][at]) + Math.abs(field[3][at])
                < SILENCE;
    }

    private void advance() {
        int blocksPerHop = framing.hop() / BLOCK_FRAMES;
        if (blockStart >= nextFrameEnd) {
            work.begin(nextFrameEnd - framing.length(), restarted);
            restarted = false;
            nextFrameEnd += framing.hop();
            blocksLeft = blocksPerHop;
        }
        if (blocksLeft > 0) {
            blocksLeft--;
            work.runUntil(1 - (float) blocksLeft / blocksPerHop, pose, itdScale);
        }
    }

    @Override
    public void reset() {
        input.clear();
        output.clear();
        directions.clear();
        forgetTime();
    }

    private void forgetTime() {
        blockStart = 0;
        lastSound = Integer.MIN_VALUE;
        blocksLeft = 0;
    }
}
