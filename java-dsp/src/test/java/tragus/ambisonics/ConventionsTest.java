package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tragus.ambisonics.Scenes.RATE_HZ;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.ambisonics.Fields.Voice;
import tragus.geometry.Direction;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Front, back, left, right, up and down, in every convention. */
class ConventionsTest {
    private static final int FRAMES = 6000;
    private static final double[][] PLACES = {{0, 0}, {180, 0}, {90, 0}, {-90, 0}, {0, 90}, {0, -90}};
    private static final float[] SIGNAL = Fields.noise(FRAMES, 0, 0).signal();

    private static float[][] encode(String input, int channels, double[] place) {
        float[][] field = new float[channels][FRAMES];
        for (int channel = 0; channel < channels; channel++) {
            // Three channels leave out Z, which is the third in ACN order and the fourth in FuMa's.
            int acn = channels == 3 && channel == 2 ? 3 : channel;
            double gain = input.equals("fuma")
                    ? Fields.fumaGains(place[0], place[1])[channel]
                    : Fields.harmonic(acn, place[0], place[1])
                            * (input.equals("n3d") ? Math.sqrt(2 * (int) Math.sqrt(acn) + 1) : 1);
            for (int i = 0; i < FRAMES; i++) {
                field[channel][i] = (float) gain * SIGNAL[i];
            }
        }
        return field;
    }

    private static float[][] object(double[] place) {
        return Scenes.asObjects(Take.dry(), List.of(new Voice(SIGNAL, place[0], place[1])));
    }

    @ParameterizedTest
    @CsvSource({"ambix, 4", "n3d, 4", "fuma, 4", "ambix, 3", "n3d, 3", "fuma, 3"})
    void theParametricDecoderPutsEachWhereAnObjectWouldBe(String input, int channels) {
        for (double[] place : Arrays.copyOf(PLACES, channels == 3 ? 4 : 6)) {
            float[][] ears = Scenes.aligned(Take.dry("input=" + input), encode(input, channels, place));
            // Any other of the six directions gives a waveform that differs by more than -10 dB.
            assertThat(Signals.errorDb(ears, object(place))).isLessThan(-20);
        }
    }

    @ParameterizedTest
    @CsvSource({"n3d, 4", "fuma, 4", "fuma, 3", "fuma, 9", "n3d, 16", "fuma, 16"})
    void theLinearDecoderTellsEachFromItsOpposite(String input, int channels) {
        float[][][] ears = new float[PLACES.length][][];
        for (int i = 0; i < PLACES.length; i++) {
            ears[i] = Scenes.aligned(Take.dry("input=" + input, "decoder=linear"), encode(input, channels, PLACES[i]));
            Take plain = Take.dry("input=ambix", "decoder=linear");
            assertThat(Signals.errorDb(ears[i], Scenes.aligned(plain, encode("ambix", channels, PLACES[i]))))
                    .isLessThan(-100);
        }
        // A low order blurs too much to match an object, but each axis must fit better than its mirror image does.
        for (int i = 0; i < (channels == 3 ? 4 : 6); i += 2) {
            float[][] one = object(PLACES[i]);
            float[][] opposite = object(PLACES[i + 1]);
            assertThat(Scenes.errorDb(ears[i], one, RATE_HZ) + Scenes.errorDb(ears[i + 1], opposite, RATE_HZ))
                    .isLessThan(Scenes.errorDb(ears[i], opposite, RATE_HZ) + Scenes.errorDb(ears[i + 1], one, RATE_HZ));
        }
    }

    @Test
    void aWideBusCanBePlayedAsTheOrderThatItHolds() {
        double[] place = {40, 0};
        float[][] first = encode("ambix", 4, place);
        assertThat(Scenes.aligned(Take.dry("input=ambix", "ambisonic_order=first"), widened(first)))
                .isDeepEqualTo(Scenes.aligned(Take.dry(), first));
        float[][] flat = encode("fuma", 3, place);
        assertThat(Scenes.aligned(Take.dry("input=fuma", "ambisonic_order=horizontal"), widened(flat)))
                .isDeepEqualTo(Scenes.aligned(Take.dry("input=fuma"), flat));
    }

    @Test
    void aTrackNarrowerThanItsBusSetsTheOrder() {
        try (Graph graph = Take.dry("input=fuma")
                .wired(new Wiring(16, List.of(), 4, "", 2))
                .graph(16)) {
            assertThat(graph.inputDescription()).endsWith("first order, parametric decoder");
        }
    }

    private static float[][] widened(float[][] field) {
        float[][] wide = new float[16][FRAMES];
        System.arraycopy(field, 0, wide, 0, field.length);
        return wide;
    }

    @ParameterizedTest
    @CsvSource({"4, 'first order, parametric'", "9, 'second order, linear'", "16, 'third order, linear'"})
    void squareCountsAreTakenAsAmbix(int channels, String words) {
        try (Graph graph = Take.dry().graph(channels)) {
            assertThat(graph.inputDescription()).startsWith("ambix").contains(words);
            assertThat(graph.problem()).isEmpty();
        }
    }

    @Test
    void tooFewChannelsAreNamed() {
        try (Graph graph = Take.dry("input=ambix").graph(2)) {
            assertThat(graph.problem()).isEqualTo("input=ambix needs at least 3 channels and has 2");
        }
    }

    @Test
    void theDirectionsFoundAreInTheRoomAndGoOutInSilence() {
        Direction source = Direction.ofDegrees(-120, 25);
        try (Graph graph = Take.dry("yaw=70").graph(4)) {
            graph.process(encode("ambix", 4, new double[] {-120, 25}), new float[2][FRAMES], 0, FRAMES);
            FoundDirections found = graph.foundDirections();
            double power = 0;
            for (int band = 0; band < FoundDirections.BANDS; band++) {
                long reading = found.read(band);
                Direction direction = new Direction(
                        FoundDirections.x(reading), FoundDirections.y(reading), FoundDirections.z(reading));
                assertThat(direction.dot(source)).isCloseTo(1, within(1e-3));
                power += Math.pow(FoundDirections.level(reading), 2);
            }
            // Two thirds of the noise's power of 0.01 lie under 16 kHz. One frame's estimate varies by 5 %.
            assertThat(power).isCloseTo(0.01 * 2 / 3, within(0.001));
            graph.process(new float[4][FRAMES], new float[2][FRAMES], 0, FRAMES);
            assertThat(FoundDirections.level(found.read(8))).isZero();
        }
    }
}
