package tragus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

@Tag("widths")
class RoomTwinsTest {
    // Some dozens of roundings of values under 30, which fused and plain arithmetic do differently.
    private static final float ROUNDING = 5e-5f;

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void sumsTapsLikeItsTwin(int bits) {
        RoomKernels vector = Widths.load(RoomKernels.class, bits);
        float[] ring = Signals.noise(384, 1);
        float[] gains = Signals.noise(40, 2);
        int[] delays = new Random(3).ints(40, 0, 320).toArray();
        for (int count = 0; count < 38; count++) {
            float[] actual = Signals.noise(70, 4);
            float[] expected = actual.clone();
            vector.sumTaps(ring, 64 * (count % 5), delays, gains, 2, 2 + count, actual, 3);
            new ScalarRoomKernels().sumTaps(ring, 64 * (count % 5), delays, gains, 2, 2 + count, expected, 3);
            assertThat(actual).containsExactly(expected, within(ROUNDING));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 256, 512})
    void filtersLikeItsTwin(int bits) {
        float[] sections = Signals.noise(5 * RoomKernels.SECTION_FLOATS, 1);
        for (int i = 0; i < sections.length; i++) {
            boolean step = i % RoomKernels.SECTION_FLOATS >= RoomKernels.C1_STEP;
            sections[i] = step ? sections[i] / 1000 : 0.3f + sections[i] / 20;
        }
        float[] states = Signals.noise(5 * RoomKernels.STATE_FLOATS, 3);
        float[] expectedStates = states.clone();
        float[] actual = Signals.noise(RoomKernels.FRAMES * RoomKernels.CHANNELS, 2);
        float[] expected = actual.clone();
        Widths.load(RoomKernels.class, bits).filter(actual, sections, states, 1);
        new ScalarRoomKernels().filter(expected, sections, expectedStates, 1);
        assertThat(actual).containsExactly(expected, within(ROUNDING));
        assertThat(states).containsExactly(expectedStates, within(ROUNDING));
    }
}
