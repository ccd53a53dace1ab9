package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.settings.Parameters;
import tragus.settings.RoomParameters;
import tragus.testing.Allocation;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

/** The sub-band engines and their recording, as a host meets them. */
class ReverbEnginesTest {
    private static final int DECAY = Parameters.indexOf(RoomParameters.DECAY);

    @ParameterizedTest
    @ValueSource(strings = {"bands", "captured", "sparse"})
    void theDecayControlSaysWhatComesOutAndAddsNoLatency(String engine) {
        Take take = Take.inRoom("reverb=" + engine, "decay=1.2", "direct=off", "early=off");
        assertThat(new Tail(take.response(60_000), 48_000).t60Seconds(1000)).isCloseTo(1.2, within(0.07 * 1.2));
        try (Graph graph = take.graph(1);
                Graph dry = Take.dry().graph(1)) {
            assertThat(graph.latencyFrames()).isEqualTo(dry.latencyFrames());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bands", "captured", "sparse"})
    void anAutomatedBounceDoesNotDependOnHowBlocksAreCut(String engine) {
        float[][] in = Take.noises(2, 48_000);
        Take take = Take.inRoom("reverb=" + engine, "direct=off", "early=off")
                .at(96_000)
                .lane("decay", seconds -> 0.3 + seconds);
        float[][] expected = take.render(in);
        Random random = new Random(1);
        assertThat(Signals.errorDb(take.inBlocks(() -> random.nextInt(100)).render(in), expected))
                .isLessThan(-100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bands", "captured", "sparse"})
    void allocatesNothingFromTheFirstBlockOn(String engine) {
        Preload.from(ReverbEnginesTest.class);
        float[][] in = Take.noises(2, 4800);
        float[][] out = new float[2][4800];
        try (Graph graph = Take.inRoom("reverb=" + engine).graph(2)) {
            assertThat(Allocation.bytesDuring(() -> {
                        for (int step = 0; step < 10; step++) {
                            graph.process(in, out, 0, 4800);
                            graph.set(DECAY, 0.3f + step % 3);
                        }
                    }))
                    .isZero();
        }
    }
}
