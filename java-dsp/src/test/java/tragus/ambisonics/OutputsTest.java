package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.ambisonics.Fields.Voice;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Direction;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Loudspeaker and third-order output. The room is left on, to show that it stays out of them. */
class OutputsTest {
    private static final int FRAMES = 4000;

    private static float[][] decode(String output, int order, List<Voice> voices, String... settings) {
        int channels = (order + 1) * (order + 1);
        Take take = Take.inRoom("output=" + output).set(settings);
        return Scenes.asField(take.wired(new Wiring(channels, List.of(), channels, "", 16)), order, voices);
    }

    private static double totalDb(float[][] channels) {
        return 10
                * Math.log10(
                        Arrays.stream(channels).mapToDouble(Signals::energy).sum());
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void aSourceOnALoudspeakerPlaysFromItAlone(Layout layout) {
        List<Speaker> speakers = ChannelOrder.WAV.of(layout);
        double worstDb = -200;
        for (Speaker speaker : speakers) {
            if (speaker == Speaker.LFE) {
                continue;
            }
            Direction place = layout.direction(speaker);
            Voice voice = Fields.noise(FRAMES, place.azimuthDeg(), place.elevationDeg());
            float[][] feeds = decode(layout.id(), 1, List.of(voice));
            float[][] expected = new float[layout.channels()][FRAMES];
            expected[speakers.indexOf(speaker)] = voice.signal();
            assertThat(feeds.length).isEqualTo(layout.channels());
            // This counts all the others together, and any change to the one itself.
            worstDb = Math.max(worstDb, Signals.errorDb(feeds, expected));
        }
        System.out.printf(Locale.ROOT, "%s, a source on a loudspeaker: %.0f dB%n", layout.id(), worstDb);
        assertThat(worstDb).isLessThan(-30);
    }

    @ParameterizedTest
    @EnumSource(Layout.class)
    void panningKeepsPowerAndIsTheSameOnBothSides(Layout layout) {
        Vbap vbap = new Vbap(layout);
        float[] gains = new float[vbap.outputs()];
        float[] mirrored = new float[vbap.outputs()];
        for (int i = 0; i < 500; i++) {
            Direction u = Direction.spread(i, 500);
            vbap.pan(u.x(), u.y(), u.z(), gains);
            vbap.pan(u.x(), -u.y(), u.z(), mirrored);
            assertThat(Signals.energy(gains)).isCloseTo(1, within(1e-5));
            Arrays.sort(gains);
            Arrays.sort(mirrored);
            assertThat(gains).containsExactly(mirrored, within(1e-5f));
            assertThat(gains[0]).isGreaterThan(-1e-6f);
        }
    }

    @Test
    void betweenTwoLoudspeakersTheTangentLawHolds() {
        Voice voice = Fields.noise(FRAMES, 50, 0);
        float[][] expected = new float[12][FRAMES];
        // 20 degrees from the left loudspeaker, and 40 from the left side one.
        double near = Math.sin(Math.toRadians(40));
        double far = Math.sin(Math.toRadians(20));
        for (int i = 0; i < FRAMES; i++) {
            expected[0][i] = (float) (voice.signal()[i] * near / Math.hypot(near, far));
            expected[6][i] = (float) (voice.signal()[i] * far / Math.hypot(near, far));
        }
        assertThat(Signals.errorDb(decode("7.1.4", 1, List.of(voice)), expected))
                .isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void upmixingMatchesDirectEncoding(int sources) {
        List<Voice> voices = List.of(Fields.noise(4 * FRAMES, 40, 20), Fields.noise(4 * FRAMES, -100, -10))
                .subList(0, sources);
        double db = Signals.errorDb(decode("ambix3", 1, voices), Fields.ambix(3, voices));
        System.out.printf(Locale.ROOT, "Third order from first, %d sources: %.0f dB%n", sources, db);
        assertThat(db).isLessThan(-25);
    }

    @Test
    void upmixingLeavesTheFirstOrderAsItWas() {
        List<Voice> voices = Fields.diffuse(FRAMES, 12);
        assertThat(Signals.errorDb(decode("ambix3", 1, voices), Fields.ambix(1, voices)))
                .isLessThan(-80);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void diffuseSoundKeepsItsPowerOnLoudspeakers(int order) {
        List<Voice> voices = Fields.diffuse(4 * FRAMES, 32);
        float[][] feeds = decode("7.1.4", order, voices);
        // Frames that differ overlap with a small loss, which the correction does not see.
        assertThat(totalDb(feeds)).isCloseTo(Signals.levelDb(Fields.ambix(1, voices)[0]), within(0.5));
        assertThat(feeds[3]).containsOnly(0);
    }

    @Test
    void higherOrdersPassThroughTurned() {
        Voice voice = Fields.noise(FRAMES, 70, 20);
        float[][] expected = Fields.ambix(3, List.of(new Voice(voice.signal(), 30, 20)));
        assertThat(Signals.errorDb(decode("ambix3", 3, List.of(voice), "yaw=40"), expected))
                .isLessThan(-100);
        float[][] feeds = decode("5.1", 3, List.of(Fields.noise(FRAMES, -70, 0)), "yaw=40");
        assertThat(Signals.levelDb(feeds[5])).isCloseTo(totalDb(feeds), within(1.0));
    }

    @Test
    void aNarrowBusPlaysBinauralAndSaysWhy() {
        try (Graph graph = Take.dry("output=5.1").graph(4)) {
            assertThat(graph.outputFormat().id()).isEqualTo("binaural");
            assertThat(graph.problem()).startsWith("output=5.1 needs 6 output channels and has 2");
        }
    }
}
