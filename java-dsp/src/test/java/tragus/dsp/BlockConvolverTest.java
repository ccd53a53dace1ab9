package tragus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.graph.Preload;
import tragus.testing.Allocation;
import tragus.testing.Ears;
import tragus.testing.Signals;

class BlockConvolverTest {
    // Single precision, through two transforms and some tens of sums.
    private static final double ROUNDING_DB = -120;

    @ParameterizedTest
    @ValueSource(ints = {1, 64, 384, 385, 1920, 1921, 8065, 24_000, 32_641, 150_000})
    void equalsPlainConvolutionAcrossEveryStageBoundary(int taps) {
        int frames = 64 * (2 * taps / 64 + 400);
        float[][] inputs = {Signals.noise(frames, 1), Signals.noise(frames, 2), new float[frames]};
        // One input falls idle and wakes again.
        Arrays.fill(inputs[1], 700, frames - 3000, 0);
        BlockConvolver convolver = new BlockConvolver(3, taps, 256);
        float[][] expected = new float[2][frames];
        for (int input = 0; input < 3; input++) {
            float[][] ears = {Signals.noise((taps + input) / (input + 1), 10 + input), Signals.noise(taps / 2 + 1, 20)};
            convolver.set(input, new Partitions(ears[0], ears[1], 0));
            for (int ear = 0; ear < 2; ear++) {
                float[] part = Signals.convolve(inputs[input], ears[ear]);
                for (int i = 0; i < frames; i++) {
                    expected[ear][i] += part[i];
                }
            }
        }
        assertThat(Signals.errorDb(run(convolver, inputs, block -> {}), expected))
                .isLessThan(ROUNDING_DB);
    }

    @Test
    void changesOneInputsResponseWithoutAClickAndEndsOnIt() {
        int frames = 64 * 1024;
        Partitions[] choices = {response(12_000, 1), response(9000, 2), response(300, 3)};
        float[][] inputs = {Signals.tone(frames, 500, 48_000), Signals.tone(frames, 500, 48_000)};
        BlockConvolver changing = new BlockConvolver(2, 12_000, 512);
        BlockConvolver steady = new BlockConvolver(2, 12_000, 512);
        changing.set(0, choices[2]);
        changing.set(1, choices[0]);
        steady.set(0, choices[1]);
        steady.set(1, choices[0]);

        float[][] actual = run(changing, inputs, block -> {
            if (block > 250 && block <= 601) {
                changing.set(0, choices[block % 3]);
            }
        });
        float[][] expected = run(steady, inputs, block -> {});

        // Switching at once leaves about -20 dB this far from the tone.
        assertThat(Ears.splatterDb(Arrays.copyOfRange(actual[0], 64 * 200, 64 * 800), 48_000, 500, 1000))
                .isLessThan(-50);
        assertThat(Signals.errorDb(Signals.slice(actual, 64 * 850, frames), Signals.slice(expected, 64 * 850, frames)))
                .isLessThan(ROUNDING_DB);
    }

    @Test
    void forgetsEverythingOnResetAndFallsIdle() {
        BlockConvolver convolver = new BlockConvolver(1, 9000, 64);
        convolver.set(0, response(9000, 1));
        float[][] burst = {Arrays.copyOf(Signals.noise(500, 2), 64 * 600)};
        float[][] first = run(convolver, burst, block -> {});
        assertThat(convolver.idle()).isTrue();
        assertThat(Arrays.copyOfRange(first[0], 64 * 500, 64 * 600)).containsOnly(0);

        run(convolver, new float[][] {Signals.noise(64 * 77, 3)}, block -> {});
        assertThat(convolver.idle()).isFalse();
        convolver.reset();
        assertThat(run(convolver, burst, block -> {})).isDeepEqualTo(first);
    }

    @ParameterizedTest
    @ValueSource(ints = {383, 384, 3840})
    void mayLeaveOutASilentStart(int firstFrame) {
        float[] response = Signals.noise(6000, 1);
        Arrays.fill(response, 0, firstFrame, 0);
        float[] input = Signals.noise(64 * 200, 2);
        BlockConvolver convolver = new BlockConvolver(1, 6000, 64, firstFrame);
        convolver.set(0, new Partitions(response, response, 0));
        float[] expected = Arrays.copyOf(Signals.convolve(input, response), input.length);
        assertThat(Signals.errorDb(run(convolver, new float[][] {input}, block -> {})[1], expected))
                .isLessThan(ROUNDING_DB);
    }

    @Test
    void allocatesNothing() {
        Preload.from(BlockConvolverTest.class);
        BlockConvolver convolver = new BlockConvolver(1, 40_000, 128);
        Partitions[] choices = {response(40_000, 1), response(100, 2), Partitions.SILENCE};
        float[][] input = {Signals.noise(64, 3)};
        float[][] ears = new float[2][64];
        assertThat(Allocation.bytesDuring(() -> {
                    for (int block = 0; block < 2000; block++) {
                        convolver.set(0, choices[block / 100 % 3]);
                        convolver.process(input, ears[0], ears[1]);
                    }
                    convolver.reset();
                }))
                .isZero();
    }

    @Test
    void refusesAResponseThatIsTooLong() {
        assertThatIllegalArgumentException().isThrownBy(() -> new BlockConvolver(1, 99, 64).set(0, response(100, 1)));
    }

    private static Partitions response(int taps, long seed) {
        return new Partitions(Signals.noise(taps, seed), Signals.noise(taps, -seed), 0);
    }

    private static float[][] run(BlockConvolver convolver, float[][] inputs, IntConsumer beforeBlock) {
        float[][] output = new float[2][inputs[0].length];
        for (int at = 0; at < inputs[0].length; at += 64) {
            float[][] ears = new float[2][64];
            beforeBlock.accept(at / 64);
            convolver.process(Signals.slice(inputs, at, at + 64), ears[0], ears[1]);
            System.arraycopy(ears[0], 0, output[0], at, 64);
            System.arraycopy(ears[1], 0, output[1], at, 64);
        }
        return output;
    }
}
