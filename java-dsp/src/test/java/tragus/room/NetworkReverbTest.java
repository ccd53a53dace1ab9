package tragus.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.testing.Signals;
import tragus.testing.Tail;

class NetworkReverbTest extends LateReverbContract {
    @Override
    LateReverb create(int rateHz, RoomCurves curves) {
        return new NetworkReverb(rateHz, curves);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 4})
    void oneLongOctaveReachesItsFactor(double factor) {
        RoomCurves curves = new RoomCurves().setDecay(0.6, 1).setDecayFactor(4, factor);
        Tail tail = new Tail(response(curves, 48_000, 0.6 * factor), 48_000);
        assertThat(t60Error(tail, curves, 1000)).isCloseTo(0, within(0.07));
    }

    @ParameterizedTest
    @ValueSource(ints = {0b010101010, 0b101010101, 0b001100110, 0b000000011})
    void theLongestAndMostJaggedDecaysStillDecay(int longOctaves) {
        RoomCurves curves = new RoomCurves().setDecay(20, 0.1);
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            curves.setDecayFactor(octave, (longOctaves >> octave & 1) == 1 ? 4 : 0.25);
        }
        int rateHz = 16_000;
        float[] left = response(curves, rateHz, 30)[0];
        assertThat(Signals.energy(Arrays.copyOfRange(left, 20 * rateHz, 30 * rateHz)))
                .isLessThan(Signals.energy(Arrays.copyOfRange(left, 10 * rateHz, 20 * rateHz)));
    }
}
