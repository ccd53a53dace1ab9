package tragus.ambisonics;

/** What the parametric decoder's virtual speakers play into: two ears, or the channels of a {@link Panner}. */
interface Synthesis {
    int outputs();

    /** Roughly what {@link #respond} takes for each bin, to share the work out evenly. */
    int costNanos();

    /** Whether responses have an imaginary part. */
    boolean complex();

    /**
     * Writes the responses of one tile's speakers, laid out as {@link SmoothMatrix#add} reads them.
     *
     * @param facing the speakers' directions as the head sees them: their rows of x, then of y, then of z
     */
    void respond(int index, float[] tile, float[] facing, float itdScale, float[] responses);

    /**
     * Corrects one output's spectrum, once all are whole. Outputs come in order.
     *
     * @param first whether to forget all earlier frames
     */
    void correct(int output, float[][] re, float[][] im, boolean first);
}
