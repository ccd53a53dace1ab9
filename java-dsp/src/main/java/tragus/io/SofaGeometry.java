package tragus.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;
import tragus.io.SofaPoints.Point;

/** Works out from a SOFA file's listener, source and emitters where each response comes from. */
final class SofaGeometry {
    private static final String CARTESIAN = "cartesian";
    private static final double SAME_AXIS_COSINE = Math.cos(Math.toRadians(0.01));

    /**
     * Where one pair of responses was measured.
     *
     * @param direction of the source from the head
     * @param place of the source from a head at rest
     * @param metres to the source; 0 if the file does not say
     * @param seat where the listener was
     */
    record Spot(int measurement, int emitter, Direction direction, Direction place, double metres, Point seat) {}

    /** Axes that look along a view. */
    private record Frame(Point forward, Point left, Point up) {
        static Frame of(Point view, Point roughlyUp) {
            Point forward = view.length() > 0 ? view.unit() : Point.FORWARD;
            // Files leave the default up in place even where the view is along it.
            for (Point up : List.of(roughlyUp, Point.UP, Point.ORIGIN.plus(Point.FORWARD, -forward.z()))) {
                if (up.length() > 0 && Math.abs(up.unit().dot(forward)) < SAME_AXIS_COSINE) {
                    Point left = up.cross(forward).unit();
                    return new Frame(forward, left, forward.cross(left));
                }
            }
            throw new IllegalStateException("no up for " + view);
        }

        Point toLocal(Point global) {
            return new Point(global.dot(forward), global.dot(left), global.dot(up));
        }

        Point toGlobal(Point local) {
            return Point.ORIGIN.plus(forward, local.x()).plus(left, local.y()).plus(up, local.z());
        }

        boolean isLike(Frame other) {
            return forward.dot(other.forward) > SAME_AXIS_COSINE && up.dot(other.up) > SAME_AXIS_COSINE;
        }
    }

    private final SofaFile file;
    private final int measurements;

    private SofaGeometry(SofaFile file, int measurements) {
        this.file = file;
        this.measurements = measurements;
    }

    /** Leaves out the responses whose source has no position. */
    static List<Spot> spots(SofaFile file, int measurements, int emitters) {
        return new SofaGeometry(file, measurements).spots(emitters);
    }

    private List<Spot> spots(int emitters) {
        boolean simple =
                file.conventionHas("simplefreefield") || file.convention().isEmpty();
        SofaPoints sources = SofaPoints.find(file, "SourcePosition", measurements, simple ? "spherical" : CARTESIAN)
                .orElseThrow(() -> new BadInputException("has no SourcePosition"));
        // In the simple conventions, angles are taken from the listener wherever that is said to be.
        Optional<SofaPoints> seats = simple && sources.isSpherical()
                ? Optional.empty()
                : SofaPoints.find(file, "ListenerPosition", measurements, CARTESIAN);
        Optional<SofaPoints> offsets = simple && emitters == 1
                ? Optional.empty()
                : SofaPoints.find(file, "EmitterPosition", emitters, CARTESIAN);
        List<Frame> heads = frames("Listener");
        List<Frame> stands = offsets.isPresent() ? frames("Source") : heads;
        Optional<Frame> rest = restingHead(heads);
        List<Spot> spots = new ArrayList<>();
        for (int m = 0; m < measurements; m++) {
            Point seat = located(pointOr(seats, m, m, Point.ORIGIN));
            Optional<Point> source = sources.at(m, m);
            for (int e = 0; e < emitters && source.isPresent(); e++) {
                Point offset = stands.get(m).toGlobal(pointOr(offsets, e, m, Point.ORIGIN));
                // A point of no radius still has angles, which count only where nothing else gives a direction.
                Point path = located(source.get()).plus(located(offset), 1).plus(seat, -1);
                double metres = path.length();
                path = metres > 0 ? path : emitters > 1 ? offset : source.get();
                Direction direction = heads.get(m).toLocal(path).direction();
                Direction place = rest.isPresent() ? rest.get().toLocal(path).direction() : direction;
                spots.add(new Spot(m, e, direction, place, metres, seat));
            }
        }
        return spots;
    }

    private static Point located(Point point) {
        return point.length() > 2 * SofaPoints.NO_RADIUS_METRES ? point : Point.ORIGIN;
    }

    private List<Frame> frames(String owner) {
        Optional<SofaPoints> views = SofaPoints.find(file, owner + "View", measurements, CARTESIAN);
        Optional<SofaPoints> ups = SofaPoints.find(file, owner + "Up", measurements, upType(owner, views));
        return IntStream.range(0, measurements)
                .mapToObj(m -> Frame.of(pointOr(views, m, m, Point.FORWARD), pointOr(ups, m, m, Point.UP)))
                .toList();
    }

    /** An up shares its view's type, but many files keep the default of (0, 0, 1) beside a spherical view. */
    private String upType(String owner, Optional<SofaPoints> views) {
        boolean spherical = views.filter(SofaPoints::isSpherical).isPresent();
        boolean asDefault = SofaPoints.find(file, owner + "Up", measurements, CARTESIAN)
                .flatMap(ups -> ups.at(0, 0))
                .filter(up -> up.x() == 0 && up.y() == 0)
                .isPresent();
        return spherical && !asDefault ? "spherical" : CARTESIAN;
    }

    /** Where the head turns, it rests along the room's axis nearest the middle of its turn; along x for a circle. */
    private static Optional<Frame> restingHead(List<Frame> heads) {
        if (heads.stream().allMatch(heads.get(0)::isLike)) {
            return Optional.empty();
        }
        Point mean = Point.ORIGIN;
        for (Frame head : heads) {
            mean = mean.plus(head.forward, 1.0 / heads.size());
        }
        Point axis = Math.hypot(mean.x(), mean.y()) < 0.2
                ? Point.FORWARD
                : Math.abs(mean.y()) > 1.01 * Math.abs(mean.x())
                        ? new Point(0, mean.y(), 0)
                        : new Point(mean.x(), 0, 0);
        return Optional.of(Frame.of(axis, Point.UP));
    }

    private static Point pointOr(Optional<SofaPoints> points, int index, int measurement, Point otherwise) {
        return points.flatMap(list -> list.at(index, measurement)).orElse(otherwise);
    }
}
