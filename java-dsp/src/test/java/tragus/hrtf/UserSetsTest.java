package tragus.hrtf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.graph.Assets;
import tragus.hrtf.Measurements.Pair;
import tragus.io.HrtfFile;
import tragus.io.ResponseSets;
import tragus.testing.Ears;
import tragus.testing.Heads;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Free-field sets as users have them. */
class UserSetsTest {
    private static final int RATE_HZ = 48_000;
    private static final int FRAMES = 512;

    @TempDir
    Path folder;

    @Test
    void theSameResponsesSoundTheSameHoweverTheyAreStored() {
        Measurements whole = ResponseSets.read(RealFiles.present(RealFiles.KEMAR));
        Measurements kemar = new Measurements("kemar", whole.rateHz(), Grid.sample(whole.pairs(), 60));
        Hrtf original = stored(kemar, 44_100, pair -> pair);
        for (Hrtf variant : List.of(
                stored(kemar, 44_100, pair -> MeasuredRoomTest.scaled(pair, 1000)),
                stored(kemar, 44_100, UserSetsTest::withDelaysOutside),
                stored(kemar, 48_000, pair -> resampled(pair, 48_000)),
                stored(kemar, 96_000, pair -> resampled(pair, 96_000)),
                stored(kemar, 192_000, pair -> resampled(pair, 192_000)))) {
            double worstMicros = 0;
            double worstDb = 0;
            for (int azimuthDeg : new int[] {0, 30, 75, 110, -90}) {
                float[][] expected = heard(original, azimuthDeg, 10);
                float[][] actual = heard(variant, azimuthDeg, 10);
                worstMicros = Math.max(
                        worstMicros, Math.abs(Ears.itdMicros(actual, RATE_HZ) - Ears.itdMicros(expected, RATE_HZ)));
                for (int ear = 0; ear < 2; ear++) {
                    worstDb =
                            Math.max(worstDb, Math.abs(Signals.levelDb(actual[ear]) - Signals.levelDb(expected[ear])));
                }
            }
            String figures = String.format("%.0f Hz: %.0f us, %.3f dB", variant.rateHz(), worstMicros, worstDb);
            System.out.println("The same responses, stored otherwise at " + figures);
            // Both lie under what a listener can detect.
            assertTrue(worstMicros <= 10 && worstDb <= 0.1, figures);
        }
    }

