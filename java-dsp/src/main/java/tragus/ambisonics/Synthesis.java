package tragus.ambisonics;

/** What the parametric decoder's virtual speakers play into: two ears, or the channels of a {@link Panner}. */
interface Synthesis {
    int outputs();

    /** Whether responses have an imaginary part. */
    boolean complex();

    /** Writes the responses of one tile's speakers, laid out as {@link SmoothMatrix#add} reads them. */
    void respond(int index, float[] tile, float itdScale, float[] responses);

    /**
     * Corrects one output's spectrum, once all are whole. Outputs come in order.
     *
     * @param first whether to forget all earlier frames
     */
    void correct(int output, float[][] re, float[][] im, boolean first);
}
