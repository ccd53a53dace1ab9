package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.Biquad;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

class LateSendTest {
    private static final int RATE_HZ = 48_000;

    @ParameterizedTest
    @CsvSource({"1, 0, 1", "4, 0, 1", "4, 1, 3", "0.25, 0.5, 16"})
    void theRatioFallsWithDistanceWhateverTheLaw(double metres, double law, int objects) {
        float[][] ears = late("decay=1", "obj1_azimuth=15", "obj1_distance=" + metres, "distance_law=" + law)
                .response(0, objects, RATE_HZ);
        Tail tail = new Tail(ears, RATE_HZ);
        double sendDb = 20 * (1 - law) * Math.log10(metres);
        assertThat(tail.levelDb(1000)).isCloseTo(sendDb - 18, within(1.0));
        assertThat(tail.levelDb(250)).isCloseTo(sendDb - 18, within(1.0));
    }

    @Test
    void aFurtherSourcesReverbFollowsItsDirectSoundSooner() {
        Take hall = late("room_width=20", "room_depth=30", "room_height=12", "distance_law=1");
        float[][] near = hall.set("obj1_distance=1").response(RATE_HZ / 4);
        float[][] far = hall.set("obj1_distance=7.86").response(RATE_HZ / 4);
        // Sound takes 20 ms for the 6.86 m between them.
        int sooner = RATE_HZ / 50;
        assertThat(Signals.errorDb(
                        Signals.slice(near, sooner, RATE_HZ / 4), Signals.slice(far, 0, RATE_HZ / 4 - sooner)))
                .isLessThan(-100);
    }

    @ParameterizedTest
    @CsvSource({
        "stereo, 2, 1",
        "stereo, 2, -1",
        "objects, 2, 1",
        "quad, 4, 1",
        "quad, 4, -1",
        "objects, 16, 1",
        "objects, 40, 1"
    })
    void correlatedChannelsNeitherSwellNorCancel(String input, int channels, int signOfOddChannels) {
        float[] noise = Take.noises(1, RATE_HZ)[0];
        float[] odd = noise.clone();
        for (int i = 0; i < odd.length; i++) {
            odd[i] *= signOfOddChannels;
        }
        float[][] in = new float[channels][];
        Arrays.setAll(in, channel -> channel % 2 == 0 ? noise : odd);
        Tail all = new Tail(late("input=" + input, "distance=1").render(in), RATE_HZ);
        Tail one = new Tail(late().render(noise), RATE_HZ);
        for (double hz = 125; hz <= 8000; hz *= 2) {
            // The same noise through the same reverb, so only the compensation's own ripple is left.
            assertThat(all.levelDb(hz) - one.levelDb(hz))
                    .as("%.0f Hz", hz)
                    .isCloseTo(10 * Math.log10(channels), within(0.7));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachBandIsCompensatedOnItsOwn(boolean sharedBass) {
        float[][] noises = Take.noises(5, RATE_HZ);
        for (int i = 0; i < noises.length; i++) {
            for (int pass = 0; pass < 3; pass++) {
                Biquad filter = new Biquad(RATE_HZ);
                boolean low = (i == 4) == sharedBass;
                (low ? filter.lowPass(300, 0.7) : filter.highPass(3000, 0.7)).process(noises[i], 0, RATE_HZ);
            }
        }
        float[][] in = Arrays.copyOf(noises, 4);
        for (float[] channel : in) {
            for (int i = 0; i < RATE_HZ; i++) {
                channel[i] += noises[4][i];
            }
        }
        Tail together = new Tail(late().render(in), RATE_HZ);
        Tail alone = new Tail(late().render(in[0]), RATE_HZ);
        // Uncorrected, the shared band would read 12 dB. A second of the 125 Hz octave scatters by 0.7 dB.
        assertThat(together.levelDb(125) - alone.levelDb(125)).isCloseTo(6, within(1.5));
        assertThat(together.levelDb(8000) - alone.levelDb(8000)).isCloseTo(6, within(0.7));
    }

    @Test
    void theCompensationDoesNotClickWhenChannelsFallIntoStep() {
        float[] steady = RoomStageTest.softTone(RATE_HZ);
        float[] beating = Signals.tone(RATE_HZ, 503, RATE_HZ);
        for (int i = 0; i < RATE_HZ; i++) {
            beating[i] *= (float) Math.pow(Math.sin(Math.PI * i / RATE_HZ), 2);
        }
        assertThat(Ears.splatterDb(late().render(steady, beating)[0], RATE_HZ, 500, 300))
                .isLessThan(-60);
    }

    private static Take late(String... settings) {
        return Take.inRoom("input=objects", "direct=off", "early=off").set(settings);
    }
}
