package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.ambisonics.Fields.Voice;
import tragus.geometry.Source;
import tragus.graph.Graph;
import tragus.graph.Preload;
import tragus.graph.Wiring;
import tragus.settings.AmbisonicParameters;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.Allocation;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Latency, blocks, silence, allocation and movement. */
class DecoderTimingTest {
    private static final int YAW = Parameters.indexOf(MixParameters.YAW);
    private static final Wiring WIDE = new Wiring(4, List.of(), 4, "", 16);

    private static int onset(float[] samples) {
        float threshold = Scenes.peak(samples, 0, samples.length) / 4;
        int at = 0;
        while (Math.abs(samples[at]) < threshold) {
            at++;
        }
        return at;
    }

    @ParameterizedTest
    @CsvSource({
        "48000, decoder_frame=1024, 1536",
        "44100, decoder_frame=2048, 3072",
        "48000, decoder_frame=8192, 12288",
        "96000, decoder_frame=2048, 6144",
        "8000, decoder_frame=1024, 384",
        "384000, decoder_frame=1024, 12288",
        "8000, decoder=linear, 16",
        "48000, decoder=linear, 48",
        "96000, decoder=linear, 96"
    })
    void aClickArrivesWithTheObjectOnceTheLatencyIsRemoved(int rateHz, String setting, int latencyFrames) {
        float[] click = new float[1000];
        click[301] = 1;
        List<Voice> scene = List.of(new Voice(click, 0, 0));
        Take take = Take.dry(setting).at(rateHz);
        try (Graph graph = take.graph(4)) {
            assertThat(graph.latencyFrames()).isEqualTo(latencyFrames);
        }
        int actual = onset(Scenes.asField(take, 1, scene)[0]);
        // The linear decoder's filters are not the HRIR, so their rise differs by a few frames.
        int slack = setting.contains("linear") ? 2 + rateHz / 48_000 : 0;
        assertThat(actual).isCloseTo(onset(Scenes.asObjects(take, scene)[0]), within(slack));
    }

    @ParameterizedTest
    @ValueSource(strings = {"decoder=parametric", "decoder=linear", "output=5.1.4", "output=ambix3"})
    void blocksDoNotMatter(String setting) {
        float[][] field = withGaps(Fields.ambix(1, Fields.diffuse(24_000, 5)));
        Take take = Take.inRoom(setting).wired(WIDE).lane("yaw", seconds -> 200 * seconds);
        float[][] whole = take.render(field);
        Random random = new Random(1);
        assertThat(Signals.errorDb(take.inBlocks(() -> 1 + random.nextInt(90)).render(field), whole))
                .isLessThan(-100);
    }

    // One gap too short for the frames to start afresh, and one just long enough.
    private static float[][] withGaps(float[][] field) {
        for (float[] row : field) {
            Arrays.fill(row, 0, 37, 0);
            Arrays.fill(row, 3000, 7090, 0);
            Arrays.fill(row, 9000, 13_110, 0);
        }
        return field;
    }

