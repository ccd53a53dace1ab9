package tragus.ambisonics;

/** Turns a direction into one gain for each output channel. One thread at a time may use an instance. */
public interface Panner {
    /** The group of outputs that are linear in the direction, and so come out of the decoder exact. */
    int EXACT = -1;

    int outputs();

    /** Writes the gains for a unit vector. It does not allocate. */
    void pan(double x, double y, double z, float[] gains);

    /** Outputs come in runs, numbered from 0, within each of which the squared gains sum to 1 for any direction. */
    int groupOf(int output);
}
