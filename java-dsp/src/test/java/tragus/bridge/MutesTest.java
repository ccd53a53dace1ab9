package tragus.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tragus.graph.Graph;
import tragus.graph.Wiring;
import tragus.settings.Parameters;
import tragus.testing.Take;

class MutesTest {
    private static final int FRAMES = 1000;

    private final Graph graph = Take.dry("input=quad").graph(6);
    private final Mutes mutes = new Mutes();

    @AfterEach
    void closeGraph() {
        graph.close();
    }

    @Test
    void muteWinsOverSoloFromTheFirstFrame() {
        mutes.configure(Map.of("solo", "1 3", "mute", "3 x 0 99"));
        mutes.prepared(graph, 48_000, Wiring.of(6));
        assertThat(Arrays.stream(gains()).map(row -> row[0])).startsWith(1f, 0f, 0f, 0f);
    }

    @Test
    void aSoloOnAChannelThatNoLongerPlaysSilencesNothing() {
        mutes.configure(Map.of("solo", "5"));
        mutes.prepared(graph, 48_000, Wiring.of(6));
        assertThat(gains()[0]).containsOnly(1);
    }

    @Test
    void aChangeFadesOverTenMilliseconds() {
        mutes.prepared(graph, 48_000, Wiring.of(6));
        assertThat(gains()[1]).containsOnly(1);
        for (String muted : new String[] {"2", ""}) {
            mutes.configure(Map.of("mute", muted));
            float[] gain = gains()[1];
            assertThat(gain[240]).isBetween(0.49f, 0.51f);
            assertThat(IntStream.range(1, FRAMES)).allMatch(i -> Math.abs(gain[i] - gain[i - 1]) < 1 / 479f);
            assertThat(gain[FRAMES - 1]).isEqualTo(muted.isEmpty() ? 1 : 0);
        }
    }

    private float[][] gains() {
        float[][] in = new float[6][FRAMES];
        Arrays.stream(in).forEach(row -> Arrays.fill(row, 1));
        mutes.before(graph, Parameters.defaults(), in, FRAMES, false);
        return in;
    }
}
