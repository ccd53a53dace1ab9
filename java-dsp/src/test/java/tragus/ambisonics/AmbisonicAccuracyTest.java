package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;
import static tragus.ambisonics.Scenes.RATE_HZ;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.ambisonics.Fields.Voice;
import tragus.graph.Assets;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Hrtf.Entry;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/**
 * The decoders against the same sources rendered as objects. It prints the figures of docs/ambisonics.md.
 *
 * <p>The parametric decoder's limits are near what can be heard: half a decibel and 20 µs. The linear decoder cannot
 * reach them; at first order it must do no worse than SPARTA's, which measures 3.9, 2.6 and 1.3 dB.
 */
class AmbisonicAccuracyTest {
    private static final int FRAMES = 16_000;
    private static final String[] TURNED = {"yaw=50", "pitch=-20", "roll=15"};

    /** The RMS and the worst of several scenes' errors, for the parametric decoder and then for each linear order. */
    private record Errors(double[][] db, double[][] micros) {
        static Errors of(String title, List<List<Voice>> scenes, Supplier<Take> takes) {
            Errors errors = new Errors(new double[4][scenes.size()], new double[4][scenes.size()]);
            for (int i = 0; i < scenes.size(); i++) {
                float[][] expected = Scenes.asObjects(takes.get(), scenes.get(i));
                for (int column = 0; column < 4; column++) {
                    Take take = takes.get().set(column == 0 ? "decoder=parametric" : "decoder=linear");
                    float[][] actual = Scenes.asField(take, Math.max(1, column), scenes.get(i));
                    errors.db[column][i] = Scenes.errorDb(actual, expected, RATE_HZ);
                    errors.micros[column][i] =
                            scenes.get(i).size() == 1 ? Scenes.itdErrorMicros(actual, expected, RATE_HZ) : 0;
                }
            }
            print(title + ", dB", "%.2f", errors.db);
            if (scenes.get(0).size() == 1) {
                print(title + ", ITD in us", "%.0f", errors.micros);
            }
            return errors;
        }

        private static void print(String title, String format, double[][] columns) {
            StringBuilder line = new StringBuilder(title + ": RMS (worst)");
            for (int column = 0; column < columns.length; column++) {
                line.append(column == 0 ? " parametric " : "; linear " + column + " ")
                        .append(String.format(
                                Locale.ROOT,
                                format + " (" + format + ")",
                                Ears.rms(columns[column]),
                                Ears.worst(columns[column])));
            }
            System.out.println(line);
        }
    }

    private static Voice noise(double azimuthDeg, double elevationDeg) {
        return Fields.noise(FRAMES, azimuthDeg, elevationDeg);
    }

