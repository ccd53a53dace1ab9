package tragus.io;

import java.util.Locale;
import java.util.Optional;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;

/** One of a SOFA file's lists of positions or views, in whatever coordinates, units and shape it was written. */
final class SofaPoints {
    /** The length given to a point of radius 0, which keeps its angles and counts as a distance unknown. */
    static final double NO_RADIUS_METRES = 1e-6;

    /** A vector in metres. */
    record Point(double x, double y, double z) {
        static final Point ORIGIN = new Point(0, 0, 0);
        static final Point FORWARD = new Point(1, 0, 0);
        static final Point UP = new Point(0, 0, 1);

        Point plus(Point other, double times) {
            return new Point(x + times * other.x, y + times * other.y, z + times * other.z);
        }

        double dot(Point other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Point cross(Point other) {
            return new Point(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
        }

        double length() {
            return Math.sqrt(dot(this));
        }

        Point unit() {
            return ORIGIN.plus(this, 1 / length());
        }

        Direction direction() {
            // Adding zero turns -0.0 into 0.0, so that equal places compare equal.
            return Direction.toward(x + 0.0, y + 0.0, z + 0.0);
        }
    }

    /** netCDF fills what was never written with about 1e37. */
    private static final double MAX_COORDINATE = 1e9;

    private final float[] values;
    private final int count;
    private final int versions;
    private final boolean spherical;
    private final double degreesPerUnit;
    private final double metresPerUnit;

    private SofaPoints(HdfArray array, String name, int expected, String type, String units) {
        values = array.values();
        int[] shape = array.shape();
        boolean transposed = shape.length == 2 && shape[1] != 3;
        if (shape.length > 3 || shape[transposed || shape.length == 1 ? 0 : 1] != 3) {
            throw new BadInputException("its " + name + " does not hold three coordinates for each point");
        }
        count = shape.length == 1 ? 1 : shape[transposed ? 1 : 0];
        // A list written the other way round is laid out like one point that changes with the measurement.
        versions = transposed ? -count : shape.length == 3 ? shape[2] : 1;
        if (count != 1 && count != expected) {
            throw new BadInputException("its " + name + " has " + count + " points where " + expected + " belong");
        }
        spherical = type.isEmpty() ? units.contains("deg") || units.contains("rad") : !type.startsWith("cart");
        degreesPerUnit = units.contains("rad") ? Math.toDegrees(1) : 1;
        metresPerUnit = units.matches(".*(milli|\\bmm\\b).*") ? 1e-3 : units.matches(".*(centi|\\bcm\\b).*") ? 1e-2 : 1;
    }

    /** The list {@code name}, which has one point or {@code expected}; with no type or units, {@code usualType}. */
    static Optional<SofaPoints> find(SofaFile file, String name, int expected, String usualType) {
        return file.find(name).map(array -> {
            String type = array.text("Type").toLowerCase(Locale.ROOT);
            String units = array.text("Units").toLowerCase(Locale.ROOT);
            if (type.contains("harmonic")) {
                throw new BadInputException("holds spherical harmonics; export it as responses for single directions");
            }
            return new SofaPoints(array, name, expected, type.isEmpty() && units.isEmpty() ? usualType : type, units);
        });
    }

    boolean isSpherical() {
        return spherical;
    }

    /** Point {@code index} during a measurement; empty if it is not a number. */
    Optional<Point> at(int index, int measurement) {
        int row = count == 1 ? 0 : index;
        int stride = Math.abs(versions);
        int first = versions < 0 ? row : 3 * row * stride + Math.min(measurement, stride - 1);
        Point raw = new Point(values[first], values[first + stride], values[first + 2 * stride]);
        if (!spherical) {
            return Optional.of(Point.ORIGIN.plus(raw, metresPerUnit)).filter(SofaPoints::isSane);
        }
        Direction toward = Direction.ofDegrees(raw.x * degreesPerUnit, raw.y * degreesPerUnit);
        double radius = raw.z > 0 && raw.z < MAX_COORDINATE ? raw.z * metresPerUnit : NO_RADIUS_METRES;
        return Optional.of(new Point(toward.x() * radius, toward.y() * radius, toward.z() * radius))
                .filter(point -> isSane(new Point(raw.x, raw.y, 0)));
    }

    private static boolean isSane(Point point) {
        return point.length() < MAX_COORDINATE;
    }
}
