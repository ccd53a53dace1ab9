package tragus.hrtf;

import java.util.List;
import tragus.geometry.Direction;

/**
 * Pairs of ear responses as a file holds them: at its rate and level, with their onsets, all of one length.
 *
 * @param name the file's name, for messages
 */
public record Measurements(String name, double rateHz, List<Pair> pairs) {
    /**
     * One measurement.
     *
     * @param direction of the source, as seen from the head
     * @param ears the left response, then the right
     * @param delaysSeconds to be added to the left and the right response
     */
    public record Pair(Direction direction, float[][] ears, double[] delaysSeconds) {}
}
