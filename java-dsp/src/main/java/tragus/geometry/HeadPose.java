package tragus.geometry;

/** The head's orientation in the room. Mutable, so that the audio thread can turn it without allocating. */
public final class HeadPose {
    // The head's forward, left and up axes, in room coordinates.
    private final double[] axes = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    private int revision;

    /** Positive is a turn to the left, nose up and right ear down, applied in that order about the moving axes. */
    public void setDegrees(double yawDeg, double pitchDeg, double rollDeg) {
        double cy = Math.cos(Math.toRadians(yawDeg));
        double sy = Math.sin(Math.toRadians(yawDeg));
        double cp = Math.cos(Math.toRadians(pitchDeg));
        double sp = Math.sin(Math.toRadians(pitchDeg));
        double cr = Math.cos(Math.toRadians(rollDeg));
        double sr = Math.sin(Math.toRadians(rollDeg));
        axes[0] = cy * cp;
        axes[1] = sy * cp;
        axes[2] = sp;
        axes[3] = -sy * cr - cy * sp * sr;
        axes[4] = cy * cr - sy * sp * sr;
        axes[5] = cp * sr;
        axes[6] = sy * sr - cy * sp * cr;
        axes[7] = -cy * sr - sy * sp * cr;
        axes[8] = cp * cr;
        revision++;
    }

    /** Differs from its last value whenever the pose has been set since. */
    public int revision() {
        return revision;
    }

    /** The forward part of a room vector, as seen from the head. */
    public double forward(double x, double y, double z) {
        return axes[0] * x + axes[1] * y + axes[2] * z;
    }

    /** The leftward part of a room vector, as seen from the head. */
    public double left(double x, double y, double z) {
        return axes[3] * x + axes[4] * y + axes[5] * z;
    }

    /** The upward part of a room vector, as seen from the head. */
    public double up(double x, double y, double z) {
        return axes[6] * x + axes[7] * y + axes[8] * z;
    }
}
