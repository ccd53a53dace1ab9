package tragus.hrtf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tragus.geometry.Direction;
import tragus.hrtf.Hrtf.Entry;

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
                fills.add(standIns(candidate, measured));
            }
        }
        return fills;
    }

    /** Appends an entry for each of the fills to the measured entries. */
    static void fill(List<Entry> entries, List<Fill> fills) {
        double itdSlope = itdSlope(entries);
        for (Fill fill : fills) {
            entries.add(blend(fill, entries, itdSlope));
        }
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

    private static Fill standIns(Direction direction, List<Direction> measured) {
        double[] distances = measured.stream()
                .mapToDouble(other -> squaredDistance(other, direction.x(), direction.y(), direction.z()))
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

    /** Between two unit vectors, as a listener would rate it. It allocates nothing. */
    static double squaredDistance(Direction a, double x, double y, double z) {
        double lateral = a.y() - y;
        return 2 - 2 * (a.x() * x + a.y() * y + a.z() * z) + (LATERAL_WEIGHT - 1) * lateral * lateral;
    }

    // Woodworth's ITD of a sphere, but for its size.
    static double itdShape(Direction direction) {
        return direction.y() + Math.asin(Math.max(-1, Math.min(1, direction.y())));
    }

    private static double itdSlope(List<Entry> entries) {
        double product = 0;
        double square = 1e-3;
        for (Entry entry : entries) {
            product += entry.itdSeconds() * itdShape(entry.direction());
            square += Math.pow(itdShape(entry.direction()), 2);
        }
        return product / square;
    }

    private static Entry blend(Fill fill, List<Entry> entries, double itdSlope) {
        float[][] ears = new float[2][entries.get(0).ears()[0].length];
        double itdSeconds = itdSlope * itdShape(fill.direction());
        for (int j = 0; j < fill.sources().length; j++) {
            Entry source = entries.get(fill.sources()[j]);
            double weight = fill.weights()[j];
            itdSeconds += weight * (source.itdSeconds() - itdSlope * itdShape(source.direction()));
            for (int ear = 0; ear < 2; ear++) {
                for (int i = 0; i < ears[ear].length; i++) {
                    ears[ear][i] += (float) (weight * source.ears()[ear][i]);
                }
            }
        }
        return new Entry(fill.direction(), ears, (float) itdSeconds);
    }
}
