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
        vector.smooth(a, 2, actual, 1, 0.75f, 0.25f);
        scalar.smooth(a, 2, expected, 1, 0.75f, 0.25f);
        assertThat(actual).containsExactly(expected, within(ROUNDING));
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
