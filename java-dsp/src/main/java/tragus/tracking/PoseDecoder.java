package tragus.tracking;

import java.util.List;
import tragus.tracking.TrackerSettings.Axis;

/** Follows one sender's messages to the head's pose. Angles and quaternion parts may come together or one by one. */
final class PoseDecoder {
    private static final List<String> ANGLES = List.of("yaw", "pitch", "roll");
    private static final List<String> QUATERNION_PARTS = List.of("qw", "qx", "qy", "qz");
    // A quaternion this short has no direction to trust.
    private static final double MIN_SQUARED_LENGTH = 1e-6;

    private final Convention convention;
    private final double[] anglesDeg = new double[3];
    private final double[] centreDeg = new double[3];
    private final double[] quaternion = {1, 0, 0, 0};
    private boolean quaternionChanged;

    PoseDecoder(Convention convention) {
        this.convention = convention;
    }

    /** Takes over the pose and the centre of a decoder that has followed the same sender for longer. */
    void copy(PoseDecoder other) {
        System.arraycopy(other.anglesDeg, 0, anglesDeg, 0, anglesDeg.length);
        System.arraycopy(other.centreDeg, 0, centreDeg, 0, centreDeg.length);
        System.arraycopy(other.quaternion, 0, quaternion, 0, quaternion.length);
    }

    /** Returns whether the message belongs to the convention. */
    boolean accept(Message message) {
        if (!message.address().startsWith(convention.prefix())) {
            return false;
        }
        String name = message.address().substring(convention.prefix().length());
        if (message.count() == 3 && (name.equals("ypr") || convention == Convention.OPENTRACK)) {
            return takeAngles(0, message);
        }
        if (message.count() == 1 && ANGLES.contains(name)) {
            return takeAngles(ANGLES.indexOf(name), message);
        }
        if (convention != Convention.IEM) {
            return false;
        }
        if (message.count() == 4 && name.equals("quaternions")) {
            return takeQuaternion(0, message);
        }
        return message.count() == 1
                && QUATERNION_PARTS.contains(name)
                && takeQuaternion(QUATERNION_PARTS.indexOf(name), message);
    }

    /** Makes the present pose straight ahead. */
    void recentre() {
        settleQuaternion();
        System.arraycopy(anglesDeg, 0, centreDeg, 0, centreDeg.length);
    }

    /** The pose as seen from the centre. Inversion corrects the sender, so it comes first. */
    Rotation pose(TrackerSettings settings) {
        settleQuaternion();
        return corrected(centreDeg, settings).invert().then(corrected(anglesDeg, settings));
    }

    private boolean takeAngles(int firstAxis, Message message) {
        for (int i = 0; i < message.count(); i++) {
            anglesDeg[firstAxis + i] = convention.sign(firstAxis + i) * message.number(i);
        }
        return true;
    }

    private boolean takeQuaternion(int firstPart, Message message) {
        for (int i = 0; i < message.count(); i++) {
            quaternion[firstPart + i] = message.number(i);
        }
        quaternionChanged = true;
        return true;
    }

    private void settleQuaternion() {
        double[] q = quaternion;
        if (quaternionChanged && q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3] > MIN_SQUARED_LENGTH) {
            // The sender turns the scene, which is the head's turn undone.
            Rotation head = new Rotation().set(q[0], q[1], q[2], q[3]).invert();
            anglesDeg[0] = head.yawDeg();
            anglesDeg[1] = head.pitchDeg();
            anglesDeg[2] = head.rollDeg();
        }
        quaternionChanged = false;
    }

    private static Rotation corrected(double[] degrees, TrackerSettings settings) {
        return new Rotation()
                .setDegrees(
                        settings.inverted().contains(Axis.YAW) ? -degrees[0] : degrees[0],
                        settings.inverted().contains(Axis.PITCH) ? -degrees[1] : degrees[1],
                        settings.inverted().contains(Axis.ROLL) ? -degrees[2] : degrees[2]);
    }
}
