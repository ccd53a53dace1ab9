package tragus.ambisonics;

import java.util.Arrays;
import tragus.dsp.Fft;
import tragus.geometry.HeadPose;

/**
 * The work on one frame, in small steps that can be shared out over blocks. Everything that does not depend on the head
 * comes first, so that its pose is read as late as it can be.
 */
final class FrameWork {
    private static final int TRANSFORM = 0;
    private static final int PLACE = 1;
    private static final int PUBLISH = 2;
    private static final int RESPOND = 3;
    private static final int APPLY = 4;
    private static final int CORRECT = 5;
    private static final int PLAY = 6;

    /** How much of the matrix a frame takes over from the last. */
    private static final float KEEP = 0.4f;
    /** A turn of one degree in a hop halves that, so that the sound does not trail behind the head. */
    private static final float TURN_SQUARED = (float) Math.pow(Math.toRadians(1), 2);

    private final Framing framing;
    private final Synthesis synthesis;
    private final Ring input;
    private final Ring output;
    private final FoundDirections directions;
    private final Fft fft;
    private final VirtualSpeakers speakers;
    private final SmoothMatrix matrix;
    private final float[] window;
    private final float[] frame;
    private final float[] overlap;
    private final float[] facing = new float[3 * VirtualSpeakers.ROWS];
    private final float[] responses;
    private final float[][] re;
    private final float[][] im;
    // For each stage, its number of steps and the share of a frame's time that one of them takes.
    private final int[] steps;
    private final float[] stepShares;
    private float itdScale;
    private float keep;
    private long start;
    private boolean first;
    private int stage;
    private int step;
    private float doneShare;

    FrameWork(
            Framing framing,
            boolean horizontal,
            Synthesis synthesis,
            Ring input,
            Ring output,
            FoundDirections directions) {
        this.framing = framing;
        this.synthesis = synthesis;
        this.input = input;
        this.output = output;
        this.directions = directions;
        int length = framing.length();
        int tiles = framing.tiles();
        int outputs = synthesis.outputs();
        fft = new Fft(length);
        speakers = new VirtualSpeakers(tiles, horizontal);
        matrix = new SmoothMatrix(outputs, synthesis.complex(), tiles);
        window = new float[length];
        for (int i = 0; i < length; i++) {
            window[i] = (float) Math.sin(Math.PI * (i + 0.5) / length);
        }
        frame = new float[length];
        overlap = new float[length];
        responses = new float[2 * outputs * VirtualSpeakers.ROWS];
        re = new float[outputs][framing.paddedBins()];
        im = new float[outputs][framing.paddedBins()];
        steps = new int[] {4, tiles, 1, tiles, tiles, outputs, outputs};
        // Rough nanoseconds for each bin. Only their proportions matter, and only to the evenness of the load.
        int[] costs = {13, 53, 3, synthesis.costNanos(), 3 * outputs + 4, 6 + outputs / 2, 3 * outputs};
        float total = Arrays.stream(costs).sum();
        stepShares = new float[steps.length];
        for (int i = 0; i < steps.length; i++) {
            stepShares[i] = costs[i] / total / steps[i];
        }
    }

    /** @param first whether to forget all earlier frames */
    void begin(long start, boolean first) {
        this.start = start;
        this.first = first;
        stage = TRANSFORM;
        step = 0;
        doneShare = 0;
    }

    /** Works until {@code share} of the frame is done; at 1, it is in the output's ring. */
    void runUntil(float share, HeadPose head, float headItdScale) {
        while (stage <= PLAY && doneShare + stepShares[stage] / 2 < share) {
            if (stage == RESPOND && step == 0) {
                float turned = speakers.face(head) / TURN_SQUARED;
                keep = first ? 0 : KEEP / (1 + turned);
                itdScale = headItdScale;
            }
            runStep();
            doneShare += stepShares[stage];
            if (++step == steps[stage]) {
                stage++;
                step = 0;
            }
        }
    }

    private void runStep() {
        switch (stage) {
            case TRANSFORM -> transform(step);
            case PLACE -> speakers.place(step);
            case PUBLISH -> directions.publish(speakers, framing);
            case RESPOND -> {
                speakers.turn(step, facing);
                synthesis.respond(step, speakers.tile(step), facing, itdScale, responses);
                matrix.add(step, speakers.tile(step), responses, keep);
            }
            case APPLY -> matrix.apply(step, speakers.tile(step), re, im);
            case CORRECT -> synthesis.correct(step, re, im, first);
            default -> play(step);
        }
    }

    private void transform(int channel) {
        input.read(channel, start, frame);
        for (int i = 0; i < frame.length; i++) {
            frame[i] *= window[i];
        }
        fft.forward(frame, 0, re[0], im[0]);
        Arrays.fill(re[0], framing.bins(), re[0].length, 0);
        Arrays.fill(im[0], framing.bins(), im[0].length, 0);
        speakers.load(channel, re[0], im[0]);
    }

    private void play(int channel) {
        long time = start + framing.latencyFrames();
        fft.inverse(re[channel], im[channel], frame, 0);
        output.read(channel, time, overlap);
        for (int i = 0; i < frame.length; i++) {
            overlap[i] += frame[i] * window[i];
        }
        output.store(channel, time, overlap);
    }
}
