package tragus.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.io.AudioFormat;
import tragus.io.AudioReader;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.io.ResponseSets;
import tragus.settings.Preset;
import tragus.testing.Ears;
import tragus.testing.Heads;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Tail;
import tragus.testing.Take;

/** {@code tragus fit}, and the options of {@code tragus render} that describe the listener. */
class ListenerCommandsTest {
    private static final int RATE_HZ = Heads.RATE_HZ;

    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void theListenersFilesAndHeadReachTheOutput() throws IOException {
        Path set = Heads.write(Heads.freeField(Heads.ring(12), 128), folder.resolve("set.sofa"));
        Path eq = Files.writeString(folder.resolve("eq.txt"), "Preamp: -10 dB");
        float[][] plain = render("--preset=dry", "--hrtf=" + set);
        assertEquals(Heads.itdMicros(Direction.ofDegrees(60, 0)), Ears.itdMicros(plain, RATE_HZ), 10);
        float[][] fitted = render("--preset=dry", "--hrtf=" + set, "--headphone-eq=" + eq, "--tragus-distance=170");
        assertEquals(0.1, Signals.energy(fitted[0]) / Signals.energy(plain[0]), 0.001);
        // This head has FABIAN's size to within 1 %.
        assertEquals(0.00304 * 170 + 0.5792, Ears.itdMicros(fitted, RATE_HZ) / Ears.itdMicros(plain, RATE_HZ), 0.02);
        assertEquals(2, run("render", impulse(), folder.resolve("no.wav"), "--tragus-distance=14"));
    }

    @Test
    void aWavSetOfHeadTurnsPlaysItsRoom() {
        List<Pair> turns = Heads.ring(12).stream()
                .map(turn -> Heads.inRoom(turn.mirrored(), Direction.FRONT, 0.3, 0.3))
                .toList();
        Path set = wav(
                "turns.wav",
                turns.stream().flatMap(pair -> Arrays.stream(pair.ears())).toArray(float[][]::new));
        float[][] heard = render("--hrtf=" + set, "--set=yaw=120");
        // A source at 60 degrees, after a turn of 120, is where the frontal loudspeaker was after a turn of 60.
        double[] differences = Ears.differencesDb(heard, turns.get(2).ears(), RATE_HZ, 100, 16_000);
        assertTrue(Ears.worst(Arrays.stream(differences)
                        .map(db -> db - differences[0])
                        .toArray())
                < 1);
    }

    @Test
    void aMirroredSetIsWarnedOf() {
        List<Pair> pairs = Heads.freeField(Heads.ring(4), 128).pairs().stream()
                .map(pair -> new Pair(pair.direction().mirrored(), pair.ears(), pair.delaysSeconds()))
                .toList();
        Path set = Heads.write(Heads.set(pairs), folder.resolve("set.sofa"));
        assertTrue(Ears.ildDb(render("--hrtf=" + set, "--set=hrtf_mirror=on")) > 3);
        assertFalse(said.toString().contains("mirrored"));
        render("--hrtf=" + set);
        assertTrue(said.toString().contains("warning: " + set + ": it looks mirrored"), said.toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"sofa/h5py_written.sofa", "sofa/sofar_generalfir_e.sofa", "wav/aac.caf"})
    void anUnusableFileIsRefusedByName(String name) {
        Path out = folder.resolve("out.wav");
        assertEquals(1, run("render", impulse(), out, "--hrtf", RealFiles.data(name)));
        assertTrue(said.toString().matches("(?s).*" + name + ": .*(all zeros|AAC).*"), said.toString());
        assertFalse(Files.exists(out));
    }

    @Test
    void aFittedPresetHasTheDecayOfASetOrOfOneResponse() {
        Measurements room = Heads.room(Heads.ring(4), 0.7, 0.8);
        assertFits(Heads.write(room, folder.resolve("room.sofa")), room.pairs());
        assertFits(wav("stereo.wav", room.pairs().get(0).ears()), room.pairs().subList(0, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"brir_3dti_small_48k", "brir_surrey_roomA_16k"})
    void aFittedPresetHasTheDecayOfARealRoom(String name) {
        Path path = RealFiles.data("sofa/" + name + ".sofa");
        List<Pair> pairs = ResponseSets.read(path).pairs();
        assertFits(
                path,
                Stream.iterate(0, i -> i < pairs.size(), i -> i + pairs.size() / 4)
                        .map(pairs::get)
                        .toList());
    }

    @Test
    void whatHoldsNoRoomIsNotFitted() {
        Path preset = folder.resolve("room.json");
        for (Path input : List.of(
                Heads.write(Heads.freeField(Heads.ring(4), 4096), folder.resolve("dry.sofa")),
                wav("noise.wav", Take.noises(2, RATE_HZ)),
                wav("zeros.wav", new float[RATE_HZ]))) {
            assertEquals(1, run("fit", input, "-o", preset));
            assertTrue(said.toString().contains(input + ": "), said.toString());
            assertFalse(Files.exists(preset));
        }
    }

    // Both decays are measured from 20 ms on. One octave of one response scatters by about 5 %.
    private void assertFits(Path input, List<Pair> measured) {
        Path preset = folder.resolve("room.json");
        assertEquals(0, run("fit", input, "-o", preset), said.toString());
        assertEquals("room", Preset.read(preset).name());
        double fileRateHz = input.toString().endsWith("16k.sofa") ? 16_000 : RATE_HZ;
        List<Tail> rooms =
                measured.stream().map(pair -> tail(pair.ears(), fileRateHz)).toList();
        Tail fitted = tail(render("--preset=" + preset), RATE_HZ);
        for (int octaveHz = 250; octaveHz <= 4000; octaveHz *= 2) {
            int hz = octaveHz;
            double ratio = fitted.t60Seconds(hz)
                    / rooms.stream()
                            .mapToDouble(room -> room.t60Seconds(hz))
                            .average()
                            .orElseThrow();
            System.out.printf("The preset fitted to %s has %.2f of its T60 at %d Hz%n", input.getFileName(), ratio, hz);
            assertEquals(1, ratio, 0.15, hz + " Hz");
        }
    }

    private static Tail tail(float[][] ears, double rateHz) {
        return new Tail(Signals.slice(ears, (int) (0.02 * rateHz), ears[0].length), rateHz);
    }

    /** An impulse from 60 degrees to the left. */
    private float[][] render(String... options) {
        Path out = folder.resolve("out.wav");
        Stream<Object> call = Stream.of("render", impulse(), out, "--set=input=objects", "--set=obj1_azimuth=60");
        assertEquals(0, run(Stream.concat(call, Stream.of(options)).toArray()), said.toString());
        try (AudioReader reader = AudioReader.open(out)) {
            return reader.readAll(1 << 20);
        }
    }

    // Late enough to keep what comes before the onset, once the latency has been removed.
    private Path impulse() {
        float[] samples = new float[64];
        samples[32] = 0.5f;
        return wav("impulse.wav", samples);
    }

    private Path wav(String name, float[]... channels) {
        Path path = folder.resolve(name);
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, null), RATE_HZ, channels.length, ChannelLabels.NONE)) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
        return path;
    }

    private int run(Object... arguments) {
        return Main.execute(
                new PrintWriter(new StringWriter()),
                new PrintWriter(said),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
