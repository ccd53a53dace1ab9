package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** What a host may do to the stream. */
class StreamTest {
    private static final int RATE_HZ = 48_000;
    // Ramps are rounded afresh at each cut, which is some 40 dB below this.
    private static final double SAME_DB = -100;

    @ParameterizedTest
    @ValueSource(strings = {"hrtf_eq=diffuse", "hrtf_eq=off"})
    void theOutputDoesNotDependOnHowBlocksAreCut(String setting) {
        float[][] in = Take.noises(6, 12_000);
        Arrays.fill(in[0], 3001, 7003, 0);
        Take take = Take.inRoom(setting, "yaw=17");
        for (int pass = 0; pass < 2; pass++) {
            float[][] expected = take.inBlocks(() -> 128).render(in);
            Random random = new Random(1);
            for (IntSupplier blocks : new IntSupplier[] {() -> 1, () -> 37, () -> 4096, () -> random.nextInt(300)}) {
                assertThat(Signals.errorDb(take.inBlocks(blocks).render(in), expected))
                        .isLessThan(SAME_DB);
            }
            take.lane("yaw", seconds -> 600 * seconds).lane("direct", seconds -> -20 * seconds);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"input=quad", "input=ambix", "reverb=captured"})
    void soundAfterALongSilenceIsWhatItWouldBeInANewStream(String setting) {
        int start = 4 * RATE_HZ + 29;
        float[][] burst = Take.noises(4, 9000);
        float[][] alone = new float[4][start + 9000];
        float[][] again = new float[4][start + 9000];
        for (int channel = 0; channel < 4; channel++) {
            System.arraycopy(burst[channel], 0, alone[channel], 29, 9000);
            System.arraycopy(burst[channel], 0, again[channel], 0, 9000);
            System.arraycopy(burst[channel], 0, again[channel], start, 9000);
        }
        float[][] expected = Take.inRoom("input=quad", setting, "yaw=50").render(Signals.slice(alone, 0, 9029));
        // The head turns in the silence, and blocks of 7 end the sleep in the middle of a control block.
        Take take = Take.inRoom("input=quad", setting).lane("yaw", seconds -> seconds < 2 ? 0 : 50);
        for (int frames : new int[] {7, 4096}) {
            float[][] ears = take.inBlocks(() -> frames).render(again);
            assertThat(Signals.errorDb(Signals.slice(ears, start, start + 9000), Signals.slice(expected, 29, 9029)))
                    .isLessThan(SAME_DB);
        }
    }

    @Test
    void settingsMadeBeforeTheFirstFrameHoldFromIt() {
        float[][] in = Take.noises(6, 9600);
        Take late = Take.inRoom()
                .lane("yaw", seconds -> 40)
                .lane("decay", seconds -> 1)
                .lane("order", seconds -> 3);
        assertThat(Signals.errorDb(
                        late.render(in),
                        Take.inRoom("yaw=40", "decay=1", "order=film").render(in)))
                .isLessThan(SAME_DB);
    }

    @Test
    void aResetStartsTheSameStreamAgain() {
        float[][] in = Take.noises(2, 9601);
        float[][] first = new float[2][9601];
        float[][] second = new float[2][9601];
        try (Graph graph = Take.inRoom("hrtf_eq=off").graph(2)) {
            graph.process(in, first, 0, 9601);
            graph.reset();
            graph.process(in, second, 0, 9601);
        }
        assertThat(Signals.errorDb(second, first)).isLessThan(SAME_DB);
    }

    @Test
    void changingTheFormatCrossfadesToWhatThatFormatSoundsLike() {
        float[] tone = Signals.tone(RATE_HZ, 500, RATE_HZ);
        float objects = MixParameters.INPUT.parse("objects");
        float[][] ears = Take.dry("obj1_azimuth=90")
                .lane("input", seconds -> seconds < 0.4 ? 0 : objects)
                .lane("hrtf_eq", seconds -> seconds < 0.41 ? 0 : 1)
                .render(tone);
        float[][] settled = Take.from(90, 0, "hrtf_eq=off").render(tone);
        // A hard switch gives -35 dB.
        assertThat(Ears.splatterDb(ears[0], RATE_HZ, 500, 150)).isLessThan(-60);
        assertThat(Signals.errorDb(Signals.slice(ears, 30_000, RATE_HZ), Signals.slice(settled, 30_000, RATE_HZ)))
                .isLessThan(SAME_DB);
    }

    @ParameterizedTest
    @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY, Float.MAX_VALUE})
    void badSamplesAndValuesLeaveTheOutputFiniteAndItRecovers(float bad) {
        int frames = 2 * RATE_HZ;
        float[][] in = Take.noises(2, frames);
        float[][] clean = Take.inRoom().render(in);
        in[0][100] = bad;
        float[][] out = new float[2][frames];
        float[] defaults = Parameters.defaults();
        try (Graph graph = Take.inRoom().graph(2)) {
            graph.process(in, out, 0, 1000);
            for (int index = 0; index < defaults.length; index++) {
                if (Parameters.ALL.get(index).choices().isEmpty()) {
                    graph.set(index, bad);
                }
            }
            graph.process(in, out, 1000, 1000);
            for (int index = 0; index < defaults.length; index++) {
                graph.set(index, defaults[index]);
            }
            graph.process(in, out, 2000, frames - 2000);
        }
        assertThat(Signals.energy(out[0]) + Signals.energy(out[1])).isFinite();
        // A clipped burst 120 dB over the noise has had five decay times to fade.
        assertThat(Signals.errorDb(Signals.slice(out, 80_000, frames), Signals.slice(clean, 80_000, frames)))
                .isLessThan(-40);
    }

    @Test
    void theTailEndsInSilenceWithoutSubnormals() {
        float[][] in = new float[2][5 * RATE_HZ];
        in[0][0] = 1;
        Arrays.fill(in[1], Float.MIN_VALUE);
        Take take = Take.inRoom();
        float[][] out = take.render(in);
        try (Graph graph = take.graph(2)) {
            int end = graph.latencyFrames() + (int) (graph.tailSeconds() * RATE_HZ);
            // The tail that is reported holds all but a millionth of the energy.
            assertThat(Signals.levelDb(Arrays.copyOfRange(out[0], end, out[0].length)))
                    .isLessThan(Signals.levelDb(out[0]) - 60);
        }
        for (float[] ear : out) {
            int subnormals = 0;
            for (float sample : ear) {
                subnormals += sample != 0 && Math.abs(sample) < Float.MIN_NORMAL ? 1 : 0;
            }
            assertThat(subnormals).isZero();
            assertThat(Signals.energy(Arrays.copyOfRange(ear, 4 * RATE_HZ, ear.length)))
                    .isZero();
        }
    }
}
