package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.ambisonics.Fields.Voice;
import tragus.geometry.HeadPose;
import tragus.geometry.Layout;
import tragus.graph.Assets;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Fields that two plane waves do not describe. */
class AwkwardFieldsTest {
    private static final int FRAMES = 8192;

    private static List<float[][]> awkward() {
        List<float[][]> fields = new ArrayList<>();
        Voice voice = Fields.noise(FRAMES, 30, 10);
        for (int channel = 0; channel < 4; channel++) {
            float[][] alone = new float[4][FRAMES];
            alone[channel] = voice.signal();
            fields.add(alone);
            float[][] dead = Fields.ambix(1, List.of(voice, Fields.noise(FRAMES, -100, 40)));
            Arrays.fill(dead[channel], 0);
            fields.add(dead);
        }
        float[] other = Fields.noise(FRAMES, 1, 1).signal();
        for (double[] place : new double[][] {{30, 10}, {31, 10}, {41, 10}, {-150, -10}, {-151, -10}}) {
            fields.add(Fields.ambix(1, List.of(voice, new Voice(other, place[0], place[1]))));
            fields.add(Fields.ambix(1, List.of(voice, new Voice(voice.signal(), place[0], place[1]))));
        }
        fields.add(Fields.ambix(1, List.of(new Voice(other, 0, 90), new Voice(voice.signal(), 0, -90))));
        float[] steady = new float[FRAMES];
        Arrays.fill(steady, 1);
        fields.add(new float[][] {steady, steady, steady, steady});
        float[] tone = Signals.tone(FRAMES, 3000, 48_000);
        fields.add(new float[][] {tone, Arrays.copyOfRange(tone, 4, FRAMES + 4), steady, tone});
        return fields;
    }

    /** The decoders are called directly, because the graph would hide what is not finite. */
    @ParameterizedTest
    @ValueSource(strings = {"ears", "horizontal", "speakers", "ambix3"})
    void outputIsFiniteAndBounded(String kind) {
        Framing framing = Framing.scaled(48_000, 1024);
        FoundDirections found = new FoundDirections();
        FieldDecoder decoder =
                switch (kind) {
                    case "speakers" ->
                        ParametricDecoder.toPanner(framing, false, new Vbap(Layout.SURROUND_7_1_4), found);
                    case "ambix3" -> ParametricDecoder.toPanner(framing, false, new Harmonics(), found);
                    default ->
                        ParametricDecoder.toEars(
                                framing,
                                kind.equals("horizontal"),
                                Assets.builtIn().hrtf().at(48_000),
                                found);
                };
        for (float[][] field : awkward()) {
            if (kind.equals("horizontal")) {
                field[Harmonics.Z] = new float[FRAMES];
            }
            for (float gain : new float[] {1e-7f, 1e4f}) {
                // The loudest direction of the HRTF has a gain of about 3.
                assertThat(peak(play(decoder, field, gain))).isLessThanOrEqualTo(4 * gain * peak(field));
            }
        }
        assertThat(peak(play(decoder, new float[4][FRAMES], 1))).isZero();
    }

    private static float[][] play(FieldDecoder decoder, float[][] field, float gain) {
        decoder.reset();
        float[][] out = new float[decoder.outputs()][FRAMES];
        for (int at = 0; at < FRAMES; at += 64) {
            float[][] in = Signals.slice(field, at, at + 64);
            for (float[] row : in) {
                for (int i = 0; i < 64; i++) {
                    row[i] *= gain;
                }
            }
            float[][] block = new float[out.length][64];
            decoder.update(new HeadPose(), 1);
            decoder.process(in, block, 0, 64);
            for (int row = 0; row < out.length; row++) {
                System.arraycopy(block[row], 0, out[row], at, 64);
            }
        }
        return out;
    }

    private static double peak(float[][] channels) {
        return Arrays.stream(channels)
                .mapToDouble(row -> Scenes.peak(row, 0, row.length))
                .max()
                .orElseThrow();
    }

    @Test
    void theOmniAlonePlaysInTheMiddleAtItsOwnLevel() {
        float[][] field = new float[4][FRAMES];
        field[0] = Fields.noise(FRAMES, 0, 0).signal();
        float[][] ears = Scenes.aligned(Take.dry(), field);
        assertThat(Math.abs(Ears.ildDb(ears))).isLessThan(0.1);
        // Four directions of an HRTF whose average over all directions is flat.
        assertThat(Ears.rms(Ears.differencesDb(ears, new float[][] {field[0], field[0]}, 48_000, 250, 12_500)))
                .isLessThan(4);
    }

    /**
     * A burst would stand out from the linear decoder, which cannot make one. A sharper decoder does put up to 4 dB more
     * into an ear, and a short window adds to that.
     */
    @ParameterizedTest
    @CsvSource({"choir_fuma.ogg, fuma, 44100", "ebu_1oa_ambix.wav, ambix, 48000", "room1_ir_fuma.wav, fuma, 44100"})
    void realRecordingsHaveNoBursts(String name, String input, int rateHz) {
        float[][] field = Scenes.read("bformat/" + name);
        float[][] sharp = Scenes.aligned(Take.dry("input=" + input).at(rateHz), field);
        float[][] plain =
                Scenes.aligned(Take.dry("input=" + input, "decoder=linear").at(rateHz), field);
        int window = rateHz / 50;
        double floor = 1e-4 * loudestWindow(plain, window);
        double worst = 0;
        for (int at = 0; at + window <= field[0].length; at += window / 2) {
            worst = Math.max(worst, energy(sharp, at, window) / (energy(plain, at, window) + floor));
        }
        double levelDb = 10 * Math.log10(energy(sharp, 0, field[0].length) / energy(plain, 0, field[0].length));
        System.out.printf(
                Locale.ROOT,
                "%s over linear: %.1f dB in all, %.1f dB in the worst 20 ms%n",
                name,
                levelDb,
                10 * Math.log10(worst));
        assertThat(10 * Math.log10(worst)).isLessThan(6);
        assertThat(Math.abs(levelDb)).isLessThan(2);
    }

    private static double loudestWindow(float[][] ears, int window) {
        double most = 0;
        for (int at = 0; at + window <= ears[0].length; at += window) {
            most = Math.max(most, energy(ears, at, window));
        }
        return most;
    }

    private static double energy(float[][] ears, int at, int frames) {
        return Arrays.stream(Signals.slice(ears, at, at + frames))
                .mapToDouble(Signals::energy)
                .sum();
    }
}
