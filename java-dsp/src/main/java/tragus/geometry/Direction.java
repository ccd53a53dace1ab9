package tragus.geometry;

/** A unit vector: x forward, y left, z up. Azimuth is positive to the left and elevation upward. */
public record Direction(double x, double y, double z) {
    public static final Direction FRONT = new Direction(1, 0, 0);

    public static Direction ofDegrees(double azimuthDeg, double elevationDeg) {
        double azimuth = Math.toRadians(azimuthDeg);
        double elevation = Math.toRadians(elevationDeg);
        double level = Math.cos(elevation);
        return new Direction(level * Math.cos(azimuth), level * Math.sin(azimuth), Math.sin(elevation));
    }

    /** The direction of any vector; the front for one of no length. */
    public static Direction toward(double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        return length > 0 ? new Direction(x / length, y / length, z / length) : FRONT;
    }

    /** Point {@code index} of {@code count} that cover the sphere almost evenly, on a Fibonacci spiral. */
    public static Direction spread(int index, int count) {
        double z = 1 - (2 * index + 1.0) / count;
        double azimuth = index * Math.PI * (3 - Math.sqrt(5));
        double level = Math.sqrt(1 - z * z);
        return new Direction(level * Math.cos(azimuth), level * Math.sin(azimuth), z);
    }

    public double azimuthDeg() {
        return Math.toDegrees(Math.atan2(y, x));
    }

    public double elevationDeg() {
        return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }

    /** The cosine of the angle to {@code other}. */
    public double dot(Direction other) {
        return x * other.x + y * other.y + z * other.z;
    }

    public Direction mirrored() {
        return new Direction(x, -y, z);
    }
}
