package tragus.direct;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Turning heads and moving sources. */
class MotionTest {
    private static final int RATE_HZ = 48_000;
    private static final float[] TONE = Signals.tone(5 * RATE_HZ / 2, 500, RATE_HZ);
    // Further than this from the tone, and weaker than this, by-products are masked by it.
    private static final double WIDTH_HZ = 150;
    private static final double SPLATTER_DB = -60;
    // Angles are floats, so two routes to one direction differ by about 1e-7.
    private static final double SAME_DB = -80;

    @Property(seed = "2", tries = 25)
    void facingASourcePutsItInFrontWhateverTheRoll(
            @ForAll @IntRange(min = -180, max = 180) int azimuthDeg,
            @ForAll @IntRange(min = -90, max = 90) int elevationDeg,
            @ForAll @IntRange(min = -180, max = 180) int rollDeg) {
        Take faced =
                Take.from(azimuthDeg, elevationDeg, "yaw=" + azimuthDeg, "pitch=" + elevationDeg, "roll=" + rollDeg);
        assertSame(faced, Take.from(0, 0));
    }

    @Test
    void eachAxisTurnsTheWayThatItSays() {
        assertThat(Ears.ildDb(Take.from(90, 0).response(512))).isGreaterThan(6);
        assertSame(Take.from(0, 0, "yaw=90"), Take.from(-90, 0));
        assertSame(Take.from(0, 0, "pitch=30"), Take.from(0, -30));
        // With the right ear down, the left one points at the ceiling.
        assertSame(Take.from(0, 90, "roll=90"), Take.from(90, 0));
        // Turned left and lying back, the crown points to the right of the room; rolled, the left ear does.
        assertSame(Take.from(-90, 0, "yaw=90", "pitch=90"), Take.from(0, 90));
        assertSame(Take.from(-90, 0, "yaw=90", "pitch=90", "roll=90"), Take.from(90, 0));
    }

    @Test
    void aToneStaysPureUnderATurningHead() {
        assertSmooth("turning", Take.from(20, 0).lane("yaw", seconds -> Math.IEEEremainder(180 * seconds, 360)));
    }

    @Test
    void aToneStaysPureWhenTheHostSendsOneAngleFor1024Frames() {
        double step = 1024.0 / RATE_HZ;
        assertSmooth(
                "turning in steps",
                Take.from(20, 0)
                        .lane("yaw", seconds -> Math.IEEEremainder(180 * step * Math.floor(seconds / step), 360)));
    }

    @Test
    void aTonePassesOverheadAndUnderfootSmoothly() {
        assertSmooth("overhead", Take.from(90, 0).lane("roll", seconds -> Math.IEEEremainder(180 * seconds, 360)));
        assertSmooth(
                "through the pole",
                Take.from(0, 0)
                        .lane("obj1_elevation", seconds -> 90 - 70 * Math.abs(seconds - 1.25))
                        .lane("obj1_azimuth", seconds -> seconds < 1.25 ? 70 : -110));
    }

    @Test
    void levelsAndTheItdScaleMoveWithoutClicks() {
        assertSmooth(
                "levels",
                Take.from(70, 0, "distance_law=1")
                        .lane("itd_scale", seconds -> 1 + 0.5 * Math.sin(5 * seconds))
                        .lane("obj1_distance", seconds -> 2 + Math.sin(7 * seconds))
                        .lane("obj1_gain", seconds -> -6 + 6 * Math.sin(11 * seconds))
                        .lane("direct", seconds -> -20 * seconds)
                        .lane("gain", seconds -> 4 * seconds));
    }

    private static void assertSame(Take actual, Take expected) {
        assertThat(Signals.errorDb(actual.response(512), expected.response(512)))
                .isLessThan(SAME_DB);
    }

    private static void assertSmooth(String name, Take take) {
        double worstDb = Arrays.stream(take.render(TONE))
                .mapToDouble(ear -> Ears.splatterDb(ear, RATE_HZ, 500, WIDTH_HZ))
                .max()
                .orElseThrow();
        System.out.printf("A 500 Hz tone, %s: %.0f dB further than 150 Hz%n", name, worstDb);
        assertThat(worstDb).isLessThan(SPLATTER_DB);
    }
}
