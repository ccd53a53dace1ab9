package tragus.hrtf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.graph.Assets;
import tragus.io.HrtfFile;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Real sets play at a sane level, with a left source on the left or a warning. */
class PublicSetsTest {
    @ParameterizedTest
    @CsvSource({
        "ari_nh898_hrtf_c, false, false",
        "brir_3dti_small_48k, true, false",
        "brir_surrey_roomA_16k, true, true",
        "cipic_003_itd_in_delay, false, false",
        "fabian_pyfar, false, false",
        "hutubs_pp91_measured, false, false",
        "listen_1002, false, false",
        "mesh2hrtf_hrtf_tf_4pt, false, false",
        "thk_ku100_L2354, false, false"
    })
    void sofa(String name, boolean room, boolean mirrored) {
        check(RealFiles.data("sofa/" + name + ".sofa"), room, mirrored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hrirs_fabian_min_phase_eq", "hrirs_kemar", "hrirs_kemar_min_phase_eq"})
    void soundScapeRenderer(String name) {
        check(RealFiles.present(Path.of("/usr/share/ssr/impulse_responses/hrirs", name + ".wav")), false, false);
    }

    private static void check(Path path, boolean room, boolean mirrored) {
        HrtfFile file = HrtfFile.read(path);
        assertEquals(room, file.hrtf().room() != null);
        assertEquals(mirrored, file.warnings(false).stream().anyMatch(warning -> warning.contains("mirrored")));
        Take take = Take.from(60, 0, "hrtf_mirror=" + (mirrored ? "on" : "off")).with(new Assets(file.hrtf()));
        float[][] direct = take.response(256);
        // Heads give 500 to 700 microseconds at 60 degrees.
        assertEquals(600, Ears.itdMicros(direct, 48_000), 150);
        assertTrue(Ears.ildDb(direct) > 3);
        float[][] whole = room ? take.set("early=0", "late=0").response(24_000) : Signals.slice(direct, 0, 256);
        assertEquals(0, UserSetsTest.pinkLevelDb(whole), 3);
    }
}
