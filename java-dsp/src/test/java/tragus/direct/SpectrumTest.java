package tragus.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** The level and delay at the ears of a source at rest. */
class SpectrumTest {
    private static final int FRAMES = 2048;
    private static final int FILE_RATE_HZ = 44_100;
    private static final int RATE_HZ = 48_000;
    // Below this the far ear hears the paths round the head cancel, in the measurements as well as between them.
    private static final double SHADOW_DB = -18;

    @Test
    void withoutEqualisationMatchesTheFilesOwnResponses() {
        double worstDb = 0;
        double worstMicros = 0;
        try (HdfFile file = new HdfFile(RealFiles.KEMAR)) {
            double[][][] responses =
                    (double[][][]) file.getDatasetByPath("Data.IR").getData();
            double[][] places =
                    (double[][]) file.getDatasetByPath("SourcePosition").getData();
            for (int m = 0; m < places.length; m += 7) {
                float[][] expected = {floats(responses[m][0]), floats(responses[m][1])};
                float[][] actual = Take.from(Math.IEEEremainder(places[m][0], 360), places[m][1], "hrtf_eq=off")
                        .at(FILE_RATE_HZ)
                        .response(FRAMES);
                double[] errorsDb = Ears.differencesDb(actual, expected, FILE_RATE_HZ, 63, 16_000);
                double levelDb = Arrays.stream(errorsDb).average().orElseThrow();
                worstDb = Math.max(
                        worstDb,
                        Ears.rms(Arrays.stream(errorsDb).map(db -> db - levelDb).toArray()));
                worstMicros = Math.max(
                        worstMicros,
                        Math.abs(Ears.itdMicros(actual, FILE_RATE_HZ) - Ears.itdMicros(expected, FILE_RATE_HZ)));
            }
        }
        System.out.printf("Against the file's responses, at worst: %.2f dB RMS, %.0f us%n", worstDb, worstMicros);
        // About the least change of level and of ITD that listeners can tell.
        assertThat(worstDb).isLessThan(1);
        assertThat(worstMicros).isLessThan(20);
    }

    @Test
    void theAverageDirectionIsFlatAtUnityGainDownToTheBass() {
        int count = 100;
        double[][] bandsDb = IntStream.range(0, count)
                .mapToObj(i -> Direction.spread(i, count))
                .flatMap(way -> Arrays.stream(
                        Take.from(way.azimuthDeg(), way.elevationDeg()).response(512)))
                .map(ear -> Ears.thirdOctavesDb(ear, RATE_HZ, 20, 16_000))
                .toArray(double[][]::new);
        double[] meanDb = new double[bandsDb[0].length];
        Arrays.setAll(
                meanDb,
                band -> 10
                        * Math.log10(Arrays.stream(bandsDb)
                                .mapToDouble(ear -> Math.pow(10, ear[band] / 10))
                                .average()
                                .orElseThrow()));
        System.out.printf("Average direction, 20 Hz to 16 kHz: within %.2f dB of unity%n", Ears.worst(meanDb));
        // Blending neighbours loses a little treble; unequalised, KEMAR is 34 dB down and 10 dB up.
        assertThat(Ears.worst(meanDb)).isLessThan(1);
    }

    @Test
    void betweenMeasuredDirectionsThereAreNoCombNotches() {
        double deepestDb = 0;
        double deepestInShadowDb = 0;
        for (int azimuthDeg = 0; azimuthDeg < 180; azimuthDeg += 5) {
            float[][] before = Take.from(azimuthDeg, 0).response(512);
            float[][] after = Take.from(azimuthDeg + 5, 0).response(512);
            float[][] between = Take.from(azimuthDeg + 2.5, 0).response(512);
            double[] overBefore = Ears.differencesDb(between, before, RATE_HZ, 100, 16_000);
            double[] overAfter = Ears.differencesDb(between, after, RATE_HZ, 100, 16_000);
            double[] levelsDb = Arrays.stream(between)
                    .flatMapToDouble(ear -> Arrays.stream(Ears.thirdOctavesDb(ear, RATE_HZ, 100, 16_000)))
                    .toArray();
            for (int band = 0; band < overBefore.length; band++) {
                double dipDb = Math.max(overBefore[band], overAfter[band]);
                if (levelsDb[band] - dipDb > SHADOW_DB) {
                    deepestDb = Math.min(deepestDb, dipDb);
                } else {
                    deepestInShadowDb = Math.min(deepestInShadowDb, dipDb);
                }
            }
        }
        System.out.printf(
                "Between neighbours: at most %.1f dB under the weaker; in deep shadow %.1f dB%n",
                -deepestDb, -deepestInShadowDb);
        // Two responses that are a quarter of a period apart lose 3 dB; a comb begins beyond that.
        assertThat(deepestDb).isGreaterThan(-3);
    }

