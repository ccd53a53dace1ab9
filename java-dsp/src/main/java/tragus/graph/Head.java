package tragus.graph;

import tragus.dsp.Timing;
import tragus.geometry.HeadPose;
import tragus.settings.MixParameters;
import tragus.tracking.Rotation;

/** The pose that every renderer of one graph sees: Yaw, Pitch and Roll turn the seat, and a tracker the head upon it. */
final class Head {
    // Two of these in series round off a tracker's steps, and are half way there after 4 ms.
    private static final double POLE_SECONDS = 0.0025;

    private final HeadPose pose = new HeadPose();
    private final Controls controls;
    private final Control yaw;
    private final Control pitch;
    private final Control roll;
    private final double glide;
    private final Rotation straight = new Rotation();
    private final Rotation first = new Rotation();
    private final Rotation second = new Rotation();
    private final Rotation composed = new Rotation();
    private Rotation tracked = straight;
    private Rotation reached = straight;
    private boolean turned;

    Head(int rateHz, Controls controls) {
        this.controls = controls;
        yaw = controls.of(MixParameters.YAW);
        pitch = controls.of(MixParameters.PITCH);
        roll = controls.of(MixParameters.ROLL);
        glide = 1 - Math.exp(-Timing.BLOCK_FRAMES / (POLE_SECONDS * rateHz));
        // Links the inverse trigonometry now, as its first use allocates.
        compose();
    }

    HeadPose pose() {
        return pose;
    }

    void track(Rotation next) {
        tracked = next;
    }

    void update(boolean offline) {
        Rotation goal = offline ? straight : tracked;
        boolean gliding = goal != reached;
        if (gliding) {
            approach(goal, offline || controls.fresh());
        }
        if (!gliding && !controls.fresh() && !yaw.moving() && !pitch.moving() && !roll.moving()) {
            return;
        }
        if (turned) {
            compose();
        } else {
            pose.setDegrees(yaw.value(), pitch.value(), roll.value());
        }
    }

    private void approach(Rotation goal, boolean atOnce) {
        first.approach(goal, glide);
        second.approach(first, glide);
        boolean arrived = atOnce || (first.isCloseTo(goal) && second.isCloseTo(goal));
        if (arrived) {
            first.set(goal);
            second.set(goal);
        }
        reached = arrived ? goal : second;
        turned = !arrived || !goal.isCloseTo(straight);
    }

    private void compose() {
        composed.setDegrees(yaw.value(), pitch.value(), roll.value()).then(second);
        pose.setDegrees(composed.yawDeg(), composed.pitchDeg(), composed.rollDeg());
    }
}
