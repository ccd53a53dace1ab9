package tragus.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TriangulationTest {
    // A grid of rings, whose quadrilaterals are the awkward case for a convex hull.
    private static final List<Direction> RINGS = rings();
    private static final Triangulation SPHERE = new Triangulation(RINGS);
    private static final Triangulation.Location FOUND = new Triangulation.Location();
    private static final double FLOAT_ROUNDING = 1e-6;

    @Property(seed = "1", tries = 500)
    void weightsRebuildTheDirectionFromAnyStart(
            @ForAll @IntRange(min = -180, max = 180) int azimuthDeg,
            @ForAll @IntRange(min = -90, max = 90) int elevationDeg) {
        Direction wanted = Direction.ofDegrees(azimuthDeg, elevationDeg);
        SPHERE.locate(wanted.x(), wanted.y(), wanted.z(), FOUND);
        double[] sum = new double[4];
        for (int which = 0; which < 3; which++) {
            Direction corner = RINGS.get(FOUND.corner(which));
            assertThat(FOUND.weight(which)).isGreaterThan((float) -FLOAT_ROUNDING);
            sum[0] += FOUND.weight(which) * corner.x();
            sum[1] += FOUND.weight(which) * corner.y();
            sum[2] += FOUND.weight(which) * corner.z();
            sum[3] += FOUND.weight(which);
        }
        assertThat(Direction.toward(sum[0], sum[1], sum[2]).dot(wanted)).isCloseTo(1, within(FLOAT_ROUNDING));
        assertThat(sum[3]).isCloseTo(1, within(FLOAT_ROUNDING));
    }

    @Test
    void sharesCoverTheSphereOnce() {
        assertThat(IntStream.range(0, RINGS.size()).mapToDouble(SPHERE::share).sum())
                .isCloseTo(1, within(FLOAT_ROUNDING));
    }

    private static List<Direction> rings() {
        List<Direction> points = new ArrayList<>(List.of(Direction.ofDegrees(0, 90)));
        for (int elevationDeg = -60; elevationDeg <= 60; elevationDeg += 20) {
            for (int azimuthDeg = 0; azimuthDeg < 360; azimuthDeg += 15) {
                points.add(Direction.ofDegrees(azimuthDeg, elevationDeg));
            }
        }
        return points;
    }
}
