package tragus.graph;

import tragus.dsp.Timing;

/** A gain that eases between 0 and 1, a block at a time. */
final class Gate {
    private static final double FADE_SECONDS = 0.03;

    private final int fadeBlocks;
    private int openBlocks;
    private float start;
    private float end;

    Gate(int rateHz) {
        fadeBlocks = (int) Math.ceil(FADE_SECONDS * rateHz / Timing.BLOCK_FRAMES);
    }

    void jump(boolean open) {
        openBlocks = open ? fadeBlocks : 0;
        end = open ? 1 : 0;
        start = end;
    }

    /** Starts a block. */
    void move(boolean open) {
        openBlocks = Math.max(0, Math.min(fadeBlocks, openBlocks + (open ? 1 : -1)));
        float part = (float) openBlocks / fadeBlocks;
        start = end;
        end = part * part * (3 - 2 * part);
    }

    float start() {
        return start;
    }

    float end() {
        return end;
    }

    /** The change in each frame of this block. */
    float step() {
        return (end - start) / Timing.BLOCK_FRAMES;
    }

    boolean shut() {
        return start == 0 && end == 0;
    }
}
