package tragus.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.acoustics.RoomMeasurement.Band;
import tragus.testing.IdealTail;
import tragus.testing.Signals;

class RoomMeasurementTest {
    private static final int RATE_HZ = 16_000;
    private static final int ONSET = 300;
    private static final RoomCurves CURVES = new RoomCurves().setDecay(0.8, 0.6).setDirectToLate(3, 4, -3);

    @ParameterizedTest
    @CsvSource({
        "1.5, 0, false", // clean
        "2.5, 1e-4, false", // noise 40 dB under the start of the tail
        "2.5, 3e-4, true", // 30 dB under it, and faded out
        "0.5, 0, false" // cut off while it still decays
    })
    void readsTheCurvesOfDecayingNoise(double seconds, float noise, boolean fadedOut) {
        List<float[][]> responses = IntStream.range(0, 6)
                .mapToObj(seed -> room(seconds, noise, fadedOut, seed))
                .toList();
        for (Band band : RoomMeasurement.of(responses, RATE_HZ, 0.01).subList(2, 7)) {
            double hz = band.centreHz();
            // Three times the scatter of six draws in the lowest of these octaves.
            assertThat(band.t60Seconds()).as("%s", band).isCloseTo(CURVES.t60Seconds(hz), withinPercentage(8));
            assertThat(band.directToLateDb()).as("%s", band).isCloseTo(CURVES.directToLateDb(hz), within(1.0));
            assertThat(band.coherence()).as("%s", band).isCloseTo(CURVES.coherence(hz), within(0.12));
        }
    }

    @Test
    void findsNoDecayWhereThereIsNone() {
        float[][][] inputs = {
            {new float[0]}, {new float[5000]}, {Signals.impulse(5000)}, {Signals.noise(30_000, 1)}, {{1, 0.5f}, {1, 0}}
        };
        for (float[][] input : inputs) {
            assertThat(RoomMeasurement.of(input, RATE_HZ))
                    .isNotEmpty()
                    .allSatisfy(
                            band -> assertThat(band.t60Seconds()).as("%s", band).isNaN());
        }
    }

    private static float[][] room(double seconds, float noise, boolean fadedOut, int seed) {
        float[][] tail = IdealTail.noise(CURVES, RATE_HZ, seconds, seed);
        int length = tail[0].length;
        float[][] ears = new float[2][length];
        int lateStart = ONSET + RATE_HZ / 80;
        for (int ear = 0; ear < 2; ear++) {
            ears[ear][ONSET] = 1;
            System.arraycopy(tail[ear], 0, ears[ear], lateStart, length - lateStart);
            float[] hiss = Signals.noise(length, 100L + 2L * seed + ear);
            for (int i = 0; i < length; i++) {
                ears[ear][i] = (ears[ear][i] + 2 * noise * hiss[i]) * (fadedOut ? Math.min(1, 4 - 4f * i / length) : 1);
            }
        }
        return ears;
    }
}
