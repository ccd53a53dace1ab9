package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class FirTwinsTest {
    // Up to 131 products of unit noises, summed in another order and with fused roundings.
    private static final float ROUNDING = 3e-5f;
    private static final int[][] PIECES = {{0, 64}, {0, 1}, {63, 64}, {3, 40}, {15, 17}, {31, 33}, {16, 48}};
    private static final float[] X = Signals.noise(200, 1);
    private static final int X_AT = 135;

    private final FirKernels scalar = new ScalarFirKernels();

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void filtersMatchTheirTwins(int bits) {
        FirKernels vector = Widths.load(FirKernels.class, bits);
        for (int taps : new int[] {1, 2, 7, 28, 131}) {
            for (int[] piece : PIECES) {
                float[][] actual = new float[3][67];
                float[][] expected = new float[3][67];
                float[] pair = Signals.noise(2 * taps, 2);
                vector.filterPair(X, X_AT, pair, actual[0], actual[1], 3, piece[0], piece[1]);
                scalar.filterPair(X, X_AT, pair, expected[0], expected[1], 3, piece[0], piece[1]);
                vector.filter(X, X_AT, Signals.noise(taps, 3), actual[2], piece[0], piece[1]);
                scalar.filter(X, X_AT, Signals.noise(taps, 3), expected[2], piece[0], piece[1]);
                assertSame(actual[0], expected[0], piece[0] + 3, piece[1] + 3);
                assertSame(actual[1], expected[1], piece[0] + 3, piece[1] + 3);
                assertSame(actual[2], expected[2], piece[0], piece[1]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void glideAndBlendMatchTheirTwins(int bits) {
        FirKernels vector = Widths.load(FirKernels.class, bits);
        float[] actual = new float[64];
        float[] expected = new float[64];
        for (int halfTaps : new int[] {1, 5, 14}) {
            float[] polynomials = Signals.noise(halfTaps * FirKernels.POLYNOMIAL_TERMS, 4);
            for (int[] piece : PIECES) {
                vector.glide(X, X_AT, polynomials, -0.4f, 0.013f, actual, piece[0], piece[1]);
                scalar.glide(X, X_AT, polynomials, -0.4f, 0.013f, expected, piece[0], piece[1]);
                assertSame(actual, expected, piece[0], piece[1]);
            }
        }
        vector.blend(X, 0.2f, Signals.noise(64, 5), 0.3f, Signals.noise(64, 6), 0.5f, actual);
        scalar.blend(X, 0.2f, Signals.noise(64, 5), 0.3f, Signals.noise(64, 6), 0.5f, expected);
        assertSame(actual, expected, 0, 64);
    }

    private static void assertSame(float[] actual, float[] expected, int from, int to) {
        assertThat(Arrays.copyOfRange(actual, from, to))
                .containsExactly(Arrays.copyOfRange(expected, from, to), within(ROUNDING));
    }
}
