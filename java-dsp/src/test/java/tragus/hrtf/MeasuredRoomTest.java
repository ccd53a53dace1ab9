package tragus.hrtf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static tragus.dsp.Timing.DIRECT_LATENCY_FRAMES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.hrtf.Measurements.Pair;
import tragus.io.ResponseSets;
import tragus.testing.Ears;
import tragus.testing.Heads;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

/** What a measured room sounds like while nothing moves. Plain convolution of an impulse is the measurement itself. */
class MeasuredRoomTest {
    private static final int RATE_HZ = Heads.RATE_HZ;
    private static final int FRAMES = 24_000;
    private static final Measurements SET = Heads.room(Heads.ring(24), 0.4, 0.45);
    static final Assets ROOM = new Assets(Hrtf.of(SET));

    static Take from(double azimuthDeg, String... settings) {
        return Take.inRoom("input=objects", "obj1_azimuth=" + azimuthDeg)
                .set(settings)
                .with(ROOM);
    }

    @Test
    void aRoomIsKnownByItsDecayAndNotByItsLength() {
        assertTrue(Survey.of(SET).room());
        assertTrue(Survey.of(Heads.room(Heads.ring(4), 0.4, 0.043)).room(), "a room cut short");
        Measurements padded = Heads.freeField(Heads.ring(4), RATE_HZ);
        assertFalse(Survey.of(padded).room(), "a second of silence");
        float[] noise = Signals.noise(RATE_HZ, 1);
        for (Pair pair : padded.pairs()) {
            for (int i = 0; i < RATE_HZ; i++) {
                pair.ears()[0][i] += 0.001f * noise[i];
            }
        }
        assertFalse(Survey.of(padded).room(), "a second of steady noise");
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 48000", "2, 0, 48000", "18, 0, 44100", "7, 45, 96000", "4, -30, 16000"})
    void aMeasuredDirectionIsItsMeasurement(int index, int yawDeg, int rateHz) {
        float[][] heard = from(Math.IEEEremainder(15 * index + yawDeg, 360), "yaw=" + yawDeg)
                .at(rateHz)
                .response(rateHz / 2);
        assertMatches(heard, rateHz, SET.pairs().get(index).ears(), RATE_HZ);
    }

    @ParameterizedTest
    @ValueSource(strings = {"brir_3dti_small_48k", "brir_surrey_roomA_16k"})
    void aRealRoomIsItsMeasurement(String name) {
        Measurements set = ResponseSets.read(RealFiles.data("sofa/" + name + ".sofa"));
        Assets assets = new Assets(Hrtf.of(set));
        for (Pair pair : Grid.sample(set.pairs(), 4)) {
            int frames = (int) (pair.ears()[0].length * RATE_HZ / set.rateHz());
            float[][] heard = from(pair.direction().azimuthDeg()).with(assets).response(frames);
            assertMatches(heard, RATE_HZ, pair.ears(), set.rateHz());
        }
    }

    @Test
    void aRealHeadInAQuietRoomIsItsMeasurement() {
        Measurements kemar = ResponseSets.read(RealFiles.present(RealFiles.KEMAR));
        List<Pair> pairs = new ArrayList<>();
        for (Pair pair : Grid.sample(
                kemar.pairs().stream().filter(on -> on.direction().z() == 0).toList(), 9)) {
            float[][] ears = scaled(Heads.inRoom(pair.direction(), pair.place(), 0.3, 0.3), 0.2f)
                    .ears();
            for (int ear = 0; ear < 2; ear++) {
                System.arraycopy(pair.ears()[ear], 0, ears[ear], 0, 240);
            }
            pairs.add(new Pair(pair.direction(), ears, new double[2]));
        }
        Assets assets = new Assets(Hrtf.of(new Measurements("", kemar.rateHz(), pairs)));
        for (Pair pair : pairs.subList(0, 5)) {
            float[][] heard = from(pair.direction().azimuthDeg()).with(assets).response(FRAMES);
            assertMatches(heard, RATE_HZ, pair.ears(), kemar.rateHz());
        }
    }

    @Test
    void aRealRoomsItdRisesEvenlyRoundTheHead() {
        Measurements set = ResponseSets.read(RealFiles.data("sofa/brir_surrey_roomA_16k.sofa"));
        Survey survey = Survey.of(set);
        for (int pair = 1; pair < set.pairs().size(); pair++) {
            // In 5 degrees a head's ITD changes by 40 microseconds on average; the margin is one frame of this file.
            assertEquals(-40e-6, survey.itdSeconds(pair) - survey.itdSeconds(pair - 1), 1 / set.rateHz());
        }
    }

    @Test
    void eachLoudspeakerKeepsItsOwnResponsesAsTheHeadTurns() {
        List<Pair> pairs = new ArrayList<>();
        for (int placeDeg : new int[] {30, 0, -30}) {
            for (int yawDeg = -45; yawDeg <= 45; yawDeg += 15) {
                Direction place = Direction.ofDegrees(placeDeg, 0);
                Pair pair = Heads.inRoom(Direction.ofDegrees(placeDeg - yawDeg, 0), place, 0.3, 0.3);
                // The centre is duller, so that its direct sound cannot pass for another's.
                pairs.add(placeDeg == 0 ? dulled(pair) : pair);
            }
        }
        Measurements set = Heads.set(pairs);
        assertEquals(
                "measured room, 3 loudspeakers, 7 head turns, 0.30 s, 48 kHz",
                Survey.of(set).summary());
        Assets assets = new Assets(Hrtf.of(set));
        // Both hear their loudspeaker from straight ahead.
        float[][] left = from(30, "yaw=30").with(assets).response(FRAMES);
        float[][] centre = from(0).with(assets).response(FRAMES);
        assertMatches(left, RATE_HZ, pairs.get(5).ears(), RATE_HZ);
        assertMatches(centre, RATE_HZ, pairs.get(10).ears(), RATE_HZ);
    }

    @Test
    void theOnsetComesAtTheUsualLatency() {
        try (Graph graph = from(30).graph(1)) {
            assertEquals(DIRECT_LATENCY_FRAMES, graph.latencyFrames());
            assertEquals(0.45, graph.tailSeconds(), 0.02);
        }
        // The onset is found after a high-pass, which moves it by a fraction of a frame.
        assertEquals(DIRECT_LATENCY_FRAMES, Onset.frames(from(30).response(256)[0]), 1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.5})
    void itdScaleScalesTheItd(double scale) {
        float[][] heard = from(60, "itd_scale=" + scale).response(FRAMES);
        assertEquals(scale * Heads.itdMicros(Direction.ofDegrees(60, 0)), Ears.itdMicros(heard, RATE_HZ), 20);
    }

    @Test
    void directEarlyAndLateAreThreePartsOfOneResponse() {
        float[][] direct = from(30, "early=off", "late=off").response(FRAMES);
        float[][] early = from(30, "direct=off", "late=off").response(FRAMES);
        float[][] late = from(30, "direct=off", "early=off").response(FRAMES);
        // From 4 ms, 3 ms before 80 ms, and 3 ms after.
        assertEquals(0, energy(direct, 192, FRAMES));
        assertTrue(energy(late, 0, 3700) < 1e-10 * energy(late, 0, FRAMES));
        assertTrue(energy(early, 4000, FRAMES) < 1e-10 * energy(early, 0, 4000));
        float[][] mixed = new float[2][FRAMES];
        for (int ear = 0; ear < 2; ear++) {
            for (int i = 0; i < FRAMES; i++) {
                mixed[ear][i] = 0.1f * direct[ear][i] + early[ear][i] + 0.01f * late[ear][i];
            }
        }
        assertTrue(Signals.errorDb(from(30, "direct=-20", "late=-40").response(FRAMES), mixed) < -100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whole", "hybrid"})
    void theRoomOfTheSettingsStaysOutOfIt(String mode) {
        float[][] plain = from(30, "brir_mode=" + mode).response(FRAMES);
        float[][] inHall = from(30, "brir_mode=" + mode, "decay=5", "dlr=-12", "room_width=2", "hrtf_eq=off")
                .response(FRAMES);
        assertTrue(Arrays.deepEquals(plain, inHall));
    }

    @Test
    void theLevelIsUnityHoweverTheFileWasScaled() {
        List<Pair> loud = SET.pairs().stream().map(pair -> scaled(pair, 1000)).toList();
        float[][] heard = from(0).response(FRAMES);
        float[][] fromLoud = from(0).with(new Assets(Hrtf.of(Heads.set(loud)))).response(FRAMES);
        assertTrue(Signals.errorDb(fromLoud, heard) < -80);
        // The front of this head is 1 dB under its average direction.
        double power = Arrays.stream(Ears.thirdOctavesDb(heard[0], RATE_HZ, 100, 10_000))
                .map(db -> Math.pow(10, db / 10))
                .average()
                .orElseThrow();
        assertEquals(-1, 10 * Math.log10(power), 1);
    }

    @Test
    void hybridKeepsTheEarlyPartAndImitatesTheRest() {
        float[][] whole = from(30).response(FRAMES);
        float[][] hybrid = from(30, "brir_mode=hybrid").response(FRAMES);
        // The reverb builds up from 65 ms on.
        double errorDb = Signals.errorDb(Signals.slice(hybrid, 0, 3100), Signals.slice(whole, 0, 3100));
        assertTrue(errorDb < -100, errorDb + " dB");
        for (int at = 2880; at < 7680; at += 960) {
            double ratio = energy(hybrid, at, at + 960) / energy(whole, at, at + 960);
            assertEquals(0, 10 * Math.log10(ratio), 2, "no gap or bump at frame " + at);
        }
        assertTailsAlike(ROOM, 0.4);
    }

    @Test
    void whatIsTooLongToPlayWholeSaysSo() {
        try (Graph graph = from(0).at(384_000).graph(64)) {
            assertTrue(graph.problem().contains("needs brir_mode=hybrid"), graph.problem());
        }
    }

    @Test
    void oneSoundFromTwoLoudspeakersDoesNotSwellTheHybridTail() {
        float[] noise = Take.noises(1, FRAMES)[0];
        Take late = Take.inRoom("input=stereo", "direct=off", "early=off").with(ROOM);
        double wholeDb = Signals.levelDb(late.render(noise, noise)[0]);
        // A plain sum would be 3 dB up.
        assertEquals(wholeDb, Signals.levelDb(late.set("brir_mode=hybrid").render(noise, noise)[0]), 1);
    }

    @Test
    void hybridImitatesARealRoom() {
        assertTailsAlike(new Assets(Hrtf.of(ResponseSets.read(RealFiles.data("sofa/brir_3dti_small_48k.sofa")))), 0.44);
    }

    @ParameterizedTest
    @CsvSource({"ambix, decoder=parametric", "ambix, decoder=linear", "5.1, bed_path=parametric"})
    void otherInputIsHeardInTheRoomToo(String input, String way) {
        float[] noise = Arrays.copyOf(Take.noises(1, 9600)[0], 36_000);
        float[] none = new float[noise.length];
        // From the left: W and Y, or the left surround.
        float[][] in = input.equals("ambix")
                ? new float[][] {noise, noise, none, none}
                : new float[][] {none, none, none, none, noise, none};
        float[][] direct = Take.dry("input=" + input, way).with(ROOM).render(in);
        float[][] room =
                Take.inRoom("input=" + input, way, "direct=off").with(ROOM).render(in);
        float[][] objectRoom = from(90, "direct=off").render(noise);
        assertTrue(Ears.ildDb(direct) > 3);
        // Each measurement has its own noise, so the energies agree only as two noises do.
        assertEquals(0, 10 * Math.log10(energy(room, 0, noise.length) / energy(objectRoom, 0, noise.length)), 1);
    }

    // Against one measurement's noise, which scatters by about 1 dB and 0.15 in an octave of so short a tail.
    private static void assertTailsAlike(Assets room, double t60Seconds) {
        Take late = from(0, "direct=off", "early=off").with(room);
        Tail measured = new Tail(late.response(FRAMES), RATE_HZ);
        Tail fitted = new Tail(late.set("brir_mode=hybrid").response(RATE_HZ), RATE_HZ);
        for (int hz = 500; hz <= 4000; hz *= 2) {
            assertEquals(measured.levelDb(hz), fitted.levelDb(hz), 2, hz + " Hz");
            assertEquals(measured.coherence(hz), fitted.coherence(hz), 0.3, hz + " Hz");
            assertEquals(1, fitted.t60Seconds(hz) / t60Seconds, 0.15, hz + " Hz");
        }
    }

    // Within what a listener can tell apart: 5 % of decay, 1 dB in any third octave beside one gain, and 20
    // microseconds.
    private static void assertMatches(float[][] heard, int rateHz, float[][] measured, double fileRateHz) {
        double highHz = Math.min(16_000, 0.4 * Math.min(rateHz, fileRateHz));
        double[] differences = new double[0];
        for (int ear = 0; ear < 2; ear++) {
            double[] ours = Ears.thirdOctavesDb(heard[ear], rateHz, 100, highHz);
            double[] theirs = Ears.thirdOctavesDb(measured[ear], fileRateHz, 100, highHz);
            differences = Arrays.copyOf(differences, (ear + 1) * ours.length);
            for (int band = 0; band < ours.length; band++) {
                differences[ear * ours.length + band] = ours[band] - theirs[band];
            }
        }
        double gainDb = Arrays.stream(differences).average().orElseThrow();
        double spectrumDb =
                Ears.worst(Arrays.stream(differences).map(db -> db - gainDb).toArray());
        double itdMicros = Math.abs(Ears.itdMicros(heard, rateHz) - Ears.itdMicros(measured, fileRateHz));
        Tail ours = new Tail(heard, rateHz);
        Tail theirs = new Tail(measured, fileRateHz);
        double decay = 0;
        for (int hz = 250; hz <= 4000; hz *= 2) {
            decay = Math.max(decay, Math.abs(ours.t60Seconds(hz) / theirs.t60Seconds(hz) - 1));
        }
        String figures = String.format("%.2f dB, %.0f us, %.1f %% of decay", spectrumDb, itdMicros, 100 * decay);
        System.out.println("A BRIR against its measurement: " + figures);
        assertTrue(spectrumDb < 1 && itdMicros < 20 && decay < 0.05, figures);
    }

    private static double energy(float[][] ears, int from, int to) {
        return Arrays.stream(Signals.slice(ears, from, to))
                .mapToDouble(Signals::energy)
                .sum();
    }

    static Pair scaled(Pair pair, float gain) {
        return filtered(pair, gain);
    }

    private static Pair dulled(Pair pair) {
        return filtered(pair, 0.5f, 0.25f);
    }

    private static Pair filtered(Pair pair, float... taps) {
        float[][] ears = Arrays.stream(pair.ears())
                .map(ear -> Arrays.copyOf(Signals.convolve(ear, taps), ear.length))
                .toArray(float[][]::new);
        return new Pair(pair.direction(), ears, pair.delaysSeconds(), pair.place());
    }
}
