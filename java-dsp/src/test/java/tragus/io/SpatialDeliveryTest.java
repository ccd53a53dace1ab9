package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.dsp.BadInputException;
import tragus.testing.Beds;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** From a bed's file to the ears, by way of a stereo file and a side file. */
class SpatialDeliveryTest {
    private static final int RATE_HZ = 48_000;

    @TempDir
    Path folder;

    private Delivery encode(float[][] bed) {
        return Delivery.of(folder, "mix", bed, RATE_HZ, false);
    }

    @Test
    void stereoIsThePlainDownmix() {
        float[][] bed = Beds.noises(5000, 1, 0.7, 0.8, 0.6, 0.5, 0.35);
        assertThat(Signals.errorDb(encode(bed).samples(), downmix(bed))).isLessThan(-120);
    }

    @Test
    void fileSoundsLikeTheLivePathInAnyBlocks() {
        float[][] bed = Beds.noises(20_000, 1, 0.7, 0.8, 0.6, 0.5, 0.35);
        for (float[] channel : bed) {
            Arrays.fill(channel, 0, 1777, 0);
        }
        Random random = new Random(1);
        float[][] stored = encode(bed).heard(Take.inRoom("yaw=20").inBlocks(() -> random.nextInt(300)), RATE_HZ, 97);
        assertThat(Signals.errorDb(stored, Beds.heard(Take.inRoom("yaw=20", "bed_path=parametric"), bed)))
                .isLessThan(-100);
    }

    @Test
    void aRouteRebuiltWhileItPlaysFindsItsPlace() {
        Delivery delivery = encode(Beds.only(4, Take.noises(1, 24_000)[0]));
        float[][] switched = delivery.heard(Take.dry().lane("hrtf_eq", s -> s < 0.1 ? 1 : 0), RATE_HZ, 4096);
        assertThat(Signals.errorDb(
                        Signals.slice(switched, 16_000, 24_000),
                        Signals.slice(delivery.heard(RATE_HZ), 16_000, 24_000)))
                .isLessThan(-100);
    }

    @Test
    void aDownmixThatWouldClipIsLoweredAndRestored() {
        float[][] bed = Beds.noises(10_000, 3, 3, 3, 0, 3, 3);
        Delivery delivery = encode(bed);
        for (float[] channel : delivery.samples()) {
            assertThat(channel).containsExactly(new float[channel.length], within(0.9f));
        }
        // Rounding may tip a code here and there; a level not restored would leave -6 dB.
        assertThat(Signals.errorDb(delivery.heard(RATE_HZ), Beds.heard(Take.dry("bed_path=parametric"), bed)))
                .isLessThan(-40);
    }

    @ParameterizedTest
    @CsvSource({"three fronts, 0, 0, 30", "five noises, 0.5, 0.35, 0.1"})
    void residualLowersTheWaveformError(String name, double leftSurround, double rightSurround, double leastDb) {
        float[][] bed = Beds.noises(RATE_HZ, 1, 0.7, 0.8, 0, leftSurround, rightSurround);
        float[][] expected = Beds.heard(Take.dry(), bed);
        double without = Signals.errorDb(encode(bed).heard(RATE_HZ), expected);
        double with =
                Signals.errorDb(Delivery.of(folder, "full", bed, RATE_HZ, true).heard(RATE_HZ), expected);
        System.out.printf(Locale.ROOT, "%s: waveform error %.1f dB, with the residual %.1f dB%n", name, without, with);
        // It restores the centre, but cannot take a surround from its front.
        assertThat(with).isLessThan(without - leastDb);
    }

    @Test
    void sideDataIsSmallAndSurvivesFlacAndVorbis() throws IOException {
        float[][] bed = Beds.noises(3 * RATE_HZ, Beds.UNEQUAL);
        float[][] expected = Beds.heard(Take.dry(), bed);
        Delivery delivery = encode(bed);
        double kilobitsPerSecond = Files.size(delivery.side()) * 8 / 3000.0;
        System.out.printf(Locale.ROOT, "five noises: %.1f kbit/s%n", kilobitsPerSecond);
        assertThat(kilobitsPerSecond).isLessThan(24);
        for (Delivery coded : List.of(delivery.throughFlac(RATE_HZ), delivery.throughVorbis(RATE_HZ))) {
            double[] errors = Beds.errorsDb(coded.heard(RATE_HZ), expected, RATE_HZ);
            System.out.printf(
                    Locale.ROOT,
                    "%s: %.2f dB RMS, %.2f dB at worst%n",
                    coded.stereo().getFileName(),
                    Ears.rms(errors),
                    Ears.worst(errors));
            assertThat(Ears.rms(errors)).isLessThan(0.5);
            assertThat(Ears.worst(errors)).isLessThan(1.5);
        }
    }

