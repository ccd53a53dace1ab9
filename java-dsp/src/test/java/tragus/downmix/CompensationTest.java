package tragus.downmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import tragus.testing.Signals;

class CompensationTest {
    private static final int TAPS = 6;

    @Property(seed = "1", tries = 500)
    void gainAgreesWithEnergiesComputedDirectly(@ForAll long seed) {
        Random random = new Random(seed);
        double[] powers = random.doubles(3, -2, 2).map(x -> Math.pow(10, x)).toArray();
        float[][] b = new float[3][];
        for (int source = 0; source < 3; source++) {
            b[source] = Signals.noise(TAPS, random.nextLong());
        }
        // The normal equations for predicting c from l + c and r + c.
        double ll = powers[0] + powers[2];
        double rr = powers[1] + powers[2];
        double lr = powers[2];
        double alpha = powers[2] * (rr - lr) / (ll * rr - lr * lr);
        double beta = powers[2] * (ll - lr) / (ll * rr - lr * lr);

        double wanted = 0;
        double predicted = 0;
        float[] loss = new float[TAPS];
        for (int tap = 0; tap < TAPS; tap++) {
            double left = (1 - alpha) * b[0][tap] - alpha * b[1][tap] + alpha * b[2][tap];
            double right = -beta * b[0][tap] + (1 - beta) * b[1][tap] + beta * b[2][tap];
            double[] heard = {left, right, left + right};
            for (int source = 0; source < 3; source++) {
                wanted += powers[source] * b[source][tap] * b[source][tap];
                predicted += powers[source] * heard[source] * heard[source];
            }
            loss[tap] = b[0][tap] + b[1][tap] - b[2][tap];
        }

        double gain = Compensation.gain(
                alpha, beta, Signals.energy(b[0]), Signals.energy(b[1]), Signals.energy(b[2]), Signals.energy(loss));
        // The identity is exact; only the floats of the filters are rounded.
        assertThat(gain).isCloseTo(Math.min(3, Math.sqrt(wanted / predicted)), withinPercentage(1e-3));
    }

    @Property(seed = "2")
    void gainIsExactlyOneOutsideItsRange(
            @ForAll @DoubleRange(min = -2, max = 2) double alpha, @ForAll @DoubleRange(min = -2, max = 2) double beta) {
        Assume.that(alpha <= 0 || beta <= 0 || alpha + beta >= 1);
        assertThat(Compensation.gain(alpha, beta, 1, 2, 3, 4)).isEqualTo(1);
    }

    @Example
    void quantisedPairsThatSumToOneAreOutsideTheRange() {
        Cues cues = new Cues();
        for (int part = 0; part <= Cues.MAX_CODE; part++) {
            cues.setPrediction(0, Cues.ONE, part);
            assertThat(Compensation.gain(cues.alpha(0), cues.beta(0), 1, 2, 3, 4))
                    .isEqualTo(1);
        }
    }

    @Example
    void gainIsLimitedWherePredictionLosesEverything() {
        // Equal powers through b1 = b2 = -b3: both combined filters are zero.
        assertThat(Compensation.gain(1 / 3.0, 1 / 3.0, 1, 1, 1, 9)).isEqualTo(3);
        assertThat(Compensation.gain(1 / 3.0, 1 / 3.0, 0, 0, 0, 0)).isEqualTo(1);
    }
}
