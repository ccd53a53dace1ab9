package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class MixTwinsTest {
    // A few roundings of values under 10, which fused and plain arithmetic do differently.
    private static final float ROUNDING = 4e-6f;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void matchesItsTwinAtEveryLength(int bits) {
        MixKernels vector = Widths.load(MixKernels.class, bits);
        MixKernels scalar = new ScalarMixKernels();
        float[] from = Signals.noise(80, 1);
        for (int frames = 0; frames <= 70; frames++) {
            float[] actual = Signals.noise(80, 2);
            float[] expected = actual.clone();
            vector.addRamped(from, 3, actual, 5, frames, 0.5f, 0.01f);
            scalar.addRamped(from, 3, expected, 5, frames, 0.5f, 0.01f);
            assertThat(actual).containsExactly(expected, within(ROUNDING));
            vector.copyRamped(from, 7, actual, 1, frames, 1, -0.01f);
            scalar.copyRamped(from, 7, expected, 1, frames, 1, -0.01f);
            assertThat(actual).containsExactly(expected, within(ROUNDING));
            assertThat(vector.energy(from, 2, frames))
                    .isCloseTo(scalar.energy(from, 2, frames), within(frames * ROUNDING));
        }
    }
}
