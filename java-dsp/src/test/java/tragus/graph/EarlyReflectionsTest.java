package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.Timing;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

class EarlyReflectionsTest {
    private static final int RATE_HZ = 48_000;
    private static final int FRAMES_PER_MS = RATE_HZ / 1000;
    private static final int FRAMES = 150 * FRAMES_PER_MS;
    // The front, back, left and right walls, the ceiling and the floor of a room of 8 by 11 by 5 m, from the seat.
    private static final double[] WALLS = {5.94, -5.06, 3.84, -4.16, 3.8, -1.2};

    @Test
    void echoesArriveWhenMirroredSourcesWould() {
        double[] source = {2 * Math.cos(Math.toRadians(40)), 2 * Math.sin(Math.toRadians(40)), 0};
        List<double[]> images = new ArrayList<>();
        for (int first = 0; first < WALLS.length; first++) {
            images.add(mirrored(source, first));
            for (int second = 0; second < WALLS.length; second++) {
                if (second != first) {
                    images.add(mirrored(mirrored(source, first), second));
                }
            }
        }
        float[][] ears = early("room_width=8", "room_depth=11", "room_height=5", "decay=2", "dlr_slope=0")
                .set("obj1_azimuth=40", "obj1_distance=2", "low_cut_slope=0")
                .response(FRAMES);
        double total = energy(ears, 0, FRAMES);
        float[][] rest = Signals.slice(ears, 0, FRAMES);
        for (double[] image : images) {
            double metres = Math.sqrt(image[0] * image[0] + image[1] * image[1] + image[2] * image[2]);
            int at = arrival(metres - 2);
            // The furthest image has a hundredth of the nearest's energy.
            assertThat(energy(ears, at - 4, at + 20)).as("%.2f m", metres).isGreaterThan(total / 2000);
            Arrays.fill(rest[0], at - 4, at + 64, 0);
            Arrays.fill(rest[1], at - 4, at + 64, 0);
        }
        // What is left is the end of each HRIR.
        assertThat(energy(rest, 0, FRAMES)).isLessThan(total / 30);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "180, -1", "90, 0"})
    void theLeftWallStaysPutWhenTheHeadTurns(int yawDeg, int side) {
        float[][] ears = early("room_width=5", "room_depth=14", "room_height=9", "obj1_azimuth=90", "obj1_distance=2")
                .set("yaw=" + yawDeg)
                .response(FRAMES);
        // The wall is 0.4 m behind the source, and the floor's echo comes 0.3 m after its own.
        float[][] echo = Signals.slice(ears, 0, arrival(0.8) + 40);
        assertThat(Ears.itdMicros(echo, RATE_HZ)).isCloseTo(700 * side, within(100.0));
    }

    @Test
    void absorptionFollowsTheDecayCurve() {
        // In a corridor, the floor's echo and the left wall's each stand alone.
        Take corridor = early("room_width=7.4", "room_depth=30", "room_height=20", "decay=0.3", "dlr=36");
        double even = fallDb(corridor.set("hf_ratio=1").response(FRAMES), 1000);
        double slow = fallDb(corridor.set("decay=3").response(FRAMES), 1000);
        double seconds = (Math.hypot(1, 2 * 3.552) - Math.hypot(1, 2.4)) / 343;
        assertThat(even - slow).isCloseTo(60 * seconds * (1 / 0.3 - 1 / 3.0), within(0.3));
    }

    @Test
    void laterEchoesAreDuller() {
        Take room = early("decay=0.2", "obj1_distance=1.5");
        double dull = dullingDb(room.set("hf_ratio=0.1").response(FRAMES));
        double even = dullingDb(room.set("hf_ratio=1").response(FRAMES));
        // The two stretches lie about 10 ms apart, in which this curve takes 3.3 dB more at 8 kHz than at 500 Hz.
        assertThat(dull - even).isCloseTo(3.3, within(1.5));
    }

    @ParameterizedTest
    @CsvSource({
        "network, 5, 6.5, 3, 0.3",
        "network, 3.5, 4, 2.5, 0.2",
        "network, 2.4, 3, 2.3, 0.12",
        "network, 9, 14, 5, 1.2",
        "network, 5, 6.5, 3, 4",
        "bands, 5, 6.5, 3, 0.3",
        "sparse, 5, 6.5, 3, 0.3",
        "captured, 5, 6.5, 3, 0.3"
    })
    void handOverWithoutAGapOrABump(String engine, double width, double depth, double height, double decay) {
        double[] envelope = new double[10];
        int step = (int) (1.6 * Math.cbrt(width * depth * height) * FRAMES_PER_MS);
        for (int azimuth = -100; azimuth < 180; azimuth += 120) {
            float[][] ears = Take.inRoom("input=objects", "direct=off", "obj1_distance=1.5", "obj1_azimuth=" + azimuth)
                    .set("room_width=" + width, "room_depth=" + depth, "room_height=" + height)
                    .set("reverb=" + engine, "decay=" + decay, "hf_ratio=1")
                    .response(12 * step);
            Arrays.setAll(envelope, i -> envelope[i] + energy(ears, (i + 1) * step, (i + 2) * step));
        }
        Arrays.setAll(envelope, i -> 10 * Math.log10(envelope[i]) + 60.0 * i * step / RATE_HZ / decay);
        double late = Arrays.stream(envelope, 5, 10).average().orElseThrow();
        Arrays.setAll(envelope, i -> envelope[i] - late);
        System.out.printf("Hand-over, %s in %.1f m: within %.1f dB%n", engine, width, Ears.worst(envelope));
        // With the decay undone the envelope is level. A step holds only a few images, so it cannot be closer.
        assertThat(Ears.worst(envelope)).as(Arrays.toString(envelope)).isLessThan(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180})
    void aSourceBeyondAWallStillEchoesAfterItsDirectSoundAndUnderIt(int azimuthDeg) {
        float[][] ears = early("obj1_distance=10", "obj1_azimuth=" + azimuthDeg).response(FRAMES);
        assertThat(energy(ears, 0, Timing.DIRECT_LATENCY_FRAMES + FRAMES_PER_MS))
                .isZero();
        assertThat(10 * Math.log10(energy(ears, 0, FRAMES) / 2)).isBetween(-10.0, 3.0);
    }

    @Test
    void anObjectThatFliesThroughTheWallsMakesNoClicks() {
        float[][] ears = Take.inRoom("input=objects", "direct=off")
                .lane("obj1_azimuth", t -> 200 * t - 180)
                .lane("obj1_elevation", t -> 80 * Math.sin(5 * t))
                .lane("obj1_distance", t -> 4 + 3.7 * Math.sin(4 * t))
                .render(RoomStageTest.softTone(RATE_HZ));
        // The limit for a turning head.
        assertThat(Ears.splatterDb(ears[0], RATE_HZ, 500, 300)).isLessThan(-60);
    }

    private static Take early(String... settings) {
        return Take.inRoom("input=objects", "direct=off", "late=off").set(settings);
    }

    private static double[] mirrored(double[] place, int wall) {
        double[] image = place.clone();
        image[wall / 2] = 2 * WALLS[wall] - place[wall / 2];
        return image;
    }

    private static int arrival(double extraMetres) {
        return Timing.DIRECT_LATENCY_FRAMES + (int) Math.round(extraMetres / 343 * RATE_HZ);
    }

    private static double fallDb(float[][] ears, double hz) {
        int floor = arrival(Math.hypot(1, 2.4) - 1) - 8;
        int wall = arrival(Math.hypot(1, 2 * 3.552) - 1) - 8;
        return levelDb(ears, floor, floor + 60, hz) - levelDb(ears, wall, wall + 60, hz);
    }

    private static double dullingDb(float[][] ears) {
        int first = 10 * FRAMES_PER_MS;
        int second = 15 * FRAMES_PER_MS;
        return levelDb(ears, 0, first, 8000)
                - levelDb(ears, 0, first, 500)
                - (levelDb(ears, second, FRAMES, 8000) - levelDb(ears, second, FRAMES, 500));
    }

    private static double levelDb(float[][] ears, int from, int to, double hz) {
        return new Tail(Signals.slice(ears, from, to), RATE_HZ).levelDb(hz);
    }

    private static double energy(float[][] ears, int from, int to) {
        return Arrays.stream(Signals.slice(ears, from, to))
                .mapToDouble(Signals::energy)
                .sum();
    }
}
