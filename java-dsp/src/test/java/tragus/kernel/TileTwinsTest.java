package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class TileTwinsTest {
    // A few roundings of values under 20, which fused and plain arithmetic do differently.
    private static final float ROUNDING = 8e-6f;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwinAtOddOffsets(int bits) {
        TileKernels vector = Widths.load(TileKernels.class, bits);
        TileKernels scalar = new ScalarTileKernels();
        float[] a = Signals.noise(140, 1);
        float[] b = Signals.noise(140, 2);
        float[] actual = Signals.noise(40, 3);
        float[] expected = actual.clone();
        vector.dot(a, 3, b, 7, actual, 5, 0.4f, -1);
        scalar.dot(a, 3, b, 7, expected, 5, 0.4f, -1);
        assertThat(actual).containsExactly(expected, within(ROUNDING));
        vector.smooth(a, 2, actual, 1);
        scalar.smooth(a, 2, expected, 1);
        assertThat(actual).containsExactly(expected, within(ROUNDING));
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void unfoldsAndWeighsAsItsTwinDoes(int bits) {
        TileKernels vector = Widths.load(TileKernels.class, bits);
        TileKernels scalar = new ScalarTileKernels();
        float[] rows = Signals.noise(12 * TileKernels.BINS, 4);
        // Straight behind, where the square's four corners meet.
        rows[0] = -1;
        rows[4 * TileKernels.BINS] = -0f;
        rows[8 * TileKernels.BINS] = -TileKernels.FLUSH;
        float[][] actual = new float[2][8 * TileKernels.BINS];
        float[][] expected = new float[2][8 * TileKernels.BINS];
        vector.unfold(rows, actual[0], 2, 2);
        scalar.unfold(rows, expected[0], 2, 2);
        assertThat(actual[0]).containsExactly(expected[0], within(ROUNDING));
        vector.power(rows, 3, rows, 70, rows, -1, actual[0], actual[1], 5);
        scalar.power(rows, 3, rows, 70, rows, -1, expected[0], expected[1], 5);
        assertThat(actual[0]).containsExactly(expected[0], within(ROUNDING));
        assertThat(actual[1]).containsExactly(expected[1], within(ROUNDING));
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void fadingSumsReachZeroBeforeTheyTurnSubnormal(int bits) {
        float[] silence = new float[4 * TileKernels.BINS];
        for (TileKernels kernels : Arrays.asList(Widths.load(TileKernels.class, bits), new ScalarTileKernels())) {
            float[] sums = new float[TileKernels.BINS];
            Arrays.fill(sums, 1e-30f);
            kernels.dot(silence, 0, silence, 0, sums, 0, 0.4f, 1);
            assertThat(sums).containsOnly(0);
        }
    }
}
