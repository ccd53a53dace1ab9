package tragus.hrtf;

import java.util.List;
import tragus.geometry.Direction;

/**
 * Pairs of ear responses as a file holds them: at its rate and level, with their onsets, all of one length.
 *
 * @param name the file's name, for messages
 * @param notes what the reader left out or assumed, in words for the user
 */
public record Measurements(String name, double rateHz, List<Pair> pairs, List<String> notes) {
    public Measurements(String name, double rateHz, List<Pair> pairs) {
        this(name, rateHz, pairs, List.of());
    }

    /** With left and right exchanged in every direction and place; the ears stay as they are. */
    Measurements mirrored() {
        List<Pair> images = pairs.stream()
                .map(pair -> new Pair(pair.direction.mirrored(), pair.ears, pair.delaysSeconds, pair.place.mirrored()))
                .toList();
        return new Measurements(name, rateHz, images, notes);
    }

    /**
     * One measurement.
     *
     * @param direction of the source, as seen from the head
     * @param ears the left response, then the right
     * @param delaysSeconds to be added to the left and the right response
     * @param place of the source in the room, as seen by a head at rest. In a set measured by turning the head, the
     *     pairs of one loudspeaker have equal places; in any other it is the direction.
     */
    public record Pair(Direction direction, float[][] ears, double[] delaysSeconds, Direction place) {
        public Pair(Direction direction, float[][] ears, double[] delaysSeconds) {
            this(direction, ears, delaysSeconds, direction);
        }
    }
}
