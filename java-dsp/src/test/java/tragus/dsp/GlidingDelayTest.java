package tragus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.testing.Signals;

/** The reference is the tone's own formula, taken at the delayed time. */
class GlidingDelayTest {
    // The figure that the method's patent reaches.
    private static final double LIMIT_DB = -97;
    private static final int BLOCKS = 40;
    private static final int SETTLING_BLOCKS = 2;

    @ParameterizedTest
    @ValueSource(ints = {48_000, 96_000, 192_000})
    void isExactAtRestAndInMotionUpTo18Kilohertz(int rateHz) {
        double worstDb = Double.NEGATIVE_INFINITY;
        for (double hz = 18_000; hz > 0; hz -= 490) {
            for (int eighths = 0; eighths < 8; eighths++) {
                double frames = 5 + eighths / 8.0;
                worstDb = Math.max(worstDb, errorDb(rateHz, hz, block -> frames));
            }
            worstDb = Math.max(worstDb, errorDb(rateHz, hz, block -> 0.11 * block));
            worstDb = Math.max(worstDb, errorDb(rateHz, hz, block -> 20 + 19 * Math.sin(block / 3.0)));
        }
        System.out.printf("Variable delay at %d Hz: worst error %.1f dB%n", rateHz, worstDb);
        assertThat(worstDb).isLessThan(LIMIT_DB);
    }

    private static double errorDb(int rateHz, double hz, IntToDoubleFunction framesAtBlock) {
        GlidingDelay delay = new GlidingDelay(rateHz, 40);
        int latency = DelayTaps.forRate(rateHz).latencyFrames();
        float[] tone = Signals.tone(BLOCKS * BLOCK_FRAMES, hz, rateHz);
        float[] actual = new float[tone.length];
        float[] expected = new float[tone.length];
        delay.jumpTo((float) framesAtBlock.applyAsDouble(0));
        for (int block = 0; block < BLOCKS; block++) {
            float start = (float) framesAtBlock.applyAsDouble(block);
            float end = (float) framesAtBlock.applyAsDouble(block + 1);
            float[] out = new float[BLOCK_FRAMES];
            delay.glideTo(end);
            System.arraycopy(
                    tone,
                    block * BLOCK_FRAMES,
                    delay.input().samples(),
                    delay.input().blockAt(),
                    BLOCK_FRAMES);
            delay.process(out, 0, 23);
            delay.process(out, 23, BLOCK_FRAMES);
            for (int i = 0; block >= SETTLING_BLOCKS && i < BLOCK_FRAMES; i++) {
                int frame = block * BLOCK_FRAMES + i;
                double frames = latency + start + ((double) end - start) * i / BLOCK_FRAMES;
                actual[frame] = out[i];
                expected[frame] = (float) Math.sin(2 * Math.PI * hz * (frame - frames) / rateHz);
            }
        }
        return Signals.errorDb(actual, expected);
    }
}
