package tragus.room;

import tragus.dsp.Subbands;

/**
 * What reverberates in the lanes of a {@link SubbandReverb}. In each lane it has two unrelated responses of unit energy,
 * and the lanes of one band differ in nothing but their decay, so that they add up without a seam.
 */
interface SubbandCore {
    /** A change of decay takes this many hops. */
    int FADE_HOPS = 32;

    /**
     * Begins a change of decay, once the last has ended.
     *
     * @param nepersPerHop how fast the amplitude falls in each lane
     */
    void fadeTo(double[] nepersPerHop);

    /** Takes one row of {@link Subbands}, and overwrites a row for each response. */
    void process(float[] row, float[] mid, float[] side);

    /** Falls silent, and ends any change at once. */
    void reset();

    /** The hops from an impulse to the middle of the responses' rise. */
    int onsetHops();
}
