package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.settings.DownmixParameters;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.Allocation;
import tragus.testing.Beds;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

class DownmixRouteTest {
    private static final int RATE_HZ = 48_000;

    private static Take parametric(String... settings) {
        return Take.dry("bed_path=parametric").set(settings);
    }

    @ParameterizedTest
    @CsvSource({"8000, 672", "44100, 2640", "48000, 2640", "96000, 5264", "192000, 10512"})
    void latencyIsExact(int rateHz, int frames) {
        try (Graph graph = parametric().at(rateHz).graph(6)) {
            assertThat(graph.latencyFrames()).isEqualTo(frames);
        }
        float[][] bed = Beds.only(2, Signals.noise(4000, 1));
        // One frame off would leave an error of about 0 dB.
        assertThat(Signals.errorDb(
                        Beds.heard(parametric().at(rateHz), bed),
                        Beds.heard(Take.dry().at(rateHz), bed)))
                .isLessThan(-80);
    }

    @Test
    void blockSizeDoesNotMatter() {
        float[][] bed = burstsApart(700, 14_000);
        float[][] expected = Take.inRoom("bed_path=parametric").render(bed);
        Random random = new Random(1);
        float[][] actual = Take.inRoom("bed_path=parametric")
                .inBlocks(() -> random.nextInt(150))
                .render(bed);
        assertThat(Signals.errorDb(actual, expected)).isLessThan(-100);
    }

    @Test
    void silenceBeforeASoundDoesNotChangeIt() {
        float[][] expected = parametric().render(burstsApart(0, 14_000));
        float[][] actual = parametric().render(burstsApart(333, 20_001));
        assertThat(Signals.errorDb(Signals.slice(actual, 333, 12_333), Signals.slice(expected, 0, 12_000)))
                .isLessThan(-100);
        assertThat(Signals.errorDb(Signals.slice(actual, 20_001, 32_001), Signals.slice(expected, 14_000, 26_000)))
                .isLessThan(-100);
    }

    @Test
    void allocatesNothingWhileEverythingChanges() {
        float[][] bed = Signals.slice(burstsApart(100, 14_000), 0, 30_000);
        float[][] out = new float[2][30_000];
        int yaw = Parameters.indexOf(MixParameters.YAW);
        int itdScale = Parameters.indexOf(MixParameters.ITD_SCALE);
        int compensation = Parameters.indexOf(DownmixParameters.COMPENSATION);
        try (Graph graph = parametric().graph(6)) {
            graph.setOffline(false);
            Runnable play = () -> {
                for (int at = 0; at < 30_000; at += 100) {
                    graph.set(yaw, at / 200f);
                    graph.set(itdScale, 0.5f + at / 30_000f);
                    graph.set(compensation, at / 1000 % 3);
                    graph.process(bed, out, at, 100);
                }
                graph.reset();
            };
            play.run();
            assertThat(Allocation.bytesDuring(play)).isZero();
        }
        assertThat(Signals.energy(out[0])).isPositive();
    }

    @Test
    void compensationSwitchesWhileItPlays() {
        float[][] bed = Beds.noises(RATE_HZ / 2, Beds.UNEQUAL);
        float[][] switched = parametric()
                .lane("compensation", seconds -> seconds < 0.25 ? 0 : 2)
                .render(bed);
        float[][] ear = parametric().render(bed);
        float[][] off = parametric("compensation=off").render(bed);
        assertThat(Signals.slice(switched, 0, 12_000)).isDeepEqualTo(Signals.slice(ear, 0, 12_000));
        assertThat(Signals.slice(switched, 17_000, 24_000)).isDeepEqualTo(Signals.slice(off, 17_000, 24_000));
        assertThat(Signals.errorDb(ear, off)).isGreaterThan(-50);
    }

