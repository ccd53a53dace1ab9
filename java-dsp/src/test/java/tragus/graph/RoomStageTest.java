package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.acoustics.RoomCurves;
import tragus.settings.Parameter;
import tragus.settings.Parameters;
import tragus.settings.Preset;
import tragus.settings.RoomParameters;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

class RoomStageTest {
    static final List<String> ENGINES = RoomParameters.REVERB.choices();

    private static final int RATE_HZ = 48_000;

    /** 500 Hz, with no click of its own at the start. */
    static float[] softTone(int frames) {
        float[] tone = Signals.tone(frames, 500, RATE_HZ);
        for (int i = 0; i < 4800; i++) {
            tone[i] *= (float) Math.pow(Math.sin(Math.PI * i / 9600), 2);
        }
        return tone;
    }

    @Test
    void theParametersDefaultsAreTheCurvesDefaults() {
        assertThat(RoomParameters.curves(Parameters.defaults()).sameAs(new RoomCurves()))
                .isTrue();
    }

    @ParameterizedTest
    @FieldSource("ENGINES")
    void theControlsSayWhatComesOut(String engine) {
        Take take = Take.inRoom("input=stereo", "reverb=" + engine, "direct=off", "early=off", "distance=1")
                .set("decay=1.2", "hf_ratio=1", "decay_8000=0.6", "decay_16000=0.6", "decay_4000=0.6")
                .set("dlr=10", "late=-3", "coherence_high=0.5");
        Tail tail = new Tail(take.response(0, 2, 3 * RATE_HZ / 2), RATE_HZ);
        assertThat(tail.t60Seconds(1000)).isCloseTo(1.2, withinPercentage(7));
        assertThat(tail.t60Seconds(8000)).isCloseTo(0.72, withinPercentage(7));
        assertThat(tail.levelDb(1000)).isCloseTo(-13, within(1.5));
        assertThat(tail.coherence(2000)).isCloseTo(0.5, within(0.12));
    }

    @Test
    void doesNotDependOnHowBlocksAreCut() {
        float[][] in = Take.noises(6, RATE_HZ / 4);
        Random random = new Random(1);
        Take take = Take.inRoom("input=5.1", "decay=2");
        float[][] whole = take.render(in);
        assertThat(Signals.errorDb(take.inBlocks(() -> 1 + random.nextInt(90)).render(in), whole))
                .isLessThan(-100);
    }

    @ParameterizedTest
    @ValueSource(ints = {6400, 6437, 63})
    void doesNotDependOnTheSilenceBefore(int silentFrames) {
        float[][] in = Take.noises(6, RATE_HZ / 2);
        float[][] later = new float[6][silentFrames + RATE_HZ / 2];
        for (int channel = 0; channel < 6; channel++) {
            System.arraycopy(in[channel], 0, later[channel], silentFrames, RATE_HZ / 2);
        }
        Take take = Take.inRoom("input=5.1", "decay=6", "direct=off", "lfe=off", "distance=6");
        float[][] moved = Signals.slice(take.render(later), silentFrames, later[0].length);
        // Off the control grid, the corners of the stirring's ramps fall elsewhere in the sound.
        assertThat(Signals.errorDb(moved, take.render(in))).isLessThan(-70);
    }

