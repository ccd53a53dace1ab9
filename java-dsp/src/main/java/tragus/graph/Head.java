package tragus.graph;

import tragus.geometry.HeadPose;
import tragus.settings.MixParameters;

/** The pose that every renderer of one graph sees. */
final class Head {
    private final HeadPose pose = new HeadPose();
    private final Controls controls;
    private final Control yaw;
    private final Control pitch;
    private final Control roll;

    Head(Controls controls) {
        this.controls = controls;
        yaw = controls.of(MixParameters.YAW);
        pitch = controls.of(MixParameters.PITCH);
        roll = controls.of(MixParameters.ROLL);
    }

    HeadPose pose() {
        return pose;
    }

    void update() {
        if (controls.fresh() || yaw.moving() || pitch.moving() || roll.moving()) {
            pose.setDegrees(yaw.value(), pitch.value(), roll.value());
        }
    }
}
