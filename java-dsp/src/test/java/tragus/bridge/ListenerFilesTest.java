package tragus.bridge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.geometry.Direction;
import tragus.graph.Assets;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.io.HeadphoneFile;
import tragus.io.HrtfFile;
import tragus.settings.ListenerParameters;
import tragus.settings.Parameters;
import tragus.testing.Heads;
import tragus.testing.Signals;
import tragus.testing.Take;

/** A project's files, through a {@link Session} that is driven as the shim drives it. */
class ListenerFilesTest {
    private static final int FRAMES = 1024;
    private static final Measurements SET = Heads.freeField(Heads.ring(12), 128);

    private final List<Session> sessions = new ArrayList<>();

    @TempDir
    Path folder;

    private Path mine;
    private Assets withMine;

    @BeforeEach
    void writeASet() {
        mine = Heads.write(SET, folder.resolve("my \u00e9ars.sofa"));
        withMine = new Assets(HrtfFile.read(mine).hrtf());
    }

    @AfterEach
    void close() {
        sessions.forEach(Session::close);
    }

    @Test
    void aChosenFilePlaysAndIsThereWhenTheProjectIsReopened() throws IOException {
        Path eq = Files.writeString(folder.resolve("eq.txt"), "Preamp: -3 dB\nFilter: ON PK Fc 900 Hz Gain 5 dB Q 1");
        Assets both = withMine.withHeadphones(HeadphoneFile.read(eq));
        Plugin plugin = new Plugin(Map.of());
        plugin.choose("hrtf", mine);
        plugin.choose("headphone_eq", eq);
        plugin.assertPlays(both);
        assertEquals("my \u00e9ars.sofa", plugin.status("hrtf.name"));
        assertEquals("12 directions, 48 kHz", plugin.status("hrtf.summary"));
        assertEquals("1 filter, preamp -3.0 dB", plugin.status("headphone_eq.summary"));
        assertEquals(HrtfFile.read(mine).sha256() + " " + mine, plugin.settings.get("hrtf.sha256"));

        Plugin reopened = new Plugin(plugin.settings);
        reopened.assertPlays(both);
        assertEquals("", reopened.status("error.hrtf") + reopened.status("warning.hrtf"));

        reopened.choose("hrtf", "");
        reopened.choose("headphone_eq", "");
        reopened.assertPlays(Assets.builtIn());
        assertEquals(Map.of(), reopened.settings);
    }

    @Test
    void aMovedFileIsReportedAndRememberedUntilItIsBack() throws IOException {
        Map<String, String> project = projectWithMine();
        Path away = Files.move(mine, folder.resolve("away.sofa"));
        Plugin plugin = new Plugin(project);
        plugin.assertPlays(Assets.builtIn());
        assertEquals(mine + ": has moved or is missing. The built-in HRTF is playing.", plugin.status("error.hrtf"));
        assertEquals(project, plugin.settings);

        Files.move(away, mine);
        plugin.prepare();
        plugin.assertPlays(withMine);
        assertEquals("", plugin.status("error.hrtf"));
    }

    @Test
    void aChangedFileIsReportedAndPlaysOnlyWhenChosenAgain() {
        Map<String, String> project = projectWithMine();
        Heads.write(Heads.freeField(Heads.ring(5), 128), mine);
        Plugin plugin = new Plugin(project);
        plugin.assertPlays(Assets.builtIn());
        assertTrue(plugin.status("error.hrtf").startsWith(mine + ": has changed"));
        assertEquals(project, plugin.settings);

        plugin.choose("hrtf", mine);
        plugin.assertPlays(new Assets(HrtfFile.read(mine).hrtf()));
        assertEquals("", plugin.status("error.hrtf"));
    }

