package tragus.acoustics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class RoomCurvesTest {
    // Values are kept as floats.
    private static final Offset<Double> EXACT = within(1e-5);

    @Test
    void decayRateIsALineOverLogFrequencyAndHoldsInTheBass() {
        RoomCurves curves = new RoomCurves().setDecay(1, 0.25);
        assertThat(1 / curves.t60Seconds(125)).isCloseTo(0.4, EXACT);
        assertThat(1 / curves.t60Seconds(1000)).isCloseTo(1, EXACT);
        assertThat(1 / curves.t60Seconds(8000)).isCloseTo(1.6, EXACT);
        assertThat(1 / curves.t60Seconds(0)).isCloseTo(0.4, EXACT);
    }

    @Test
    void aFactorChangesItsOwnOctaveOnly() {
        RoomCurves curves = new RoomCurves().setDecay(1, 1).setDecayFactor(4, 3);
        assertThat(curves.t60Seconds(1000)).isCloseTo(3, EXACT);
        assertThat(curves.t60Seconds(500)).isCloseTo(1, EXACT);
        assertThat(curves.t60Seconds(2000)).isCloseTo(1, EXACT);
        assertThat(curves.longestT60Seconds()).isCloseTo(3, EXACT);
    }

    @Test
    void coherenceFallsAlongASincToItsCorner() {
        RoomCurves curves = new RoomCurves().setCoherence(1, 0, 600);
        assertThat(curves.coherence(0)).isCloseTo(1, EXACT);
        assertThat(curves.coherence(300)).isCloseTo(2 / Math.PI, EXACT);
        assertThat(curves.coherence(900)).isCloseTo(0, EXACT);
    }

    @Test
    void theRatioRisesWithFrequencyAndUnderTheLowCut() {
        RoomCurves curves = new RoomCurves().setDirectToLate(10, 6, -3).setLowCut(200, 20);
        assertThat(curves.directToLateDb(10_000)).isCloseTo(16, EXACT);
        assertThat(curves.directToLateDb(200)).isCloseTo(7, EXACT);
        assertThat(curves.directToLateDb(20)).isCloseTo(27, EXACT);
    }
}
