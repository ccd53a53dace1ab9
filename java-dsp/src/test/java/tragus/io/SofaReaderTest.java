package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.SofaFiles;

class SofaReaderTest {
    private static final double NAN = Double.NaN;

    @TempDir
    Path folder;

    private Measurements read(SofaFiles file) {
        return SofaReader.read(file.write(folder.resolve("a.sofa")));
    }

    private static double[] at(double... coordinates) {
        return coordinates;
    }

    private static List<String> directions(Measurements set) {
        return set.pairs().stream().map(pair -> angles(pair.direction())).toList();
    }

    private static String angles(Direction direction) {
        long elevation = Math.round(direction.elevationDeg());
        return (Math.abs(elevation) == 90 ? 0 : Math.floorMod(Math.round(direction.azimuthDeg()), 360)) + "/"
                + elevation;
    }

    /** Which of the file's measurements were kept, counted from 1. */
    private static List<Integer> kept(Measurements set) {
        return set.pairs().stream().map(pair -> (int) pair.ears()[0][4]).toList();
    }

    @Test
    void kemarMatchesWhatJhdfReadsByItself() {
        Measurements set = SofaReader.read(RealFiles.present(RealFiles.KEMAR));
        try (HdfFile file = new HdfFile(RealFiles.KEMAR)) {
            double[][][] responses =
                    (double[][][]) file.getDatasetByPath("Data.IR").getData();
            double[][] places =
                    (double[][]) file.getDatasetByPath("SourcePosition").getData();
            assertThat(set.pairs()).hasSameSizeAs(responses);
            for (int m = 0; m < responses.length; m++) {
                Pair pair = set.pairs().get(m);
                assertThat(pair.ears()).isDeepEqualTo(new float[][] {floats(responses[m][0]), floats(responses[m][1])});
                assertThat(pair.direction().dot(Direction.ofDegrees(places[m][0], places[m][1])))
                        .isGreaterThan(1 - 1e-10);
            }
        }
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    @Property(seed = "1", tries = 25)
    void anyChunkShapeGivesTheSameSamples(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        float[][][] responses = new float[3][2][];
        for (float[][] pair : responses) {
            Arrays.setAll(pair, ear -> Signals.noise(37, random.nextLong()));
        }
        Path path = Files.createTempFile("tragus", ".sofa");
        try {
            SofaFiles.freeField(at(0, 0, 1), at(90, 0, 1), at(270, 0, 1))
                    .with("Data.IR", responses)
                    .chunked(random.nextInt(1, 4), random.nextInt(1, 3), random.nextInt(1, 38))
                    .write(path);
            assertThat(SofaReader.read(path).pairs()).extracting(Pair::ears).containsExactly(responses);
        } finally {
            Files.delete(path);
        }
    }

    @Test
    void takesEitherCoordinatesInAnyUnits() {
        SofaFiles file = SofaFiles.freeField(at(90, 0, 1), at(0, 270, 0), at(-45, 45, 2));
        List<String> expected = List.of("90/0", "0/-90", "315/45");
        assertThat(directions(read(file))).isEqualTo(expected);
        float[][] cartesian = {{0, 120, 0}, {0, 0, -120}, {60, -60, 84.85f}};
        assertThat(directions(read(file.with("SourcePosition", cartesian, "Type", "Cartesian", "Units", "cm"))))
                .isEqualTo(expected);
        double[][] radians = {{Math.PI / 2, 0, 1}, {0, -Math.PI / 2, 1}, {-Math.PI / 4, Math.PI / 4, 1}};
        assertThat(directions(read(file.with("SourcePosition", radians, "Units", "radian,radian,meter"))))
                .isEqualTo(expected);
        assertThat(directions(read(file.with("SourcePosition", new int[][] {{90, 0, 1}, {0, -90, 1}, {-45, 45, 1}}))))
                .isEqualTo(expected);
    }

    @Test
    void ignoresListenerFieldsThatAreNotNumbers() {
        SofaFiles file = SofaFiles.freeField(at(30, 10, 1));
        for (String name : List.of("ListenerPosition", "ListenerView", "ListenerUp")) {
            file.with(name, new double[][] {{NAN, NAN, NAN}});
        }
        assertThat(directions(read(file))).containsExactly("30/10");
    }

    @Test
    void seesTheSourceFromTheListener() {
        Measurements set = read(SofaFiles.freeField(at(0, 0, 1), at(0, 0, 1))
                .with("SourcePosition", new double[][] {{2, 5, 1}, {1, 3, 2}}, "Type", "cartesian")
                .with("ListenerPosition", new double[][] {{2, 3, 1}})
                .with("ListenerView", new double[][] {{90, 0, 1}}, "Type", "spherical")
                .with("ListenerUp", new double[][] {{0, 0, 1}}));
        assertThat(directions(set)).containsExactly("0/0", "90/45");
        assertThat(set.pairs()).allSatisfy(pair -> assertThat(pair.place()).isEqualTo(pair.direction()));
    }

    @Test
    void takesDelaysForTheFileOrForEachMeasurement() {
        SofaFiles file = SofaFiles.freeField(at(0, 0, 1), at(90, 0, 1));
        assertThat(read(file.with("Data.Delay", new double[][] {{48, 24}})).pairs())
                .extracting(Pair::delaysSeconds)
                .containsExactly(at(1e-3, 5e-4), at(1e-3, 5e-4));
        assertThat(read(file.with("Data.Delay", new double[][] {{0, 0}, {-24, 24}}))
                        .pairs())
                .extracting(Pair::delaysSeconds)
                .containsExactly(at(5e-4, 5e-4), at(0, 1e-3));
    }

    @Test
    void takesOneRadiusAndEachDirectionOnce() {
        Measurements set = read(SofaFiles.freeField(
                at(0, 0, 0.5),
                at(90, 0, 0.5),
                at(45, 0, 0.5),
                at(0, 0, 1.2),
                at(90, 0, 1.2),
                at(360, 0, 1.2),
                at(0, 0, 3)));
        assertThat(kept(set)).containsExactly(4, 5);
        assertThat(set.notes()).hasSize(2).first().asString().contains("1.20 m");
        assertThat(kept(read(SofaFiles.freeField(at(0, 0, 1), at(30, 0, 2), at(110, 0, 3)))))
                .containsExactly(1, 2, 3);
    }

    @Test
    void leavesOutBrokenMeasurements() {
        double[][][] responses = new double[4][2][8];
        responses[0][0][4] = 1;
        responses[2][1][0] = NAN;
        responses[3][0][4] = 4;
        Measurements set = read(SofaFiles.freeField(at(0, 0, 1), at(10, 0, 1), at(20, 0, 1), at(NAN, 0, 1))
                .with("Data.IR", responses));
        assertThat(kept(set)).containsExactly(1);
        assertThat(set.notes()).singleElement().asString().contains("3 measurements");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsLoudspeakersRoundATurningHead(boolean emittersFirst) {
        double[][][][] responses = emittersFirst ? new double[3][2][2][8] : new double[3][2][8][2];
        for (int turn = 0; turn < 3; turn++) {
            for (int speaker = 0; speaker < 2; speaker++) {
                responses[turn][0][emittersFirst ? speaker : 4][emittersFirst ? 4 : speaker] = 10 * turn + speaker + 1;
            }
        }
        Measurements set = read(new SofaFiles(emittersFirst ? "MultiSpeakerBRIR" : "SingleRoomMIMOSRIR")
                .with("Data.IR", responses)
                .with("Data.SamplingRate", at(44_100))
                .with("SourcePosition", new double[][] {{0, 0, 0}})
                .with("EmitterPosition", new double[][][] {{{30}, {0}, {2}}, {{-30}, {0}, {2}}}, "Type", "spherical")
                .with("ListenerView", new double[][] {{-60, 0, 1}, {0, 0, 1}, {60, 0, 1}}, "Type", "spherical"));
        assertThat(kept(set)).containsExactly(1, 2, 11, 12, 21, 22);
        assertThat(directions(set)).containsExactly("90/0", "30/0", "30/0", "330/0", "330/0", "270/0");
        assertThat(set.pairs().stream().map(Pair::place).distinct().map(SofaReaderTest::angles))
                .containsExactly("30/0", "330/0");
    }

    @Test
    void keepsToOneSeat() {
        Measurements set = read(SofaFiles.freeField(new double[5][3])
                .with("SourcePosition", new double[][] {{0, 4, 0}}, "Type", "cartesian")
                .with("ListenerPosition", new double[][] {{3, 0, 0}, {3, 0, 0}, {0, 0, 0}, {0, 0, 0}, {0, 0, 0}})
                .with("ListenerView", new double[][] {{0, 1, 0}, {1, 1, 0}, {0, 1, 0}, {1, 1, 0}, {-1, 1, 0}}));
        assertThat(kept(set)).containsExactly(3, 4, 5);
        assertThat(directions(set)).containsExactly("0/0", "45/0", "315/0");
        assertThat(angles(set.pairs().get(1).place())).isEqualTo("0/0");
    }

    @ParameterizedTest
    @CsvSource({"0,1,-1", "1,1,-1", "1,1.3,-1", "1,1,1"})
    void turnsSpectraIntoCausalResponses(int firstBin, double warp, int phaseSign) {
        // The left ear hears 5 frames before time zero, and the right 7 frames after it.
        double[] hz = new double[129 - firstBin];
        Arrays.setAll(hz, k -> 24_000 * Math.pow((k + firstBin) / 128.0, warp));
        double[][][] real = new double[1][2][hz.length];
        double[][][] imaginary = new double[1][2][hz.length];
        for (int ear = 0; ear < 2; ear++) {
            double radiansPerHz = phaseSign * 2 * Math.PI * (ear == 0 ? -5 : 7) / 48_000;
            double gain = ear == 0 ? 1 : 0.5;
            Arrays.setAll(real[0][ear], k -> gain * Math.cos(radiansPerHz * hz[k]));
            Arrays.setAll(imaginary[0][ear], k -> gain * Math.sin(radiansPerHz * hz[k]));
        }
        Measurements set = read(SofaFiles.freeField(at(90, 0, 1))
                .without("Data.IR")
                .with("Data.Real", real)
                .with("Data.Imag", imaginary)
                .with("N", hz));
        float[][] expected = new float[2][set.pairs().get(0).ears()[0].length];
        expected[0][72 - 5] = 1;
        expected[1][72 + 7] = 0.5f;
        assertThat(set.rateHz()).isEqualTo(48_000);
        // A pure delay has a straight phase, so what is left is the snapping of bins to frequencies within 1 %.
        assertThat(Signals.errorDb(set.pairs().get(0).ears(), expected)).isLessThan(-60);
    }

    @Test
    void runsSecondOrderSections() {
        double[] sections = {2, 0, 0, 2, -1, 0, 0, 1, 0, 1, 0, 0};
        Measurements set = read(SofaFiles.freeField(at(0, 0, 1))
                .without("Data.IR")
                .with("Data.SOS", new double[][][] {{sections, sections}}));
        assertThat(set.pairs().get(0).ears()[1]).startsWith(0, 1, 0.5f, 0.25f);
    }

    @ParameterizedTest
    @CsvSource({
        "ari_nh898_hrtf_c,1550,256,48000,0.0756",
        "brir_3dti_small_48k,4,28450,48000,0.0861",
        "brir_surrey_roomA_16k,37,6259,16000,1",
        "cipic_003_itd_in_delay,1250,200,44100,1.77",
        "fabian_pyfar,358,256,44100,2.44",
        "hutubs_pp91_measured,440,256,44100,2.04",
        "listen_1002,187,512,48000,1.69",
        "thk_ku100_L2354,2354,128,48000,0.954"
    })
    void readsRealFiles(String name, int pairs, int frames, double rateHz, double peak) {
        Measurements set = ResponseSets.read(RealFiles.data("sofa/" + name + ".sofa"));
        assertThat(set.rateHz()).isEqualTo(rateHz);
        assertThat(set.pairs()).hasSize(pairs);
        assertThat(set.pairs().get(0).ears()).hasDimensions(2, frames);
        // The files' published peaks have three digits.
        assertThat(set.pairs().stream()
                        .flatMap(pair -> Arrays.stream(pair.ears()))
                        .mapToDouble(SofaResponses::peak)
                        .max()
                        .orElseThrow())
                .isCloseTo(peak, within(0.005 * peak));
    }
}
