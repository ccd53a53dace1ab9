package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class MorphTwinsTest {
    // The vector twin's sine and cosine are good to 2e-5, and magnitudes here stay under 5.
    private static final float TOLERANCE = 1e-4f;
    private static final int ROOM = 70 + MorphKernels.SPARE_BINS;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwinAtEveryLength(int bits) {
        MorphKernels vector = Widths.load(MorphKernels.class, bits);
        for (int length = 4; length <= 70; length += 3) {
            int bins = length;
            compare(vector, bins, kernels -> {
                float[][] rows = rows(2);
                kernels.interpolate(new int[] {0, 1, bins / 2 + 1, bins}, rows[0], rows[1]);
                return rows;
            });
            compare(vector, bins, kernels -> {
                float[][] rows = rows(2);
                rows[1][1] = -47.3f;
                kernels.fromPolar(rows[0], rows[1], bins);
                return rows;
            });
            compare(vector, bins, kernels -> {
                float[][] rows = rows(7);
                kernels.combine(rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], bins);
                return rows;
            });
        }
    }

    private static void compare(MorphKernels vector, int bins, Function<MorphKernels, float[][]> job) {
        float[][] actual = job.apply(vector);
        float[][] expected = job.apply(new ScalarMorphKernels());
        for (int row = 0; row < actual.length; row++) {
            assertThat(Arrays.copyOf(actual[row], bins))
                    .containsExactly(Arrays.copyOf(expected[row], bins), within(TOLERANCE));
        }
    }

    private static float[][] rows(int count) {
        float[][] rows = new float[count][];
        Arrays.setAll(rows, row -> Signals.noise(ROOM, row));
        return rows;
    }
}