    @ParameterizedTest
    @FieldSource("ENGINES")
    void theTailEndsWhenItSaysAndTheNextStartsAfresh(String engine) {
        float[][] in = new float[2][2 * RATE_HZ];
        in[0][0] = 1;
        in[0][3 * RATE_HZ / 2] = 1;
        Take take = Take.inRoom("input=stereo", "reverb=" + engine);
        float[][] ears = take.render(in);
        try (Graph graph = take.graph(2)) {
            int end = (int) (graph.tailSeconds() * RATE_HZ);
            assertThat(graph.tailSeconds()).isBetween(0.45, 1.0);
            assertThat(Signals.levelDb(Arrays.copyOfRange(ears[0], end, 3 * RATE_HZ / 2)))
                    .isLessThan(-100);
        }
        assertThat(Arrays.copyOfRange(ears[0], 7 * RATE_HZ / 5, 3 * RATE_HZ / 2))
                .containsOnly(0);
        assertThat(Signals.errorDb(
                        Signals.slice(ears, 3 * RATE_HZ / 2, 2 * RATE_HZ), Signals.slice(ears, 0, RATE_HZ / 2)))
                .isLessThan(-100);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.02})
    void changingEngineLeavesNoClickAndNoHole(double secondsEach) {
        Take take = Take.inRoom("direct=off", "early=off", "decay=0.4")
                .lane("reverb", t -> (int) (t / secondsEach) % ENGINES.size());
        assertThat(Ears.splatterDb(take.render(softTone(RATE_HZ))[0], RATE_HZ, 500, 1500))
                .isLessThan(-60);
        float[] left = take.render(Take.noises(1, RATE_HZ))[0];
        double[] levels = new double[17];
        Arrays.setAll(levels, i -> Signals.levelDb(Arrays.copyOfRange(left, (i + 3) * 2400, (i + 4) * 2400)));
        // The engines are uncorrelated, so the middle of a fade is 3 dB down, for much less than one of these steps.
        assertThat(Arrays.stream(levels).summaryStatistics())
                .satisfies(range -> assertThat(range.getMax() - range.getMin()).isLessThan(3));
    }

    @Test
    void changingPresetMakesNoClick() {
        List<Preset> presets = Preset.factory();
        Take take = Take.inRoom("input=stereo");
        for (Parameter parameter : Preset.SCOPE) {
            // Seven at a time, to jump between small rooms and large, and through the dry one.
            take.lane(
                    parameter.id(),
                    t -> presets.get(7 * (int) (t / 0.15) % presets.size())
                            .values()
                            .getOrDefault(parameter, parameter.initial()));
        }
        float[] tone = softTone(2 * RATE_HZ);
        assertThat(Ears.splatterDb(take.render(tone, tone)[0], RATE_HZ, 500, 300))
                .isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.6})
    void aRoomSwitchedOnLateFadesIn(double earlySeconds) {
        Take take = Take.dry("direct=off")
                .lane("early", t -> t < earlySeconds ? Parameter.OFF : 0)
                .lane("late", t -> t < 0.4 ? Parameter.OFF : 0);
        float[][] ears = take.render(softTone(RATE_HZ));
        float[][] always = Take.inRoom("direct=off").render(softTone(RATE_HZ));
        assertThat(Ears.splatterDb(ears[0], RATE_HZ, 500, 300)).isLessThan(-60);
        assertThat(Signals.errorDb(Signals.slice(ears, 44_000, RATE_HZ), Signals.slice(always, 44_000, RATE_HZ)))
                .isLessThan(-40);
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 44_100, 384_000})
    void staysBoundedAtTheEndsOfEveryRange(int rateHz) {
        Take take = Take.inRoom("input=stereo").at(rateHz);
        for (Parameter parameter : Preset.SCOPE) {
            boolean[] high = new boolean[10];
            Random random = new Random(31L * parameter.id().hashCode() + rateHz);
            for (int i = 0; i < high.length; i++) {
                high[i] = random.nextBoolean();
            }
            if (parameter.kind() != Parameter.Kind.CHOICE && parameter.kind() != Parameter.Kind.LEVEL) {
                take.lane(parameter.id(), t -> high[(int) (10 * t)] ? parameter.max() : parameter.min());
            }
        }
        float[] left = take.render(Take.noises(2, rateHz))[0];
        // The input is at -17 dB; the loudest room, a ratio of -24 dB heard from 10 m, would add 44 dB.
        assertThat(Signals.levelDb(left) - 10 * Math.log10(rateHz)).isBetween(-30.0, 27.0);
    }
}
