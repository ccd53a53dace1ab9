package tragus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import tragus.testing.Signals;

class BiquadTest {
    private static final int RATE_HZ = 48_000;

    @Test
    void eachShapeHasItsTextbookGains() {
        check(new Biquad(RATE_HZ).peak(1000, 2, 6), 1000, 6);
        check(new Biquad(RATE_HZ).lowShelf(1000, 0.7, -8), 1000, -4);
        check(new Biquad(RATE_HZ).lowShelf(1000, 0.7, -8), 20, -8);
        check(new Biquad(RATE_HZ).highShelf(1000, 0.7, 8), 1000, 4);
        check(new Biquad(RATE_HZ).highShelf(1000, 0.7, 8), 20_000, 8);
        check(new Biquad(RATE_HZ).lowPass(500, Biquad.butterworthQ(0, 1)), 500, -3.01);
        check(new Biquad(RATE_HZ).highPass(500, 2), 500, 6.02);
        check(new Biquad(RATE_HZ).bandPass(3000, 5), 3000, 0);
        check(new Biquad(RATE_HZ).notch(3000, 5), 100, 0);
        check(new Biquad(RATE_HZ).allPass(3000, 5), 2900, 0);
    }

    @Test
    void ringsDownToExactSilence() {
        float[] samples = Signals.impulse(RATE_HZ);
        new Biquad(RATE_HZ).lowPass(100, 1).process(samples, 0, RATE_HZ);
        assertThat(Arrays.copyOfRange(samples, RATE_HZ / 2, RATE_HZ)).containsOnly(0);
    }

    // A tenth of a second holds whole cycles of each tone, so only rounding is left.
    private static void check(Biquad filter, double hz, double expectedDb) {
        float[] tone = Signals.tone(RATE_HZ / 5, hz, RATE_HZ);
        double before = Signals.levelDb(Arrays.copyOfRange(tone, RATE_HZ / 10, tone.length));
        filter.process(tone, 0, tone.length);
        double after = Signals.levelDb(Arrays.copyOfRange(tone, RATE_HZ / 10, tone.length));
        assertThat(after - before).isCloseTo(expectedDb, within(0.02));
        assertThat(filter.gainDb(hz)).isCloseTo(expectedDb, within(0.02));
    }
}
