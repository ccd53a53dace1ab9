package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import tragus.testing.Ears;
import tragus.testing.Take;
import tragus.tracking.Rotation;

class HeadTest {
    private static final int RATE_HZ = 48_000;
    private static final int PACKET_FRAMES = RATE_HZ / 100;
    private static final float[] NOISE = Take.noises(1, 20 * PACKET_FRAMES)[0];

    @Test
    void theTrackerTurnsTheHeadOnTheSeatThatTheParametersTurn() {
        // Leaning right by 90 degrees, a turn to the left looks straight up. In the other order it would look left.
        Rotation left = new Rotation().setDegrees(90, 0, 0);
        float[][] tracked = play(Take.from(0, 90, "roll=90"), false, NOISE, packet -> left);
        float[][] frontal = Take.from(0, 0).render(NOISE);
        // The same filters but for rounding.
        assertThat(Ears.worst(Ears.differencesDb(tracked, frontal, RATE_HZ, 250, 12_500)))
                .isLessThan(0.01);
    }

    @Test
    void aBounceIgnoresTheTrackerAndTheClick() {
        try (Graph graph = Take.from(30, 0).graph(1)) {
            graph.track(new Rotation().setDegrees(70, 10, 0));
            graph.setFitClick(true);
            float[][] out = new float[2][NOISE.length];
            graph.process(new float[][] {NOISE}, out, 0, NOISE.length);
            assertThat(out).isDeepEqualTo(Take.from(30, 0).render(NOISE));
        }
    }

    @Test
    void aTrackerAtAHundredPacketsASecondTurnsWithoutSteps() {
        float[] tone = new float[RATE_HZ];
        for (int i = 0; i < tone.length; i++) {
            tone[i] = (float) Math.sin(2 * Math.PI * 500 * i / RATE_HZ);
        }
        float[][] ears =
                play(Take.from(0, 0), false, tone, packet -> new Rotation().setDegrees(90 + 1.8 * packet, 0, 0));
        // The bound for an automated turn of 180 degrees a second.
        assertThat(Ears.splatterDb(ears[0], RATE_HZ, 500, 150)).isLessThan(-60);
        assertThat(Ears.splatterDb(ears[1], RATE_HZ, 500, 150)).isLessThan(-60);
    }

    @Test
    void theFitClickStaysAheadInTheRoomAndFollowsTheItdFactor() {
        Rotation right = new Rotation().setDegrees(-60, 0, 0);
        for (String factor : new String[] {"itd_scale=0.7", "itd_scale=1.4"}) {
            float[][] click = play(Take.inRoom(factor), true, new float[NOISE.length], packet -> right);
            // The two signals weight the frequencies under 1.5 kHz differently.
            assertThat(Ears.itdMicros(click, RATE_HZ))
                    .isCloseTo(Ears.itdMicros(Take.from(60, 0, factor).response(2048), RATE_HZ), within(40.0));
            assertThat(Arrays.copyOfRange(click[0], RATE_HZ / 20, NOISE.length)).containsOnly(0);
        }
    }

    private static float[][] play(Take take, boolean click, float[] in, IntFunction<Rotation> poses) {
        try (Graph graph = take.graph(1)) {
            graph.setOffline(false);
            graph.setFitClick(click);
            float[][] out = new float[2][in.length];
            for (int at = 0; at < in.length; at += PACKET_FRAMES) {
                graph.track(poses.apply(at / PACKET_FRAMES));
                graph.process(new float[][] {in}, out, at, PACKET_FRAMES);
            }
            return out;
        }
    }
}