    @ParameterizedTest
    @ValueSource(strings = {"decoder=parametric", "decoder=linear"})
    void earlierSoundAndSilenceLeaveNoTrace(String setting) {
        int frames = 9000;
        float[][] field = Fields.ambix(1, Fields.diffuse(frames, 5));
        float[][] first = Take.dry(setting).render(field);
        int start = frames + 7777;
        float[][] twice = Signals.slice(field, 0, start + frames);
        for (int channel = 0; channel < 4; channel++) {
            System.arraycopy(field[channel], 0, twice[channel], start, frames);
        }
        assertThat(Signals.errorDb(Signals.slice(Take.dry(setting).render(twice), start, start + frames), first))
                .isLessThan(-100);
        try (Graph graph = Take.dry(setting).graph(4)) {
            float[][] out = new float[2][frames];
            graph.process(field, out, 0, 5001);
            graph.reset();
            graph.process(field, out, 0, frames);
            assertThat(Signals.errorDb(out, first)).isLessThan(-100);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"decoder=parametric", "decoder=linear"})
    void theTailIsAsLongAsItSays(String setting) {
        try (Graph graph = Take.dry(setting).graph(4)) {
            float[][] in = Signals.slice(Take.noises(4, 3333), 0, 48_000);
            float[][] out = new float[2][48_000];
            int end = 3333 + graph.latencyFrames() + (int) Math.ceil(graph.tailSeconds() * 48_000);
            graph.process(in, out, 0, 48_000);
            assertThat(Scenes.peak(out[0], end, 48_000)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"decoder=parametric", "decoder=linear", "output=7.1.4", "output=ambix3"})
    void playingAllocatesNothing(String setting) {
        float[][] field = withGaps(Take.noises(4, 24_000));
        float[][] out = new float[16][24_000];
        try (Graph graph = Take.dry(setting).wired(WIDE).graph(4)) {
            Preload.from(Graph.class);
            graph.setOffline(false);
            Runnable play = () -> {
                for (int at = 0; at < 24_000; at += 100) {
                    graph.set(YAW, at / 200f);
                    graph.process(field, out, at, 100);
                }
                graph.reset();
            };
            assertThat(Allocation.bytesDuring(play)).isZero();
        }
    }

    /** Through the graph's smoothing of the control, from a step of the yaw to the middle of the change at the ears. */
    @ParameterizedTest
    @CsvSource({"decoder=parametric, 50", "decoder_frame=1024, 30", "decoder=linear, 15"})
    void theEarsFollowTheHead(String setting, double limitMs) {
        double sumMs = 0;
        int trials = 4;
        float[][] field = Fields.ambix(1, List.of(new Voice(Signals.tone(16_000, 4000, 48_000), 0, 0)));
        for (int trial = 0; trial < trials; trial++) {
            int step = 8192 + 256 * trial;
            float[][] ears = Take.dry(setting)
                    .lane("yaw", seconds -> seconds * 48_000 > step - 1 ? 20 : 0)
                    .render(field);
            double halfDb = Ears.ildDb(Signals.slice(ears, 15_000, 15_048)) / 2;
            int at = step;
            while (Ears.ildDb(Signals.slice(ears, at - 24, at + 24)) > halfDb) {
                at += 12;
            }
            sumMs += (at - step) / 48.0;
        }
        System.out.printf(Locale.ROOT, "%s, from the yaw to the ears: %.0f ms%n", setting, sumMs / trials);
        assertThat(sumMs / trials).isBetween(1.0, limitMs);
    }

    /** A click or zipper noise would spread a tone far more than a turn of 120 degrees a second does. */
    @ParameterizedTest
    @CsvSource({"decoder=parametric, yaw, 0, 120", "decoder=linear, yaw, 0, 120", "decoder=linear, itd_scale, 0.9, 0.2"
    })
    void movementIsSmooth(String setting, String id, double start, double perSecond) {
        float[][] field = Fields.ambix(1, List.of(new Voice(Signals.tone(24_000, 900, 48_000), 60, 0)));
        float[][] ears = Take.dry(setting)
                .lane(id, seconds -> start + perSecond * seconds)
                .render(field);
        for (float[] ear : Signals.slice(ears, 6000, 24_000)) {
            assertThat(Ears.splatterDb(ear, 48_000, 900, 200)).isLessThan(-50);
        }
    }

    @Test
    void theLinearDecoderTakesUpANewItdScale() {
        float[][] field = Fields.ambix(3, List.of(Fields.noise(16_000, 50, 0)));
        float[][] changed = Take.dry("input=ambix")
                .lane("itd_scale", seconds -> seconds < 0.02 ? 1 : 1.03)
                .render(field);
        float[][] always = Take.dry("input=ambix", "itd_scale=1.03").render(field);
        assertThat(Signals.errorDb(Signals.slice(changed, 8000, 16_000), Signals.slice(always, 8000, 16_000)))
                .isLessThan(-100);
    }

    @Test
    void changingTheDecoderChangesTheLatency() {
        float[][] field = Take.noises(4, 8000);
        try (Graph graph = Take.dry().graph(4)) {
            graph.process(field, new float[2][8000], 0, 4000);
            graph.set(Parameters.indexOf(AmbisonicParameters.DECODER), AmbisonicParameters.DECODER.parse("linear"));
            graph.process(field, new float[2][8000], 4000, 4000);
            assertThat(graph.latencyFrames()).isEqualTo(48);
        }
    }

    /**
     * Each part alone, so that neither hides the other. The late level should be exact. Reflections from the corners take
     * other paths than those from the source, so their level and side agree only roughly.
     */
    @ParameterizedTest
    @CsvSource({"decoder=parametric, early, 2.5", "decoder=parametric, late, 0.3", "decoder=linear, late, 0.3"})
    void theRoomHearsAFieldAsItHearsAnObject(String setting, String part, double toleranceDb) {
        List<Voice> scene = List.of(Fields.noise(16_000, 120, 10));
        Take take = Take.dry(setting, "direct=off", part + "=0", "distance_law=1");
        float[][] field = Scenes.asField(take, 1, scene);
        float[][] object = Scenes.asObjects(take, scene);
        for (int ear = 0; ear < 2; ear++) {
            assertThat(Signals.energy(object[ear])).isPositive();
            assertThat(Signals.levelDb(field[ear])).isCloseTo(Signals.levelDb(object[ear]), within(toleranceDb));
        }
        // Sends that were not held back would sound 3056 frames early. A metre of path is 140.
        assertThat(onset(field[0])).isCloseTo(onset(object[0]), within(150));
    }

    @ParameterizedTest
    @CsvSource({"false, 48", "true, 3072"})
    void theSendsAddUpToTheSourceSixteenFramesBeforeItIsHeard(boolean horizontal, int latencyFrames) {
        FieldSends sends = new FieldSends(horizontal, latencyFrames, 1);
        float[][] field = Fields.ambix(1, List.of(Fields.noise(4096, -25, 0)));
        float[] sum = new float[4096];
        for (int at = 0; at < sum.length; at += 64) {
            sends.process(Signals.slice(field, at, at + 64), 0, 64);
            for (Source source : sends.sources()) {
                for (int i = 0; i < 64; i++) {
                    sum[at + i] += source.block()[i];
                }
            }
        }
        assertThat(Signals.errorDb(
                        Arrays.copyOfRange(sum, latencyFrames - 16, latencyFrames + 984),
                        Arrays.copyOf(field[0], 1000)))
                .isLessThan(-100);
    }
}
