package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class SubbandTwinsTest {
    // Fused and plain arithmetic round differently, at -150 dB a step.
    private static final double ROUNDING_DB = -130;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwin(int bits) {
        SubbandKernels vector = Widths.load(SubbandKernels.class, bits);
        float[] a = Signals.noise(500, 1);
        float[] b = Signals.noise(500, 2);
        int[] places = {7, 0, 131, 60};
        for (int count : new int[] {16, 48}) {
            compare(vector, 200, (kernels, to) -> kernels.addProducts(a, 3, b, 5, to, 7, count));
            compare(vector, 200, (kernels, to) -> kernels.combine(a, places, 1, 4, b, to, 3, count));
            compare(vector, 200, (kernels, to) -> kernels.butterfly(to, 5, count));
        }
        int[] taps = {2, 62, 100 << 16 | 30, 100 << 16, 14};
        for (int added : new int[] {0, 2, 5}) {
            compare(vector, SubbandKernels.TAP_VALUES, (kernels, to) -> kernels.sumTaps(a, 40, 63, taps, added, to));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void flushesTinySums(int bits) {
        float[] tiny = new float[32];
        Arrays.fill(tiny, 1e-22f);
        for (SubbandKernels kernels :
                Arrays.asList(Widths.load(SubbandKernels.class, bits), new ScalarSubbandKernels())) {
            float[] row = Signals.noise(32, 1);
            kernels.combine(tiny, new int[1], 0, 1, Signals.noise(32, 2), row, 0, 16);
            assertThat(row).containsOnly(0);
        }
    }

    private static void compare(SubbandKernels vector, int length, BiConsumer<SubbandKernels, float[]> call) {
        float[] actual = Signals.noise(200, 3);
        float[] expected = actual.clone();
        call.accept(vector, actual);
        call.accept(new ScalarSubbandKernels(), expected);
        assertThat(Signals.errorDb(actual, Arrays.copyOf(expected, length))).isLessThan(ROUNDING_DB);
    }
}
