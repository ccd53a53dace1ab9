package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class FftTwinsTest {
    // Fused and plain arithmetic round differently, at -150 dB a step.
    private static final double ROUNDING_DB = -130;

    private final float[] a = Signals.noise(600, 1);
    private final float[] b = Signals.noise(600, 2);
    private final float[] c = Signals.noise(600, 3);
    private final float[] d = Signals.noise(600, 4);

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwin(int bits) {
        FftKernels vector = Widths.load(FftKernels.class, bits);
        compare(vector, (kernels, to) -> kernels.firstPass(a, 3, b, 5, 1, to[0], to[1], 32, c));
        compare(vector, (kernels, to) -> kernels.firstPass(a, 0, a, 1, 2, to[0], to[1], 128, c));
        for (int span = vector.shortestSpan(); span <= 16; span *= 2) {
            int s = span;
            compare(vector, (kernels, to) -> kernels.radix2(a, b, to[0], to[1], 128, 2 * s, c));
        }
        for (int bins : new int[] {0, 1, 15, 16, 17, 65}) {
            compare(vector, (kernels, to) -> kernels.multiply(to[0], to[1], c, d, to[0], to[1], bins));
            compare(vector, (kernels, to) -> kernels.multiplyAdd(a, b, c, d, to[0], to[1], bins));
        }
    }

    private static void compare(FftKernels vector, BiConsumer<FftKernels, float[][]> call) {
        float[][] actual = {Signals.noise(130, 5), Signals.noise(130, 6)};
        float[][] expected = Signals.slice(actual, 0, 130);
        call.accept(vector, actual);
        call.accept(new ScalarFftKernels(vector.shortestSpan()), expected);
        assertThat(Signals.errorDb(actual, expected)).isLessThan(ROUNDING_DB);
    }
}