    @Test
    void theUnmeasuredBottomHasTheLevelAndTheCuesOfItsSide() {
        float[][] below = Take.from(0, -90).response(512);
        float[][] lowLeft = Take.from(90, -65).response(512);
        // Mirror images, but for the triangles' diagonals.
        assertThat(Ears.itdMicros(below, RATE_HZ)).isCloseTo(0, within(10.0));
        assertThat(Ears.ildDb(below)).isCloseTo(0, within(0.5));
        // The range of the measured directions on the median plane.
        assertThat(Signals.levelDb(below[0])).isBetween(-8.0, 1.0);
        // As far to the side as 25 degrees of azimuth; a quarter either way allows for the torso.
        double sameConeMicros = Ears.itdMicros(Take.from(25, 0).response(512), RATE_HZ);
        assertThat(Ears.itdMicros(lowLeft, RATE_HZ)).isCloseTo(sameConeMicros, within(sameConeMicros / 4));
    }

    @Test
    void theItdScaleMovesTheDelayAndNotTheSpectrum() {
        float[][] small = Take.from(60, 0, "itd_scale=0.8").response(512);
        float[][] large = Take.from(60, 0, "itd_scale=1.2").response(512);
        // 0.4 of KEMAR's onset ITD of 474 us, give or take a sample.
        assertThat(Ears.itdMicros(large, RATE_HZ) - Ears.itdMicros(small, RATE_HZ))
                .isCloseTo(190, within(25.0));
        assertThat(Ears.worst(Ears.differencesDb(large, small, RATE_HZ, 20, 16_000)))
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(ints = {44_100, 96_000, 192_000})
    void levelAndItdAreTheSameAtEveryRate(int rateHz) {
        for (int azimuthDeg : new int[] {0, 30, -110}) {
            float[][] actual = Take.from(azimuthDeg, 10).at(rateHz).response(FRAMES);
            float[][] expected = Take.from(azimuthDeg, 10).response(FRAMES);
            double[] errorsDb = IntStream.range(0, 2)
                    .boxed()
                    .flatMapToDouble(ear -> {
                        double[] a = Ears.thirdOctavesDb(actual[ear], rateHz, 50, 12_500);
                        double[] b = Ears.thirdOctavesDb(expected[ear], RATE_HZ, 50, 12_500);
                        return IntStream.range(0, a.length).mapToDouble(band -> a[band] - b[band]);
                    })
                    .toArray();
            // The filters start and end on each rate's own samples, which is a fifth of what can be heard.
            assertThat(Ears.rms(errorsDb)).isLessThan(0.2);
            assertThat(Ears.itdMicros(actual, rateHz)).isCloseTo(Ears.itdMicros(expected, RATE_HZ), within(4.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 4, 0", "1, 4, -12.04", "0.5, 4, -6.02", "1, 0.5, 6.02"})
    void theLevelFollowsTheDistanceLaw(double law, double metres, double expectedDb) {
        float[] far = Take.from(0, 0, "distance_law=" + law, "obj1_distance=" + metres)
                .response(512)[0];
        assertThat(Signals.levelDb(far) - Signals.levelDb(Take.from(0, 0).response(512)[0]))
                .isCloseTo(expectedDb, within(0.01));
    }

    private static float[] floats(double[] samples) {
        float[] result = new float[samples.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = (float) samples[i];
        }
        return result;
    }
}
