package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tragus.geometry.Speaker.CENTRE;
import static tragus.geometry.Speaker.LEFT;
import static tragus.geometry.Speaker.REAR_CENTRE;
import static tragus.geometry.Speaker.REAR_LEFT;
import static tragus.geometry.Speaker.REAR_RIGHT;
import static tragus.geometry.Speaker.RIGHT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Speaker;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Which channel sounds from where, and when. */
class BedsTest {
    private static final int FRAMES = 320;
    // A bed's angles are doubles and an object's are floats.
    private static final double SAME_DB = -80;

    /** Each channel is an azimuth, with a caret for 30 degrees up. The angles are those of ITU-R BS.2051. */
    @ParameterizedTest
    @CsvSource({
        "mono, auto, 0",
        "stereo, auto, 30 -30",
        "quad, auto, 45 -45 135 -135",
        "5.1, wav, 30 -30 0 lfe 110 -110",
        "5.1, film, 30 0 -30 110 -110 lfe",
        "7.1, auto, 30 -30 0 lfe 135 -135 90 -90",
        "7.1, itu, 30 -30 0 lfe 90 -90 135 -135",
        "7.1, film, 30 0 -30 90 -90 135 -135 lfe",
        "5.1.2, auto, 30 -30 0 lfe 110 -110 ^90 ^-90",
        "5.1.4, auto, 30 -30 0 lfe 110 -110 ^30 ^-30 ^110 ^-110",
        "7.1.2, auto, 30 -30 0 lfe 135 -135 90 -90 ^90 ^-90",
        "7.1.4, auto, 30 -30 0 lfe 135 -135 90 -90 ^45 ^-45 ^135 ^-135",
        "9.1.6, wav, 30 -30 0 lfe 135 -135 90 -90 ^45 ^-45 ^135 ^-135 ^90 ^-90 60 -60",
        "9.1.6, itu, 30 -30 0 lfe 90 -90 135 -135 60 -60 ^45 ^-45 ^90 ^-90 ^135 ^-135",
        "9.1.6, film, 30 0 -30 60 -60 90 -90 135 -135 lfe ^45 ^-45 ^90 ^-90 ^135 ^-135"
    })
    void eachChannelSoundsFromItsLoudspeaker(String input, String order, String places) {
        assertPlaces(Take.dry("input=" + input, "order=" + order), places);
    }

    @Test
    void labelsPlaceChannelsThatNoLayoutFits() {
        assertPlaces(labelled(CENTRE, LEFT, RIGHT, REAR_LEFT, REAR_RIGHT), "0 30 -30 110 -110");
        assertPlaces(labelled(LEFT, RIGHT, REAR_LEFT, REAR_RIGHT), "45 -45 135 -135");
        assertPlaces(labelled(LEFT, RIGHT, CENTRE, REAR_CENTRE), "30 -30 0 180");
    }

    @ParameterizedTest
    @CsvSource({
        "1, mono, COUNT",
        "2, stereo, COUNT",
        "6, 5.1, COUNT",
        "8, 7.1, COUNT",
        "12, 7.1.4, COUNT",
        "10, 7.1.2, GUESS",
        "7, objects, GUESS"
    })
    void autoGoesByTheCountAndSaysWhenItGuesses(int channels, String id, InputFormat.Basis basis) {
        InputFormat format = InputFormat.of(Wiring.of(channels), "auto", "auto");
        assertThat(format.id()).isEqualTo(id);
        assertThat(format.basis()).isEqualTo(basis);
    }

    @Test
    void aBedWiderThanItsBusPlaysWhatArrivesAndSaysSo() {
        assertPlaces(Take.dry("input=7.1.4"), "30 -30");
        assertThat(InputFormat.of(Wiring.of(2), "7.1.4", "auto").description()).contains("only 2 of its 12");
    }

    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000, 96_000, 192_000})
    void theLatencyIsUnderAMillisecondAndExact(int rateHz) {
        Take take = Take.dry("lfe=0").at(rateHz);
        try (Graph graph = take.graph(6)) {
            int latency = graph.latencyFrames();
            assertThat(latency).isLessThanOrEqualTo(rateHz / 1000);
            assertThat(take.response(3, 6, FRAMES)[0][latency]).isEqualTo(1);
            float[] centre = take.response(2, 6, FRAMES)[0];
            float peak = 0;
            for (float sample : centre) {
                peak = Math.max(peak, Math.abs(sample));
            }
            int onset = 0;
            while (Math.abs(centre[onset]) < peak / 10) {
                onset++;
            }
            // Equalisation reshapes the rising edge by up to a sample of the 44.1 kHz measurement.
            assertThat(onset).isCloseTo(latency, within((int) Math.ceil(rateHz / 44_100.0)));
        }
    }

    @Test
    void theLfeSkipsTheRoomTheHeadAndTheHrtf() {
        assertLfe(Take.inRoom("yaw=70", "hrtf_eq=off", "direct=off").response(3, 6, 9600));
    }

    private static Take labelled(Speaker... labels) {
        return Take.dry().wired(new Wiring(labels.length, List.of(labels), labels.length, "", 2));
    }

    private static void assertPlaces(Take take, String places) {
        String[] words = places.split(" ");
        for (int channel = 0; channel < words.length; channel++) {
            float[][] actual = take.response(channel, words.length, FRAMES);
            if (words[channel].equals("lfe")) {
                assertLfe(actual);
            } else {
                Take object = Take.from(
                        Double.parseDouble(words[channel].replace("^", "")), words[channel].startsWith("^") ? 30 : 0);
                assertThat(Signals.errorDb(actual, object.response(FRAMES)))
                        .as("channel %d", channel)
                        .isLessThan(SAME_DB);
            }
        }
    }

    private static void assertLfe(float[][] ears) {
        float[] expected = new float[ears[0].length];
        expected[16] = (float) Math.pow(10, -3 / 20.0);
        assertThat(Signals.errorDb(ears, new float[][] {expected, expected})).isLessThan(SAME_DB);
    }
}