    static Stream<Arguments> grids() {
        List<Direction> sphere = Heads.sphere(400);
        return Stream.of(
                Arguments.of("four directions", Heads.ring(4)),
                Arguments.of("one ring", Heads.ring(360)),
                Arguments.of(
                        "a ring twice",
                        Stream.of(1, 2).flatMap(i -> Heads.ring(36).stream()).toList()),
                Arguments.of(
                        "the front", sphere.stream().filter(to -> to.x() > 0).toList()),
                Arguments.of(
                        "the right", sphere.stream().filter(to -> to.y() < 0).toList()),
                Arguments.of(
                        "a band",
                        sphere.stream().filter(to -> Math.abs(to.z()) < 0.3).toList()),
                Arguments.of("a stereo pair", List.of(Direction.ofDegrees(30, 0), Direction.ofDegrees(-30, 0))),
                Arguments.of("one direction", List.of(Direction.ofDegrees(60, 0))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("grids")
    void anyGridPlaysEveryDirection(String name, List<Direction> grid) {
        Hrtf hrtf = Hrtf.of(Heads.freeField(grid, 256));
        for (Direction direction : Heads.sphere(12)) {
            float[][] ears = heard(hrtf, direction.azimuthDeg(), direction.elevationDeg());
            // 60 microseconds is about 7 degrees at the front. The head's own ears lie within 5 dB of its average.
            assertEquals(Heads.itdMicros(direction), Ears.itdMicros(ears, RATE_HZ), 60, direction.toString());
            assertEquals(0, pinkLevelDb(ears), 5, direction.toString());
        }
    }

    @Test
    void aHugeGridIsThinnedAndStillRight() {
        Hrtf hrtf = Hrtf.of(Heads.freeField(Heads.sphere(41_527), 128));
        assertTrue(hrtf.entries().size() < 4500, hrtf.entries().size() + " directions");
        for (Direction direction : Heads.sphere(8)) {
            float[][] ears = heard(hrtf, direction.azimuthDeg(), direction.elevationDeg());
            assertEquals(Heads.itdMicros(direction), Ears.itdMicros(ears, RATE_HZ), 10);
        }
    }

    @Test
    void aSetWithNothingToTheSidesPlaysAndSaysSo() {
        Measurements front = Heads.freeField(List.of(Direction.FRONT), 256);
        assertTrue(Survey.of(front).warnings().get(0).contains("either side"));
        assertEquals(0, pinkLevelDb(heard(Hrtf.of(front), 90, 0)), 1);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMirroredSetIsNoticedAndTheSwitchMendsIt(boolean room) {
        Measurements right = room ? Heads.room(Heads.ring(12), 0.2, 0.2) : Heads.freeField(Heads.ring(12), 256);
        Measurements wrong = right.mirrored();
        assertFalse(Survey.of(right).mirrored());
        assertEquals(List.of(), Survey.of(right).warnings(false));
        assertTrue(Survey.of(wrong).warnings(false).get(0).contains("looks mirrored"));
        assertEquals(List.of(), Survey.of(wrong).warnings(true));

        Take take = Take.from(60, 0, "early=0").with(new Assets(Hrtf.of(wrong)));
        assertTrue(Ears.itdMicros(take.response(FRAMES), RATE_HZ) < -400);
        float[][] mended = take.set("hrtf_mirror=on").response(FRAMES);
        float[][] expected =
                take.set("hrtf_mirror=off").with(new Assets(Hrtf.of(right))).response(FRAMES);
        assertTrue(Signals.errorDb(mended, expected) < -40);
    }

    @Test
    void theSwitchLeavesTheBuiltInSetAlone() {
        assertTrue(Ears.ildDb(Take.from(60, 0, "hrtf_mirror=on").response(FRAMES)) > 6);
    }

    @Test
    void oneListenerGetsOneItdFromHeadsOfAnySize() {
        Measurements small = Heads.freeField(Heads.ring(36), 256);
        Hrtf large = Hrtf.of(new Measurements("large", RATE_HZ / 1.2, small.pairs()));
        double[] itds = Stream.of(Hrtf.of(small), large)
                .map(hrtf -> Take.from(90, 0, "itd_scale=" + hrtf.itdScaleFor(150))
                        .with(new Assets(hrtf))
                        .response(FRAMES))
                .mapToDouble(ears -> Ears.itdMicros(ears, RATE_HZ))
                .toArray();
        assertEquals(itds[0], itds[1], 10);
    }

    @Test
    void fabianFollowsThePublishedLine() {
        Hrtf fabian = HrtfFile.read(RealFiles.data("sofa/fabian_pyfar.sofa")).hrtf();
        assertEquals(0.00304 * 150 + 0.5792, fabian.itdScaleFor(150), 0.005);
    }

    @Test
    void filesWithTheSameContentsShareTheirTables() throws IOException {
        Path first = Heads.write(Heads.freeField(Heads.ring(8), 128), folder.resolve("first.sofa"));
        Hrtf hrtf = HrtfFile.read(first).hrtf();
        Hrtf copy =
                HrtfFile.read(Files.copy(first, folder.resolve("copy.sofa"))).hrtf();
        assertSame(hrtf.at(RATE_HZ), copy.at(RATE_HZ));
        Heads.write(Heads.freeField(Heads.ring(9), 128), first);
        assertNotSame(hrtf, HrtfFile.read(first).hrtf());
    }

    static float[][] heard(Hrtf hrtf, double azimuthDeg, double elevationDeg) {
        return Take.from(azimuthDeg, elevationDeg).with(new Assets(hrtf)).response(FRAMES);
    }

    /** Of both ears, up to what a 12 kHz file holds. */
    static double pinkLevelDb(float[][] ears) {
        return 10
                * Math.log10(Arrays.stream(ears)
                        .flatMapToDouble(ear -> Arrays.stream(Ears.thirdOctavesDb(ear, RATE_HZ, 100, 5000)))
                        .map(db -> Math.pow(10, db / 10))
                        .average()
                        .orElseThrow());
    }

    private Hrtf stored(Measurements set, int rateHz, UnaryOperator<Pair> change) {
        Measurements changed =
                new Measurements("", rateHz, set.pairs().stream().map(change).toList());
        return HrtfFile.read(Heads.write(changed, folder.resolve("set.sofa"))).hrtf();
    }

    // Each ear starts twelve frames before it first reaches a twentieth of its peak.
    private static Pair withDelaysOutside(Pair pair) {
        float[][] ears = new float[2][];
        double[] delaysSeconds = new double[2];
        for (int ear = 0; ear < 2; ear++) {
            float[] response = pair.ears()[ear];
            float peak = 0;
            for (float sample : response) {
                peak = Math.max(peak, Math.abs(sample));
            }
            int first = 12;
            while (Math.abs(response[first]) < peak / 20) {
                first++;
            }
            ears[ear] = Arrays.copyOfRange(response, first - 12, first - 12 + response.length);
            delaysSeconds[ear] = (first - 12) / 44_100.0;
        }
        return new Pair(pair.direction(), ears, delaysSeconds);
    }

    // From 44.1 kHz, by padding the spectrum of 20 ms with zeros.
    private static Pair resampled(Pair pair, int rateHz) {
        float[][] ears = new float[2][rateHz / 50];
        for (int ear = 0; ear < 2; ear++) {
            double[] bins = Arrays.copyOf(Signals.spectrum(pair.ears()[ear], 882), 882);
            bins[1] = 0;
            bins = Arrays.copyOf(bins, ears[ear].length);
            new DoubleFFT_1D(bins.length).realInverse(bins, true);
            for (int i = 0; i < bins.length; i++) {
                ears[ear][i] = (float) bins[i];
            }
        }
        return new Pair(pair.direction(), ears, pair.delaysSeconds());
    }
}
