package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jtransforms.fft.FloatFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.dsp.Biquad;
import tragus.settings.Preset;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

class RoomPresetsTest {
    private static final int RATE_HZ = 48_000;
    private static final int FRAMES = 1 << 17;

    @ParameterizedTest
    @CsvSource({"stereo, 2, false", "stereo, 2, true", "5.1, 6, false"})
    void allAreAsLoudOnPinkNoise(String input, int channels, boolean identical) {
        float[][] noise = new float[channels][];
        Arrays.setAll(noise, channel -> channel == 3 ? new float[FRAMES] : pink(identical ? 0 : channel));
        DoubleSummaryStatistics loudness = new DoubleSummaryStatistics();
        StringBuilder line = new StringBuilder("Loudness, " + input + (identical ? ", identical channels:" : ":"));
        for (Preset preset : Preset.factory()) {
            double db = loudnessDb(take(preset).set("input=" + input).render(noise));
            loudness.accept(db);
            line.append(String.format(" %s %.1f", preset.name(), db));
        }
        System.out.printf("%s; range %.1f dB%n", line, loudness.getMax() - loudness.getMin());
        assertThat(loudness.getCount()).isGreaterThan(8);
        assertThat(loudness.getMax() - loudness.getMin()).isLessThan(2);
    }

    @Test
    void thePatentsRoomLiesOnItsLine() {
        Tail tail = new Tail(
                take(Preset.load("patent")).set("direct=off", "early=off").response(RATE_HZ / 2), RATE_HZ);
        for (double hz : new double[] {1000, 2400, 8000}) {
            double rate = 1 / 0.32 + (1 / 0.15 - 1 / 0.32) * Math.log(hz / 10) / Math.log(240);
            // Twice the scatter of so short a decay at 1 kHz.
            assertThat(tail.t60Seconds(hz)).isCloseTo(1 / rate, withinPercentage(10));
        }
    }

    private static Take take(Preset preset) {
        Take take = Take.inRoom();
        preset.values().forEach((parameter, value) -> take.set(parameter.id() + "=" + parameter.format(value)));
        return take;
    }

    // The K-weighting of ITU-R BS.1770, over the last half, by when the longest tail has built up.
    private static double loudnessDb(float[][] ears) {
        double energy = 0;
        for (float[] ear : ears) {
            new Biquad(RATE_HZ).highShelf(1500, Biquad.BUTTERWORTH_Q, 4).process(ear, 0, FRAMES);
            new Biquad(RATE_HZ).highPass(38, 0.5).process(ear, 0, FRAMES);
            energy += Signals.energy(Arrays.copyOfRange(ear, FRAMES / 2, FRAMES));
        }
        return 10 * Math.log10(energy / (FRAMES / 2.0));
    }

    private static float[] pink(int seed) {
        float[] bins = Signals.noise(FRAMES, seed);
        for (int i = 0; i < FRAMES; i++) {
            double hz = i / 2.0 * RATE_HZ / FRAMES;
            bins[i] *= hz < 20 ? 0 : (float) (1000 / Math.sqrt(hz));
        }
        new FloatFFT_1D(FRAMES).realInverse(bins, true);
        return bins;
    }
}
