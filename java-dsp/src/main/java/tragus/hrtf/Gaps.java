package tragus.hrtf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tragus.geometry.Direction;

/** Finds the parts of the sphere that a set leaves unmeasured, and the measurements that can stand in for them. */
final class Gaps {
    private static final int CANDIDATES = 200;
    private static final double WIDEST_GAP_COSINE = Math.cos(Math.toRadians(18));
    private static final int STAND_INS = 4;
    // Directions equally far to the side share their interaural cues, so that distance counts most.
    private static final double LATERAL_WEIGHT = 9;

    /** A direction to be made from the measurements {@code sources}, whose {@code weights} sum to 1. */
    record Fill(Direction direction, int[] sources, double[] weights) {}

    private Gaps() {}

    static List<Fill> of(List<Direction> measured) {
        List<Fill> fills = new ArrayList<>();
        for (Direction candidate : candidates()) {
            if (measured.stream().noneMatch(direction -> direction.dot(candidate) > WIDEST_GAP_COSINE)) {
                fills.add(fill(candidate, measured));
            }
        }
        return fills;
    }

    // In mirrored pairs, and round the median plane.
    private static List<Direction> candidates() {
        List<Direction> candidates = new ArrayList<>();
        for (int i = 0; i < CANDIDATES / 2; i++) {
            Direction spiral = Direction.spread(i, CANDIDATES);
            Direction left = new Direction(spiral.x(), spiral.z(), spiral.y());
            if (left.y() > 0.1) {
                candidates.add(left);
                candidates.add(left.mirrored());
            }
        }
        for (int elevationDeg = 0; elevationDeg < 360; elevationDeg += 15) {
            candidates.add(Direction.ofDegrees(0, elevationDeg));
        }
        return candidates;
    }

    private static Fill fill(Direction direction, List<Direction> measured) {
        double[] distances = measured.stream()
                .mapToDouble(other -> squaredDistance(direction, other))
                .toArray();
        // Ties are all taken, so that a symmetric set stays symmetric.
        double reach =
                1.001 * Arrays.stream(distances).sorted().limit(STAND_INS).max().orElseThrow();
        int[] nearest = IntStream.range(0, distances.length)
                .filter(i -> distances[i] <= reach)
                .toArray();
        double[] weights = new double[nearest.length];
        double sum = 0;
        for (int i = 0; i < nearest.length; i++) {
            weights[i] = Math.pow(distances[nearest[i]], -2);
            sum += weights[i];
        }
        for (int i = 0; i < nearest.length; i++) {
            weights[i] /= sum;
        }
        return new Fill(direction, nearest, weights);
    }

    private static double squaredDistance(Direction a, Direction b) {
        double lateral = a.y() - b.y();
        return 2 - 2 * a.dot(b) + (LATERAL_WEIGHT - 1) * lateral * lateral;
    }
}
