package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.io.AudioReader;
import tragus.testing.Beds;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/**
 * The parametric path against discrete rendering; it prints the figures of docs/spatial.md. The bounds are the
 * product's promise, set near what can just be heard: 0.5 dB RMS and 1.5 dB at worst in a mix, 1 dB and 40 µs alone.
 */
class DownmixAccuracyTest {
    private static final int RATE_HZ = 48_000;

    @Test
    void fiveNoisesKeepTheirSpectrumThanksToTheGain() {
        float[][] bed = Beds.noises(4 * RATE_HZ, Beds.UNEQUAL);
        double[] ear = errors("five noises, ear", bed, RATE_HZ);
        double[] common = errors("five noises, common", bed, RATE_HZ, "compensation=common");
        double[] off = errors("five noises, off", bed, RATE_HZ, "compensation=off");
        assertClose(ear);
        assertThat(Ears.rms(off)).isGreaterThan(2 * Ears.rms(ear));
        assertThat(Ears.worst(off)).isGreaterThan(2 * Ears.worst(ear));
        assertThat(Ears.rms(common)).isStrictlyBetween(Ears.rms(ear), Ears.rms(off));
    }

    @Test
    void aLoudCentreLeavesTheGainEnoughToGoOn() {
        float[][] bed = Beds.noises(2 * RATE_HZ, 0.2, 0.1, 1, 0, 0.1, 0.07);
        double[] off = errors("loud centre, off", bed, RATE_HZ, "compensation=off");
        assertThat(Ears.worst(errors("loud centre, ear", bed, RATE_HZ))).isLessThan(Ears.worst(off) / 2);
    }

    @ParameterizedTest
    @CsvSource({"8000, 0", "44100, 70", "96000, -140", "384000, 20"})
    void fiveNoisesHoldAtOtherRatesAndAngles(int rateHz, int yawDeg) {
        float[][] bed = Beds.noises(rateHz, Beds.UNEQUAL);
        assertClose(errors("five noises at " + rateHz + " Hz", bed, rateHz, "yaw=" + yawDeg));
    }

    @ParameterizedTest
    @CsvSource({
        "0, yaw=0",
        "1, yaw=0",
        "2, yaw=0",
        "4, yaw=0",
        "5, yaw=0",
        "2, yaw=60",
        "4, roll=40",
        "0, pitch=-30",
        "5, itd_scale=1.4",
        "0, itd_scale=0.6",
        "1, hrtf_eq=off",
        "2, direct=-9",
        "0, distance_law=1"
    })
    void oneChannelKeepsItsLevelAndDelay(int channel, String setting) {
        float[][] bed = Beds.only(channel, Take.noises(1, RATE_HZ / 4)[0]);
        assertAlike(
                "channel " + channel + ", " + setting,
                discrete(bed, RATE_HZ, setting),
                parametric(bed, RATE_HZ, setting),
                RATE_HZ);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6, 1})
    void soundPannedAcrossTheFrontIsNotBoosted(double rightGain) {
        float[][] bed = Beds.panned(RATE_HZ / 2, 1, rightGain, 0.6, 0, 0, 0);
        // Prediction is exact here but for its steps of up to 0.065.
        assertThat(Ears.worst(errors("panned, right " + rightGain, bed, RATE_HZ)))
                .isLessThan(0.5);
    }

    @Test
    void frontAndSurroundDoNotCancelBetweenFrames() {
        float[][] bed = Beds.noises(2 * RATE_HZ, 1, 0, 0, 0, 1, 0);
        // A phase that follows the level difference without play loses 1.1 dB in the treble.
        assertThat(Ears.worst(errors("front and surround", bed, RATE_HZ))).isLessThan(0.6);
    }

    @Test
    void oneSignalOnAllChannelsKeepsItsLoudness() {
        float[][] bed = Beds.panned(RATE_HZ / 2, 1, 1, 1, 0, 1, 1);
        // The discrete front and surround comb, which no level difference can describe; on average they agree.
        assertThat(Arrays.stream(errors("identical channels", bed, RATE_HZ))
                        .average()
                        .orElseThrow())
                .isCloseTo(0, within(1.5));
    }

    @Test
    void realFileKeepsItsVoices() {
        float[][] bed;
        try (AudioReader reader = AudioReader.open(RealFiles.data("surround/ietf_5.1_id.flac"))) {
            bed = reader.readAll(1 << 22);
        }
        int rateHz = 44_100;
        errors("real file with its full-band LFE", bed, rateHz);
        float[][] expected = discrete(bed, rateHz, "lfe=off");
        float[][] actual = parametric(bed, rateHz, "lfe=off");
        assertClose(report("real file, ear", actual, expected, rateHz));
        report("real file, off", parametric(bed, rateHz, "lfe=off", "compensation=off"), expected, rateHz);

        // Each channel speaks its name in turn, from these seconds on.
        double[] starts = {0.1, 1.1, 2, 3.1, 5, 6.2};
        float[][] together = new float[6][rateHz];
        for (int channel : new int[] {0, 1, 2, 4, 5}) {
            int from = (int) (starts[channel] * rateHz);
            int to = from + rateHz * 9 / 10;
            assertAlike(
                    "real channel " + channel,
                    Signals.slice(expected, from, to),
                    Signals.slice(actual, from, to),
                    rateHz);
            System.arraycopy(bed[channel], from, together[channel], 0, rateHz);
        }
        // The recordings end just inside the top band, which is reported but holds too little to judge by.
        assertThat(Ears.rms(errors("real voices at once, ear", together, rateHz)))
                .isLessThan(0.5);
        errors("real voices at once, off", together, rateHz, "compensation=off");
    }

    private static void assertClose(double[] errors) {
        assertThat(Ears.rms(errors)).isLessThan(0.5);
        assertThat(Ears.worst(errors)).isLessThan(1.5);
    }

    private static void assertAlike(String name, float[][] expected, float[][] actual, int rateHz) {
        double delayMicros = Math.abs(Ears.itdMicros(actual, rateHz) - Ears.itdMicros(expected, rateHz));
        assertThat(Ears.worst(report(name + " (ITD off by " + delayMicros + " us)", actual, expected, rateHz)))
                .isLessThan(1);
        assertThat(delayMicros).isLessThan(40);
    }

    private static double[] errors(String name, float[][] bed, int rateHz, String... settings) {
        return report(name, parametric(bed, rateHz, settings), discrete(bed, rateHz, settings), rateHz);
    }

    private static double[] report(String name, float[][] actual, float[][] expected, int rateHz) {
        double[] errors = Beds.errorsDb(actual, expected, rateHz);
        System.out.printf(
                Locale.ROOT, "%s: %.2f dB RMS, %.2f dB at worst%n", name, Ears.rms(errors), Ears.worst(errors));
        return errors;
    }

    private static float[][] discrete(float[][] bed, int rateHz, String... settings) {
        return Beds.heard(Take.dry(settings).at(rateHz), bed);
    }

    private static float[][] parametric(float[][] bed, int rateHz, String... settings) {
        return Beds.heard(Take.dry(settings).set("bed_path=parametric").at(rateHz), bed);
    }
}