    private static Errors straightAndTurned(String title, List<List<Voice>> scenes, boolean turned) {
        return Errors.of(title + (turned ? ", head turned" : ""), scenes, () -> turned ? Take.dry(TURNED) : Take.dry());
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void oneSource(boolean turned) {
        double[][] places = {{0, 0}, {32, 0}, {-61, 12}, {90, 0}, {-127, -23}, {180, 0}, {143, 47}, {-10, 80}};
        List<List<Voice>> scenes =
                Arrays.stream(places).map(at -> List.of(noise(at[0], at[1]))).toList();
        Errors errors = straightAndTurned("One source", scenes, turned);
        assertThat(Ears.worst(errors.db[0])).isLessThan(0.5);
        assertThat(Ears.worst(errors.micros[0])).isLessThan(20);
        assertThat(Ears.rms(errors.db[1])).isLessThan(3.9);
        assertThat(Ears.rms(errors.db[2])).isLessThan(Ears.rms(errors.db[1]));
        assertThat(Ears.rms(errors.db[3])).isLessThan(Ears.rms(errors.db[2]));
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void twoSources(boolean turned) {
        List<List<Voice>> scenes = List.of(
                List.of(noise(30, 0), noise(-30, 0)),
                List.of(noise(40, 0), noise(60, 0)),
                List.of(noise(90, 0), noise(-90, 0)),
                List.of(noise(20, -10), noise(-110, 35)));
        Errors errors = straightAndTurned("Two sources", scenes, turned);
        assertThat(Ears.worst(errors.db[0])).isLessThan(1);
        assertThat(Ears.rms(errors.db[1])).isLessThan(2.6);
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void diffuseField(boolean turned) {
        Errors errors = straightAndTurned("32 sources", List.of(Fields.diffuse(3 * FRAMES, 32)), turned);
        for (double[] column : errors.db) {
            assertThat(column[0]).isLessThan(1.3);
        }
    }

    @ParameterizedTest
    @CsvSource({"dry", "in the room"})
    void speechAndSinging(String where) {
        int frames = 110_000;
        List<Voice> scene = List.of(
                new Voice(Scenes.recording("dry/speech_male_xmas.wav", frames), 50, 0),
                new Voice(Scenes.recording("dry/singing_anechoic.wav", frames), -70, 10));
        Supplier<Take> takes = where.equals("dry") ? Take::dry : Take::inRoom;
        // The room hears the field through four fixed corners, so its reflections are not those of the objects.
        assertThat(Errors.of("Speech and singing, " + where, List.of(scene), takes).db[0][0])
                .isLessThan(where.equals("dry") ? 1 : 1.3);
    }

    @Test
    void castanetsHaveNoPreEcho() {
        int rateHz = 44_100;
        float[] castanets = Scenes.recording("dry/castanets.wav", 5 * rateHz);
        List<Voice> scene = List.of(new Voice(castanets, 75, 10));
        float[][] expected = Scenes.asObjects(Take.dry().at(rateHz), scene);
        double db = Scenes.preEchoDb(Scenes.asField(Take.dry().at(rateHz), 1, scene), expected, castanets, rateHz);
        System.out.printf(Locale.ROOT, "Castanets, worst pre-echo: %.1f dB%n", db);
        assertThat(db).isLessThan(-40);
    }

    @ParameterizedTest
    @CsvSource({"44100, 1024, 1", "48000, 8192, 0.5", "96000, 2048, 1.5", "192000, 4096, 1"})
    void everyRateFrameAndHeadSize(int rateHz, int frame, double itdScale) {
        List<Voice> scene = List.of(Fields.noise(rateHz / 3, 65, -5));
        Take take = Take.dry("decoder_frame=" + frame, "itd_scale=" + itdScale).at(rateHz);
        float[][] actual = Scenes.asField(take, 1, scene);
        float[][] expected = Scenes.asObjects(take, scene);
        assertThat(Scenes.errorDb(actual, expected, rateHz)).isLessThan(0.5);
        assertThat(Scenes.itdErrorMicros(actual, expected, rateHz)).isLessThan(20);
        // Third order fills in the far ear's notches here, and follows the phase less far on a large head.
        float[][] linear = Scenes.asField(take, 3, scene);
        assertThat(Scenes.errorDb(linear, expected, rateHz)).isLessThan(3.9);
        assertThat(Scenes.itdErrorMicros(linear, expected, rateHz)).isLessThan(60 * itdScale);
    }

    /** The built-in HRTF with a right ear 10 dB down and a narrower head, which no decoder of the old one would match. */
    @Test
    void anotherHrtfIsFollowed() {
        Hrtf builtIn = Assets.builtIn().hrtf();
        List<Entry> entries = builtIn.entries().stream()
                .map(entry -> {
                    float[][] ears = {entry.ears()[0], Signals.convolve(entry.ears()[1], new float[] {0.316f})};
                    return new Entry(entry.direction(), ears, 0.7f * entry.itdSeconds());
                })
                .toList();
        Assets other = new Assets(new Hrtf("lopsided", builtIn.rateHz(), entries, builtIn.colour()));
        Errors errors = Errors.of(
                "Another HRTF",
                List.of(List.of(noise(-35, 10))),
                () -> Take.dry().with(other));
        assertThat(errors.db[0][0]).isLessThan(0.5);
        assertThat(errors.db[1][0]).isLessThan(3.9);
        assertThat(errors.micros[0][0]).isLessThan(20);
        assertThat(errors.micros[3][0]).isLessThan(20);
    }

    /** Ambience is as wide as its coherence is low. Differences under 0.2 are hard to hear near zero. */
    @Test
    void aDiffuseFieldKeepsItsWidth() {
        List<Voice> scene = Fields.diffuse(2 * FRAMES, 32);
        double expected = trebleCoherence(Scenes.asObjects(Take.dry(), scene));
        double parametric = trebleCoherence(Scenes.asField(Take.dry(), 1, scene));
        double linear = trebleCoherence(Scenes.asField(Take.dry("decoder=linear"), 1, scene));
        System.out.printf(
                Locale.ROOT,
                "Coherence from 1.5 to 6 kHz: objects %.2f; parametric %.2f; linear 1 %.2f%n",
                expected,
                parametric,
                linear);
        assertThat(Math.abs(parametric - expected)).isLessThan(0.2);
    }

    private static double trebleCoherence(float[][] ears) {
        int size = 32_768;
        double[] left = Signals.spectrum(ears[0], size);
        double[] right = Signals.spectrum(ears[1], size);
        double[] sums = new double[3];
        for (int at = 2 * (1500 * size / RATE_HZ); at < 2 * (6000 * size / RATE_HZ); at++) {
            sums[0] += left[at] * right[at];
            sums[1] += left[at] * left[at];
            sums[2] += right[at] * right[at];
        }
        return sums[0] / Math.sqrt(sums[1] * sums[2]);
    }

    /** Levels alone would not show a wrong group delay above 1.6 kHz. The waveform does, to a tenth of a radian. */
    @Test
    void aLoneSourceKeepsItsWaveform() {
        List<Voice> scene = List.of(noise(-70, 0));
        assertThat(Signals.errorDb(Scenes.asField(Take.dry(), 1, scene), Scenes.asObjects(Take.dry(), scene)))
                .isLessThan(-20);
    }
}
