package tragus.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.BadInputException;
import tragus.io.AudioFormat;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.io.HeadphoneFile;
import tragus.testing.Allocation;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

class HeadphoneEqTest {
    private static final int RATE_HZ = 48_000;
    private static final String FILTERS = """
            Preamp: -6 dB
            Filter 1: ON LSC Fc 100 Hz Gain 6 dB Q 0.7
            Filter 2: ON PK Fc 2000 Hz Gain -9 dB Q 4
            """;

    @TempDir
    Path folder;

    // The preamp, plus all of the shelf, half of it at its corner, the whole peak, and neither.
    @ParameterizedTest
    @CsvSource({"48000, 10, 0", "48000, 100, -3", "48000, 2000, -15", "96000, 2000, -15", "44100, 15000, -6"})
    void textGivesTheGainsThatItStates(int rateHz, int hz, double gainDb) throws IOException {
        Take take = Take.from(30, 0).at(rateHz);
        float[][] plain = take.response(rateHz / 4);
        float[][] equalised = take.with(assets(text())).response(rateHz / 4);
        for (int ear = 0; ear < 2; ear++) {
            assertEquals(gainDb, gainDb(equalised[ear], hz, rateHz) - gainDb(plain[ear], hz, rateHz), 0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 64, 65, 5000})
    void aResponseIsConvolvedWithEachEarWithoutLatency(int taps) {
        float[][] response = Take.noises(2, taps);
        float[][] plain = Take.from(30, 0).response(256);
        Random random = new Random(taps);
        float[][] equalised = Take.from(30, 0)
                .with(assets(wav(RATE_HZ, response)))
                .inBlocks(() -> random.nextInt(100))
                .response(taps + 255);
        for (int ear = 0; ear < 2; ear++) {
            assertTrue(Signals.errorDb(equalised[ear], Signals.convolve(plain[ear], response[ear])) < -100);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 48000", "0, 96000", "0, 32000", "200, 48000", "200, 96000"})
    void aResponseKeepsItsGainsAtAnotherRate(int delayFrames, int rateHz) {
        float[] response = new float[600];
        for (int i = 0; i < 300; i++) {
            response[delayFrames + i] = (float) ((i == 0 ? 0.5 : 0) + 0.1 * Math.pow(0.95, i) * Math.cos(0.4 * i));
        }
        Take take = Take.from(30, 0).at(rateHz);
        float[] plain = take.response(8192)[1];
        float[] equalised = take.with(assets(wav(44_100, response))).response(8192)[1];
        for (int hz : new int[] {20, 500, 2800, 12_000}) {
            assertEquals(gainDb(response, hz, 44_100), gainDb(equalised, hz, rateHz) - gainDb(plain, hz, rateHz), 0.05);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"akg_k701_ParametricEQ.txt", "sennheiser_hd650_ParametricEQ.txt", "thomson_hed415n_fir.wav"})
    void realCorrectionsPlay(String name) {
        float[][] equalised =
                Take.from(0, 0).with(assets(RealFiles.data("hpeq/" + name))).response(8192);
        double[] change = Ears.differencesDb(equalised, Take.from(0, 0).response(8192), RATE_HZ, 100, 10_000);
        assertTrue(Ears.rms(change) > 1 && Ears.worst(change) < 20, Arrays.toString(change));
    }

    @Test
    void aChangeMakesNoClickAndAllocatesNothing() throws IOException {
        Assets[] turns = {assets(text()), assets(wav(RATE_HZ, new float[] {0, 0, 0, -1})), Assets.builtIn()};
        float[][] in = {Signals.tone(RATE_HZ, 1000, RATE_HZ)};
        float[][] out = new float[2][RATE_HZ];
        try (Graph graph = Take.from(30, 0).graph(1)) {
            for (int quarter = 0; quarter < 4; quarter++) {
                graph.process(in, out, quarter * RATE_HZ / 4, RATE_HZ / 4);
                graph.setAssets(turns[quarter % 3]);
            }
            // The second filter inverts the tone, which is the hardest change to hide.
            double splatterDb = Ears.splatterDb(out[0], RATE_HZ, 1000, 500);
            assertTrue(splatterDb < -70, splatterDb + " dB");
            Runnable play = () -> graph.process(in, out, 0, RATE_HZ);
            assertEquals(0, Allocation.bytesDuring(play));
        }
    }

    @Test
    void loudspeakersGetNone() throws IOException {
        float[][] in = Take.noises(4, 8192);
        Take take = Take.dry("input=ambix", "output=quad").wired(new Wiring(4, List.of(), 4, "", 4));
        assertTrue(Arrays.deepEquals(take.render(in), take.with(assets(text())).render(in)));
    }

    @Test
    void whatIsNoFilterIsRefusedByName() throws IOException {
        assertRefused(wav(RATE_HZ, new float[64]), "all zeros");
        assertRefused(wav(RATE_HZ, new float[] {1, Float.NaN}), "NaN");
        assertRefused(wav(RATE_HZ, Take.noises(3, 64)), "3 channels");
        assertRefused(wav(8000, Take.noises(1, 17_000)), "limit of 2 s");
        assertRefused(Files.writeString(folder.resolve("notes.txt"), "Bought in 2019."), "Filter");
    }

    private static void assertRefused(Path path, String cause) {
        String message = assertThrows(BadInputException.class, () -> HeadphoneFile.read(path))
                .getMessage();
        assertTrue(message.contains(path.toString()) && message.contains(cause), message);
    }

    private Path text() throws IOException {
        return Files.writeString(folder.resolve("eq.txt"), FILTERS);
    }

    private Path wav(int rateHz, float[]... channels) {
        Path path = folder.resolve("eq.wav");
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, null), rateHz, channels.length, ChannelLabels.NONE)) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
        return path;
    }

    private static Assets assets(Path path) {
        return Assets.builtIn().withHeadphones(HeadphoneFile.read(path));
    }

    private static double gainDb(float[] response, double hz, double rateHz) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < response.length; i++) {
            re += response[i] * Math.cos(2 * Math.PI * hz * i / rateHz);
            im += response[i] * Math.sin(2 * Math.PI * hz * i / rateHz);
        }
        return 20 * Math.log10(Math.hypot(re, im));
    }
}
