package tragus.hrtf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tragus.hrtf.MeasuredRoomTest.ROOM;
import static tragus.hrtf.MeasuredRoomTest.from;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.io.ResponseSets;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.Allocation;
import tragus.testing.Ears;
import tragus.testing.Heads;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** A measured room as a stream: turning, cut into blocks, and after silence. */
class MeasuredMotionTest {
    private static final int RATE_HZ = Heads.RATE_HZ;

    @ParameterizedTest
    @ValueSource(strings = {"whole", "hybrid"})
    void turningMakesNoClicks(String mode) {
        assertNoClicks(from(0, "brir_mode=" + mode));
    }

    @ParameterizedTest
    @ValueSource(strings = {"brir_3dti_small_48k", "brir_surrey_roomA_16k"})
    void turningThroughARealRoomMakesNoClicks(String name) {
        assertNoClicks(from(0).with(new Assets(Hrtf.of(ResponseSets.read(RealFiles.data("sofa/" + name + ".sofa"))))));
    }

    @Test
    void afterATurnTheRoomIsThatOfTheNewDirection() {
        float[] in = new float[2 * RATE_HZ];
        System.arraycopy(Signals.noise(RATE_HZ, 1), 0, in, 0, RATE_HZ);
        float[][] turned =
                from(0).lane("yaw", seconds -> seconds < 0.1 ? 0 : -60).render(in);
        float[][] still = from(0, "yaw=-60").render(in);
        int settled = 45_000;
        assertTrue(Signals.errorDb(Signals.slice(turned, settled, in.length), Signals.slice(still, settled, in.length))
                < -80);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole", "hybrid"})
    void neitherTheHostsBlocksNorASilenceChangeTheSound(String mode) {
        Take take = Take.inRoom("input=stereo", "brir_mode=" + mode).with(ROOM);
        float[][] burst = Take.noises(2, 3000);
        float[][] twice = new float[2][72_000];
        for (int channel = 0; channel < 2; channel++) {
            System.arraycopy(burst[channel], 0, twice[channel], 0, 3000);
            System.arraycopy(burst[channel], 0, twice[channel], 48_000, 3000);
        }
        float[][] even = take.render(twice);
        Random random = new Random(1);
        assertTrue(Signals.errorDb(take.inBlocks(() -> random.nextInt(200)).render(twice), even) < -100);
        assertTrue(Signals.errorDb(Signals.slice(even, 48_000, 72_000), Signals.slice(even, 0, 24_000)) < -100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole", "hybrid"})
    void theAudioThreadAllocatesNothing(String mode) {
        float[][] in = Take.noises(6, 128);
        float[][] out = new float[2][128];
        int yaw = Parameters.indexOf(MixParameters.YAW);
        try (Graph graph = Take.inRoom("brir_mode=" + mode).with(ROOM).graph(6)) {
            Runnable turn = () -> {
                for (int block = 0; block < 360; block++) {
                    graph.set(yaw, Math.min(block, 200) - 180);
                    graph.process(in, out, 0, 128);
                }
            };
            turn.run();
            graph.setOffline(false);
            assertEquals(0, Allocation.bytesDuring(turn));
        }
    }

    // A click spreads over the spectrum; a crossfade between two reflections stays near the tone.
    private static void assertNoClicks(Take take) {
        float[] tone = Signals.tone(2 * RATE_HZ, 1000, RATE_HZ);
        for (int i = 0; i < 4800; i++) {
            tone[i] *= (float) Math.pow(Math.sin(Math.PI / 2 * i / 4800), 2);
        }
        float[][] heard =
                take.lane("yaw", seconds -> 180 * Math.min(seconds, 1.2) - 120).render(tone);
        for (float[] ear : heard) {
            double splatterDb = Ears.splatterDb(ear, RATE_HZ, 1000, 500);
            System.out.printf("Turning through a BRIR set: %.0f dB lies over 500 Hz from a tone%n", splatterDb);
            assertTrue(splatterDb < -60, splatterDb + " dB");
        }
    }
}