    @Test
    void aRefusedFileLeavesTheSoundAndTheProjectAsTheyWere() {
        Map<String, String> project = projectWithMine();
        Pair silent = new Pair(Direction.FRONT, new float[2][64], new double[2]);
        Path zeros = Heads.write(Heads.set(List.of(silent)), folder.resolve("zeros.sofa"));
        Plugin plugin = new Plugin(project);
        for (Object bad : List.of(zeros, folder, "no\0path")) {
            plugin.choose("hrtf", bad);
            plugin.assertPlays(withMine);
            assertTrue(plugin.status("error.hrtf").startsWith(bad + ": "), plugin.status("error.hrtf"));
            assertEquals(project, plugin.settings);
            assertEquals("my \u00e9ars.sofa", plugin.status("hrtf.name"));
        }
    }

    @Test
    void theMirrorWarningFollowsTheSwitch() {
        List<Pair> mirrored = SET.pairs().stream()
                .map(pair -> new Pair(pair.direction().mirrored(), pair.ears(), pair.delaysSeconds()))
                .toList();
        Plugin plugin = new Plugin(Map.of());
        plugin.choose("hrtf", Heads.write(Heads.set(mirrored), folder.resolve("mirrored.sofa")));
        assertTrue(plugin.status("warning.hrtf").startsWith("mirrored.sofa: it looks mirrored"));
        plugin.set(Parameters.indexOf(ListenerParameters.HRTF_MIRROR), 1);
        plugin.bounce();
        assertFalse(plugin.status("warning.hrtf").contains("mirrored"));
    }

    private Map<String, String> projectWithMine() {
        Plugin plugin = new Plugin(Map.of());
        plugin.choose("hrtf", mine);
        return Map.copyOf(plugin.settings);
    }

    private final class Plugin {
        final Map<String, String> settings;
        private final Map<String, String> statuses = new HashMap<>();
        private final ByteBuffer controls = buffer(SharedBlock.VALUES_AT / Float.BYTES + SharedBlock.MAX_VALUES);
        private final ByteBuffer audio = buffer(4 * FRAMES);
        private final Session session = new Session(controls);

        Plugin(Map<String, String> saved) {
            sessions.add(session);
            settings = new HashMap<>(saved);
            float[] values = Parameters.defaults();
            for (int index = 0; index < values.length; index++) {
                set(index, values[index]);
            }
            exchange();
            prepare();
        }

        void set(int index, float value) {
            controls.putFloat(SharedBlock.VALUES_AT + index * Float.BYTES, value);
        }

        void prepare() {
            session.prepare(Heads.RATE_HZ, 2, 2, new String[0], "", false, audio);
        }

        void choose(String setting, Object path) {
            settings.put(setting, path.toString());
            settings.remove(setting + ".sha256");
            exchange();
        }

        String status(String name) {
            String[] pairs = session.takeStatus();
            for (int at = 0; at < pairs.length; at += 2) {
                statuses.put(pairs[at], pairs[at + 1]);
            }
            return statuses.getOrDefault(name, "");
        }

        float[][] bounce() {
            FloatBuffer samples = audio.asFloatBuffer().put(0, 1);
            assertTrue(session.process(FRAMES, SharedBlock.OFFLINE | SharedBlock.RESET | SharedBlock.NEW_VALUES));
            float[][] out = new float[2][FRAMES];
            samples.get(2 * FRAMES, out[0]).get(3 * FRAMES, out[1]);
            return out;
        }

        void assertPlays(Assets expected) {
            double errorDb =
                    Signals.errorDb(bounce(), Take.inRoom().with(expected).response(0, 2, FRAMES));
            assertTrue(errorDb < -100, errorDb + " dB");
        }

        // Until Java has nothing more to save.
        private void exchange() {
            settings.values().removeIf(String::isEmpty);
            session.configure(settings.entrySet().stream()
                    .flatMap(setting -> Stream.of(setting.getKey(), setting.getValue()))
                    .toArray(String[]::new));
            String[] saved = session.takeSettings();
            for (int at = 0; at < saved.length; at += 2) {
                settings.put(saved[at], saved[at + 1]);
            }
            if (saved.length > 0) {
                exchange();
            }
        }

        private static ByteBuffer buffer(int floats) {
            return ByteBuffer.allocateDirect(floats * Float.BYTES).order(ByteOrder.nativeOrder());
        }
    }
}
