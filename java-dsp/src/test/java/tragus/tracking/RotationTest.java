package tragus.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import tragus.geometry.HeadPose;

/** The reference is HeadPose, which works with matrices and shares no code with the quaternions. */
class RotationTest {
    @Test
    void composingEqualsTurningTwice() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] a = random.doubles(3, -180, 180).toArray();
            double[] b = random.doubles(3, -180, 180).toArray();
            double[] source = random.doubles(3, -1, 1).toArray();
            Rotation both =
                    new Rotation().setDegrees(a[0], a[1], a[2]).then(new Rotation().setDegrees(b[0], b[1], b[2]));
            assertThat(seen(source, both.yawDeg(), both.pitchDeg(), both.rollDeg()))
                    .containsExactly(seen(seen(source, a), b), within(1e-9));
        }
    }

    @Test
    void lookingStraightUpOrDownKeepsTheOrientation() {
        double[] source = {0.3, -0.5, 0.8};
        for (double pitchDeg : new double[] {90, -90}) {
            Rotation pole = new Rotation().setDegrees(40, pitchDeg, 25);
            // The arcsine loses half of a double's digits at its ends.
            assertThat(seen(source, pole.yawDeg(), pole.pitchDeg(), pole.rollDeg()))
                    .containsExactly(seen(source, 40, pitchDeg, 25), within(1e-6));
        }
    }

    @Test
    void glidesTheShorterWayAcrossTheBack() {
        Rotation head = new Rotation().setDegrees(170, 0, 0);
        head.approach(new Rotation().setDegrees(-160, 0, 0), 0.5);
        assertThat(head.yawDeg()).isCloseTo(-175, within(1e-9));
    }

    private static double[] seen(double[] v, double... degrees) {
        HeadPose pose = new HeadPose();
        pose.setDegrees(degrees[0], degrees[1], degrees[2]);
        return new double[] {pose.forward(v[0], v[1], v[2]), pose.left(v[0], v[1], v[2]), pose.up(v[0], v[1], v[2])};
    }
}
