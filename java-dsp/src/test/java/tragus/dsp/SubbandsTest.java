package tragus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.ROW;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Ears;
import tragus.testing.Signals;

class SubbandsTest {
    @ParameterizedTest
    @ValueSource(ints = {44_100, 96_000, 384_000})
    void reconstructsItsInput(int rateHz) {
        int hop = Subbands.hopFrames(rateHz);
        float[] input = Signals.noise(200 * hop, 1);
        if (hop > Subbands.BANDS) {
            input = Arrays.copyOf(Signals.convolve(input, lowPass(19_000.0 / rateHz, 8 * hop)), input.length);
        }
        int delay = Subbands.delayFrames(hop) + Subbands.LONGEST_LAG_HOPS * hop;
        float[] output = through(input, hop, lane -> true);
        double errorDb = Signals.errorDb(
                Arrays.copyOfRange(output, delay, input.length), Arrays.copyOf(input, input.length - delay));
        System.out.printf("Filter bank at %d Hz: reconstruction error %.1f dB%n", rateHz, errorDb);
        assertThat(errorDb).isLessThan(-60);
    }

    @Test
    void aToneLiesInTheLanesAroundItsFrequency() {
        for (double hz = 60; hz < 23_000; hz *= 1.37) {
            double bands = hz / 375;
            // The reach of a split lane's filter, and of the prototype.
            double reach = hz < 700 ? 0.3 : 0.85;
            float[] tone = Signals.tone(64 * 200, hz, 48_000);
            float[] far = through(tone, 64, lane -> Math.abs(Subbands.centre(lane) - bands) > reach);
            assertThat(Signals.levelDb(Arrays.copyOfRange(far, 6400, 12_800)))
                    .as("%.0f Hz", hz)
                    .isLessThan(Signals.levelDb(Arrays.copyOf(tone, 6400)) - 20);
        }
    }

    @Test
    void changingBandsAtWillMakesLittleAliasing() {
        for (double hz = 3000; hz < 3750; hz += 53) {
            float[] output = through(Signals.tone(64 * 300, hz, 48_000), 64, lane -> Subbands.band(lane) % 3 != 1);
            // Aliases lie at multiples of 750 Hz from the tone. The level is the input's, which the gaps may remove.
            float[] steady = Arrays.copyOfRange(output, 6400, 19_200);
            double aliasDb =
                    Ears.splatterDb(steady, 48_000, hz, 300) + Signals.levelDb(steady) - Decibels.fromPower(6400);
            assertThat(aliasDb).as("%.0f Hz", hz).isLessThan(-60);
        }
    }

    /** Analysis, then synthesis of the kept lanes, each delayed to line up with the latest. */
    private static float[] through(float[] input, int hop, IntPredicate kept) {
        SubbandAnalysis analysis = new SubbandAnalysis(hop);
        SubbandSynthesis synthesis = new SubbandSynthesis(hop);
        float[][] rows = new float[input.length / hop + Subbands.LONGEST_LAG_HOPS][ROW];
        float[] gains = new float[LANES];
        float[] output = new float[input.length];
        float[] row = new float[ROW];
        float[] frames = new float[hop];
        for (int n = 0; n < input.length / hop; n++) {
            analysis.process(Arrays.copyOfRange(input, n * hop, (n + 1) * hop), row);
            for (int lane = 0; lane < LANES; lane++) {
                float[] due = rows[n + Subbands.LONGEST_LAG_HOPS - Subbands.lagHops(lane)];
                due[lane] = row[lane];
                due[LANES + lane] = row[LANES + lane];
                gains[lane] = kept.test(lane) ? 1 : 0;
            }
            synthesis.process(rows[n], gains, frames);
            System.arraycopy(frames, 0, output, n * hop, hop);
        }
        return output;
    }

    private static float[] lowPass(double cyclesPerFrame, int length) {
        float[] taps = new float[length];
        for (int i = 0; i < length; i++) {
            double t = i - (length - 1) / 2.0;
            taps[i] = (float)
                    (Math.pow(Math.cos(Math.PI * t / length), 4) * Math.sin(2 * Math.PI * cyclesPerFrame * t) / t);
        }
        return taps;
    }
}
