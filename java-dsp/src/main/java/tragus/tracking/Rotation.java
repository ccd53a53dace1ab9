package tragus.tracking;

/**
 * A rotation, as a unit quaternion about x forward, y left and z up. Mutable, so that the audio thread can compose and
 * glide without allocating.
 */
public final class Rotation {
    // Nearer to straight up or down than this, yaw and roll cannot be told apart.
    private static final double POLE = 1 - 1e-12;

    private double w = 1;
    private double x;
    private double y;
    private double z;

    /** Takes a head's angles: a turn to the left, nose up and right ear down, in that order about the moving axes. */
    public Rotation setDegrees(double yawDeg, double pitchDeg, double rollDeg) {
        double cy = Math.cos(Math.toRadians(yawDeg) / 2);
        double sy = Math.sin(Math.toRadians(yawDeg) / 2);
        double cp = Math.cos(Math.toRadians(pitchDeg) / 2);
        // Raising the nose is a negative turn about the leftward axis.
        double sp = -Math.sin(Math.toRadians(pitchDeg) / 2);
        double cr = Math.cos(Math.toRadians(rollDeg) / 2);
        double sr = Math.sin(Math.toRadians(rollDeg) / 2);
        return set(
                cy * cp * cr + sy * sp * sr,
                cy * cp * sr - sy * sp * cr,
                cy * sp * cr + sy * cp * sr,
                sy * cp * cr - cy * sp * sr);
    }

    /** Takes a quaternion of any length but zero. */
    Rotation set(double w, double x, double y, double z) {
        double length = Math.sqrt(w * w + x * x + y * y + z * z);
        this.w = w / length;
        this.x = x / length;
        this.y = y / length;
        this.z = z / length;
        return this;
    }

    public Rotation set(Rotation other) {
        w = other.w;
        x = other.x;
        y = other.y;
        z = other.z;
        return this;
    }

    Rotation invert() {
        return set(w, -x, -y, -z);
    }

    /** Goes on to turn by {@code next}, about the axes as they now lie. */
    public Rotation then(Rotation next) {
        return set(
                w * next.w - x * next.x - y * next.y - z * next.z,
                w * next.x + x * next.w + y * next.z - z * next.y,
                w * next.y - x * next.z + y * next.w + z * next.x,
                w * next.z + x * next.y - y * next.x + z * next.w);
    }

    /** Covers about {@code fraction} of the shorter way to {@code target}. */
    public void approach(Rotation target, double fraction) {
        double pull = dot(target) < 0 ? -fraction : fraction;
        double keep = 1 - fraction;
        set(
                keep * w + pull * target.w,
                keep * x + pull * target.x,
                keep * y + pull * target.y,
                keep * z + pull * target.z);
    }

    /** Whether the two differ by less than a thousandth of a degree. */
    public boolean isCloseTo(Rotation other) {
        return Math.abs(dot(other)) > 1 - 3e-11;
    }

    public double yawDeg() {
        return Math.abs(noseHeight()) > POLE
                ? Math.toDegrees(Math.atan2(2 * (w * z - x * y), 1 - 2 * (x * x + z * z)))
                : Math.toDegrees(Math.atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)));
    }

    public double pitchDeg() {
        return Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, noseHeight()))));
    }

    public double rollDeg() {
        return Math.abs(noseHeight()) > POLE
                ? 0
                : Math.toDegrees(Math.atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)));
    }

    private double noseHeight() {
        return 2 * (x * z - w * y);
    }

    private double dot(Rotation other) {
        return w * other.w + x * other.x + y * other.y + z * other.z;
    }
}