    @Test
    void clicksTonesAndHissAreStillKnownAfterVorbis() {
        float[][] clicks = new float[6][2 * RATE_HZ];
        for (int i = 0; i < 12; i++) {
            clicks[i % 6][20_000 + 6007 * i] = 0.8f;
        }
        float[][] tone = Beds.only(5, Signals.tone(RATE_HZ, 3000, RATE_HZ));
        float[] hiss = Take.noises(1, RATE_HZ)[0];
        for (int pass = 0; pass < 4; pass++) {
            for (int i = RATE_HZ - 1; i > 0; i--) {
                hiss[i] = 0.6f * (hiss[i] - hiss[i - 1]);
            }
        }
        assertThat(Signals.energy(
                        encode(Beds.only(0, hiss)).throughVorbis(RATE_HZ).heard(RATE_HZ)[0]))
                .isPositive();
        for (float[][] bed : List.of(clicks, tone)) {
            Delivery delivery = encode(bed);
            // Vorbis keeps a level to about a decibel.
            assertThat(Signals.levelDb(delivery.throughVorbis(RATE_HZ).heard(RATE_HZ)[1]))
                    .isCloseTo(Signals.levelDb(delivery.heard(RATE_HZ)[1]), within(2.0));
        }
    }

    @Test
    void otherAudioIsRefusedByName() {
        Delivery delivery = encode(Beds.noises(2 * RATE_HZ, 1, 1, 1, 0, 1, 1));
        float[][] own = delivery.samples();
        float[][] twin = {Signals.noise(own[0].length, 70), Signals.noise(own[0].length, 71)};
        float[][] newEnding = Signals.slice(own, 0, own[0].length);
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < own[0].length; i++) {
                twin[side][i] *= 0.158f;
                newEnding[side][i] = i < 78_000 ? own[side][i] : twin[side][i];
            }
        }
        List<float[][]> others = List.of(
                twin,
                newEnding,
                new float[][] {own[1], own[0]},
                new float[2][own[0].length],
                Signals.slice(own, 600, own[0].length + 600),
                Signals.slice(own, 0, RATE_HZ));
        for (float[][] other : others) {
            assertRefused(delivery, other, RATE_HZ);
        }
        assertRefused(delivery, own, 44_100);
        assertRefused(encode(new float[6][own[0].length]), own, RATE_HZ);
    }

    @Test
    void silenceAndSingleFramesGoThrough() {
        assertThat(encode(new float[6][3000]).heard(RATE_HZ)[0]).containsOnly(0);
        float[][] bed = Beds.only(2, new float[] {0.5f});
        assertThat(encode(bed).heard(RATE_HZ)[0]).containsExactly(Beds.heard(Take.dry(), bed)[0], within(1e-5f));
    }

    @Test
    void aBedThatIsNotNumbersIsRefused() {
        assertThatThrownBy(() -> encode(Beds.only(4, new float[] {0, Float.NaN})))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("mix-bed.wav", "channel 5", "NaN");
    }

    /** Only the side files are stored. A tone in the wrong place, or a lost residual, leaves far more error. */
    @ParameterizedTest
    @CsvSource({"version-1.spatial, 48000, -25", "version-1-residual.spatial, 8000, -30"})
    void version1StillPlays(String name, int rateHz, double mostErrorDb) throws URISyntaxException {
        float[][] bed = sampleBed(rateHz);
        Delivery stored = new Delivery(
                Delivery.write(folder.resolve("sample.wav"), downmix(bed), rateHz, null),
                Path.of(getClass().getResource(name).toURI()));
        assertThat(Signals.errorDb(stored.heard(rateHz), Beds.heard(Take.dry().at(rateHz), bed)))
                .isLessThan(mostErrorDb);
    }

    /** At 48 kHz a tone on each channel, which pins the bands; at 8 kHz three noises, which pin the residual. */
    static float[][] sampleBed(int rateHz) {
        int frames = rateHz;
        float[][] bed = Beds.noises(frames, 1, 0.7, 0.8, 0, 0, 0);
        double[] tonesHz = {300, 900, 2000, 0, 5000, 11_000};
        for (int channel = 0; channel < 6; channel++) {
            float[] tone = Signals.tone(frames, tonesHz[channel], rateHz);
            for (int i = 0; i < frames; i++) {
                double fade = Math.sin(Math.PI * Math.max(0, i - 100) / (frames - 100));
                bed[channel][i] = (float) (fade * (rateHz == RATE_HZ ? 0.2 * tone[i] : bed[channel][i]));
            }
        }
        return bed;
    }

    private void assertRefused(Delivery delivery, float[][] other, int rateHz) {
        Delivery wrong =
                new Delivery(Delivery.write(folder.resolve("other.wav"), other, rateHz, null), delivery.side());
        assertThatThrownBy(() -> wrong.heard(rateHz))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("mix.wav.spatial", "other audio", "other.wav");
    }

    private static float[][] downmix(float[][] bed) {
        float[][] stereo = new float[2][bed[0].length];
        for (int side = 0; side < 2; side++) {
            for (int i = 0; i < bed[0].length; i++) {
                double centre = bed[2][i] + Math.pow(10, -3 / 20.0) * bed[3][i];
                stereo[side][i] = (float) (bed[side][i] + bed[4 + side][i] + centre / Math.sqrt(2));
            }
        }
        return stereo;
    }
}
