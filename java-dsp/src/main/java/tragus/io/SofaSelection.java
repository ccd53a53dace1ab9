package tragus.io;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import tragus.geometry.Direction;
import tragus.io.SofaGeometry.Spot;

/** Chooses which of a file's measurements to use: one seat, one radius, and each direction once. */
final class SofaSelection {
    /** The default distance of a bed's loudspeakers. */
    private static final double WANTED_METRES = 1.5;

    private static final double SAME_SEAT_METRES = 0.15;
    private static final double SAME_RADIUS_RATIO = 1.04;

    /** Directions that agree to about 0.006 degrees are one. */
    private static final double DIRECTION_STEPS = 1e4;

    private SofaSelection() {}

    /** Adds to {@code notes} what it leaves out. */
    static List<Spot> choose(List<Spot> all, List<String> notes) {
        List<Spot> spots = oneRadius(oneSeat(all, notes), notes);
        Map<List<Long>, Spot> byDirection = new LinkedHashMap<>();
        for (Spot spot : spots) {
            byDirection.merge(key(spot), spot, (first, next) -> miss(next) < miss(first) ? next : first);
        }
        if (byDirection.size() < spots.size()) {
            notes.add("leaving out " + (spots.size() - byDirection.size()) + " measurements that repeat a direction");
        }
        return List.copyOf(byDirection.values());
    }

    private static List<Spot> oneSeat(List<Spot> spots, List<String> notes) {
        Map<List<Long>, List<Spot>> bySeat = spots.stream()
                .collect(Collectors.groupingBy(
                        spot -> List.of(
                                Math.round(spot.seat().x() / SAME_SEAT_METRES),
                                Math.round(spot.seat().y() / SAME_SEAT_METRES),
                                Math.round(spot.seat().z() / SAME_SEAT_METRES)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<Spot> fullest = bySeat.values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElse(spots);
        // With one response to a seat, the listener was moved instead of the source.
        if (fullest.size() < 2) {
            return spots;
        }
        List<Spot> near = spots.stream()
                .filter(spot -> spot.seat().plus(fullest.get(0).seat(), -1).length() < 2 * SAME_SEAT_METRES)
                .toList();
        if (near.size() < spots.size()) {
            notes.add("using the " + near.size() + " of its " + spots.size() + " measurements that share one seat");
        }
        return near;
    }

    /** Loudspeakers at unequal distances are all kept: a set has several radii only if directions recur on them. */
    private static List<Spot> oneRadius(List<Spot> spots, List<String> notes) {
        Map<List<Long>, Spot> first = new HashMap<>();
        Map<List<Long>, Spot> nearest = new HashMap<>();
        for (Spot spot : spots.stream().filter(spot -> spot.metres() > 0).toList()) {
            Spot earlier = first.putIfAbsent(key(spot), spot);
            if (earlier != null && !isSameRadius(earlier, spot)) {
                Spot best = nearest.getOrDefault(key(spot), earlier);
                nearest.put(key(spot), miss(spot) < miss(best) ? spot : best);
            }
        }
        if (nearest.isEmpty()) {
            return spots;
        }
        Spot chosen = nearest.values().stream()
                .sorted(Comparator.comparingDouble(Spot::metres))
                .toList()
                .get(nearest.size() / 2);
        List<Spot> shell = spots.stream()
                .filter(spot -> spot.metres() == 0 || isSameRadius(spot, chosen))
                .toList();
        // A few extra measurements along one line are no sphere.
        if (4 * shell.size() < first.size()) {
            return spots;
        }
        notes.add(String.format(Locale.ROOT, "it has several radii; using %.2f m", chosen.metres()));
        return shell;
    }

    private static boolean isSameRadius(Spot one, Spot other) {
        return Math.max(one.metres(), other.metres()) < SAME_RADIUS_RATIO * Math.min(one.metres(), other.metres());
    }

    private static double miss(Spot spot) {
        return Math.abs(Math.log(spot.metres() / WANTED_METRES));
    }

    private static List<Long> key(Spot spot) {
        Direction direction = spot.direction();
        Direction place = spot.place();
        return List.of(
                step(direction.x()),
                step(direction.y()),
                step(direction.z()),
                step(place.x()),
                step(place.y()),
                step(place.z()));
    }

    private static long step(double coordinate) {
        return Math.round(coordinate * DIRECTION_STEPS);
    }
}