    @Test
    void movingSoundsAndHeadsMakeNoClicks() {
        float[] tone = Signals.tone(RATE_HZ, 1000, RATE_HZ);
        float[][] bed = new float[6][RATE_HZ];
        for (int i = 0; i < RATE_HZ; i++) {
            double angle = Math.PI / 2 * i / RATE_HZ;
            bed[0][i] = (float) (tone[i] * Math.cos(angle));
            bed[4][i] = (float) (tone[i] * Math.sin(angle));
            bed[2][i] = 0.5f * tone[(i + 12) % RATE_HZ];
        }
        float[][] ears = parametric()
                .lane("yaw", seconds -> 90 * seconds)
                .lane("compensation", seconds -> (int) (seconds * 9) % 3)
                .render(bed);
        // A click spreads over all frequencies; smooth changes every 25 ms stay within 300 Hz of the tone.
        for (float[] ear : Signals.slice(ears, 6000, RATE_HZ)) {
            assertThat(Ears.splatterDb(ear, RATE_HZ, 1000, 300)).isLessThan(-55);
        }
    }

    @Test
    void followsAHeadThatTurns() {
        float[][] bed = Beds.only(2, Signals.noise(RATE_HZ / 2, 1));
        float[][] turned =
                parametric().lane("yaw", seconds -> seconds < 0.1 ? 0 : -50).render(bed);
        float[][] still = parametric("yaw=-50").render(bed);
        assertThat(Signals.errorDb(Signals.slice(turned, 16_000, 24_000), Signals.slice(still, 16_000, 24_000)))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @ValueSource(floats = {0, 1e-14f, 1, -1, 1e5f})
    void silenceAndIdenticalChannelsStayFinite(float gain) {
        float size = Math.abs(gain);
        float[][] bed = Beds.panned(12_000, size, gain, size, size, gain, size);
        bed[0][0] = Math.max(bed[0][0], Float.MIN_NORMAL);
        // The graph would silence an output that is not finite, so the level tells.
        double heard = Signals.energy(Beds.heard(parametric(), bed)[0]);
        double played = Signals.energy(bed[2]);
        assertThat(heard).isBetween(0.1 * played, 100 * played);
    }

    @Test
    void endsWithinItsTail() {
        float[][] bed = Signals.slice(Beds.noises(3000, Beds.UNEQUAL), 0, 16_000);
        try (Graph graph = parametric().graph(6)) {
            int end = 3000 + graph.latencyFrames() + (int) (graph.tailSeconds() * RATE_HZ);
            assertThat(Arrays.copyOfRange(parametric().render(bed)[0], end, 16_000))
                    .containsOnly(0);
        }
    }

    @Test
    void lfeJoinsTheCentreAtItsLevel() {
        float[][] bed = Beds.only(3, Signals.tone(RATE_HZ / 2, 60, RATE_HZ));
        // The equalised head is flat in the bass to well within a decibel.
        assertThat(Signals.levelDb(Beds.heard(parametric("lfe=-7"), bed)[0]))
                .isCloseTo(Signals.levelDb(Beds.heard(Take.dry("lfe=-7"), bed)[0]), within(1.0));
    }

    @ParameterizedTest
    @CsvSource({"4, 4", "7, 5", "8, 0", "11, 5", "12, 4", "15, 1"})
    void widerBedsFoldToTheNearestOfFive(int wideChannel, int narrowChannel) {
        float[][] wide = parametric("input=9.1.6").response(wideChannel, 16, 6000);
        assertThat(wide).isDeepEqualTo(parametric().response(narrowChannel, 6, 6000));
    }

    @Test
    void stereoStaysDiscrete() {
        assertThat(parametric().response(0, 2, 500)).isDeepEqualTo(Take.dry().response(0, 2, 500));
    }

    /** Two bursts of five noises, 3000 frames each. */
    private static float[][] burstsApart(int first, int second) {
        float[][] burst = Beds.noises(3000, Beds.UNEQUAL);
        float[][] bed = new float[6][second + 12_000];
        for (int channel = 0; channel < 6; channel++) {
            System.arraycopy(burst[channel], 0, bed[channel], first, 3000);
            System.arraycopy(burst[channel], 0, bed[channel], second, 3000);
        }
        return bed;
    }
}
