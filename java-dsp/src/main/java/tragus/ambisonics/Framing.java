package tragus.ambisonics;

import tragus.kernel.TileKernels;

/** The parametric decoder's frames, which overlap by half. Lengths are in sample frames. */
public record Framing(int rateHz, int length) {
    private static final int REFERENCE_RATE_HZ = 48_000;
    private static final int MIN_LENGTH = 256;

    /** The power of two that lasts most nearly as long as {@code lengthAt48k} does at 48 kHz. */
    public static Framing scaled(int rateHz, int lengthAt48k) {
        double ideal = (double) lengthAt48k * rateHz / REFERENCE_RATE_HZ;
        return new Framing(rateHz, Math.max(MIN_LENGTH, Integer.highestOneBit((int) (ideal * Math.sqrt(2)))));
    }

    /** A frame must arrive whole, and its work is then spread over one hop. */
    public int latencyFrames() {
        return length + hop();
    }

    int hop() {
        return length / 2;
    }

    int bins() {
        return length / 2 + 1;
    }

    double binHz() {
        return (double) rateHz / length;
    }

    int tiles() {
        return length / 2 / TileKernels.BINS + 1;
    }

    int paddedBins() {
        return tiles() * TileKernels.BINS;
    }
}
