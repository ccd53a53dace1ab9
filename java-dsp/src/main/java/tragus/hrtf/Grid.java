package tragus.hrtf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements.Pair;

/** Chooses which measurements of a set to use: none twice, no more than a listener can tell apart, and on both sides. */
final class Grid {
    /** Directions closer than this count as one. */
    static final double SAME_DEG = 0.09;

    private static final int MOST_UNTHINNED = 4096;
    // Leaves about 3500 directions on a whole sphere, and every third degree of a ring.
    private static final double THINNED_DEG = 2.9;
    private static final double UNMEASURED_DEG = 25;
    private static final double ON_PLANE = 1e-4;

    private final double cellSize;
    private final double nearCosine;
    private final Map<Long, List<Direction>> cells = new HashMap<>();

    private Grid(double nearDeg) {
        cellSize = Math.toRadians(nearDeg);
        nearCosine = Math.cos(cellSize);
    }

    /** Of pairs that lie too close together, the first is kept. */
    static List<Pair> thinned(List<Pair> pairs) {
        List<Pair> distinct = apart(List.of(), pairs, SAME_DEG);
        if (distinct.size() <= MOST_UNTHINNED) {
            return distinct;
        }
        // The horizon and the median plane go first, since that is where sources are usually put.
        distinct.sort(
                Comparator.comparing((Pair pair) -> Math.abs(pair.direction().z()) > ON_PLANE)
                        .thenComparing(pair -> Math.abs(pair.direction().y()) > ON_PLANE));
        return apart(List.of(), distinct, THINNED_DEG);
    }

    /** All of {@code first}, and then each of {@code others} that lies at least {@code deg} from all before it. */
    static List<Pair> apart(List<Pair> first, List<Pair> others, double deg) {
        Grid grid = of(first, deg);
        List<Pair> kept = new ArrayList<>(first);
        for (Pair pair : others) {
            if (!grid.hasNear(pair.direction())) {
                grid.add(pair.direction());
                kept.add(pair);
            }
        }
        return kept;
    }

    /** Where only one side of the head was measured, its image with the ears exchanged stands in for the other. */
    static List<Pair> onBothSides(List<Pair> pairs) {
        Grid grid = of(pairs, UNMEASURED_DEG);
        List<Pair> all = new ArrayList<>(pairs);
        for (Pair pair : pairs) {
            if (!grid.hasNear(pair.direction().mirrored())) {
                all.add(new Pair(
                        pair.direction().mirrored(),
                        new float[][] {pair.ears()[1], pair.ears()[0]},
                        new double[] {pair.delaysSeconds()[1], pair.delaysSeconds()[0]},
                        pair.place().mirrored()));
            }
        }
        return all;
    }

    /** Up to {@code most} of the items, evenly from the first to the last. */
    static <T> List<T> sample(List<T> items, int most) {
        int count = Math.min(most, items.size());
        List<T> some = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            some.add(items.get((int) ((i + 0.5) * items.size() / count)));
        }
        return some;
    }

    private static Grid of(List<Pair> pairs, double nearDeg) {
        Grid grid = new Grid(nearDeg);
        pairs.forEach(pair -> grid.add(pair.direction()));
        return grid;
    }

    private void add(Direction direction) {
        cells.computeIfAbsent(cell(direction, 0, 0, 0), key -> new ArrayList<>())
                .add(direction);
    }

    private boolean hasNear(Direction direction) {
        // From the direction's own cell outward.
        for (int i = 13; i < 13 + 27; i++) {
            List<Direction> others = cells.get(cell(direction, i % 3 - 1, i / 3 % 3 - 1, i / 9 % 3 - 1));
            for (int k = 0; others != null && k < others.size(); k++) {
                if (others.get(k).dot(direction) > nearCosine) {
                    return true;
                }
            }
        }
        return false;
    }

    private long cell(Direction direction, int dx, int dy, int dz) {
        return ((index(direction.x()) + dx) * 1931 + index(direction.y()) + dy) * 1931 + index(direction.z()) + dz;
    }

    private long index(double coordinate) {
        return (long) ((coordinate + 1) / cellSize) + 1;
    }
}
