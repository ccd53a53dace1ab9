package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class ConvolutionTwinsTest {
    // Fused and plain arithmetic round differently, at -150 dB a step.
    private static final double ROUNDING_DB = -130;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwinAtEveryPlaceInTheRing(int bits) {
        ConvolutionKernels vector = Widths.load(ConvolutionKernels.class, bits);
        float[] history = Signals.noise(2 * 128 * 5, 1);
        float[] filter = Signals.noise(4 * 128 * 5, 2);
        for (int partitions = 1; partitions <= 5; partitions += 2) {
            float[][] actual = new float[4][128];
            float[][] expected = new float[4][128];
            for (int newest = 0; newest < 5; newest++) {
                vector.accumulate(history, 5, newest, filter, 5, partitions, actual, 48, 112);
                new ScalarConvolutionKernels().accumulate(history, 5, newest, filter, 5, partitions, expected, 48, 112);
                assertThat(Signals.errorDb(actual, expected)).isLessThan(ROUNDING_DB);
            }
        }
    }
}
