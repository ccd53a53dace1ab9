package tragus.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.geometry.Direction;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

class EngineTest {
    private static final int FRAMES = 1000;
    // Only the order of the sums differs.
    private static final double SAME_DB = -100;

    @Test
    void sixtyFourObjectsAreTheSumOfEachAlone() {
        float[][] in = Take.noises(64, FRAMES);
        float[][] actual = new float[2][FRAMES];
        float[][] expected = new float[2][FRAMES];
        try (Engine engine = new Engine(48_000, 64)) {
            engine.loadPreset("dry");
            engine.set("input", "objects");
            engine.set("yaw", 25);
            for (int channel = 0; channel < 64; channel++) {
                Direction way = Direction.spread(channel, 64);
                engine.setObject(channel, way.azimuthDeg(), way.elevationDeg(), 1, -channel / 4.0);
                float[][] alone = Take.from(
                                way.azimuthDeg(), way.elevationDeg(), "yaw=25", "obj1_gain=" + -channel / 4.0)
                        .render(in[channel]);
                for (int i = 0; i < 2 * FRAMES; i++) {
                    expected[i % 2][i / 2] += alone[i % 2][i / 2];
                }
            }
            engine.process(in, actual, FRAMES);
        }
        assertThat(Signals.errorDb(actual, expected)).isLessThan(SAME_DB);
    }

    @Test
    void rendersInPlace() {
        float[][] buffer = Take.noises(2, FRAMES);
        float[][] expected = Take.inRoom("early=off").render(buffer);
        try (Engine engine = new Engine(48_000, 2)) {
            engine.set("early", Double.NEGATIVE_INFINITY);
            engine.process(buffer, buffer, FRAMES);
        }
        assertThat(Signals.errorDb(buffer, expected)).isLessThan(SAME_DB);
    }

    @Test
    void filesLoadAndARefusedOneChangesNothing(@TempDir Path folder) throws IOException {
        float[][] in = Take.noises(2, FRAMES);
        float[][] out = new float[2][FRAMES];
        double builtInDb = Signals.levelDb(Take.dry().render(in)[0]);
        try (Engine engine = new Engine(48_000, 2)) {
            engine.loadPreset("dry");
            assertThat(engine.loadHrtf(RealFiles.KEMAR)).isEmpty();
            engine.loadHeadphoneEq(Files.writeString(folder.resolve("eq.txt"), "Preamp: -6 dB\n"));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.loadHrtf(folder.resolve("gone.sofa")))
                    .withMessageContaining("gone.sofa");
            engine.process(in, out, FRAMES);
            assertThat(Signals.levelDb(out[0])).isCloseTo(builtInDb - 6, within(0.01));
            engine.unloadFiles();
            engine.reset();
            engine.process(in, out, FRAMES);
            assertThat(Signals.levelDb(out[0])).isCloseTo(builtInDb, within(0.01));
            assertThat(engine.problem()).isEmpty();
        }
    }

    @Test
    void refusesWhatItCannotUseAndSaysWhy() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Engine(4000, 2))
                .withMessageContaining("4000 Hz");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Engine(48_000, 65))
                .withMessageContaining("65 channels");
        try (Engine engine = new Engine(48_000, 2)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.set("jaw", 1))
                    .withMessageContaining("'jaw'");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.set("yaw", 181))
                    .withMessageContaining("-180 to 180");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.set("yaw", Double.NaN))
                    .withMessageContaining("NaN");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.set("input", 1))
                    .withMessageContaining("stereo");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.loadPreset("nowhere"))
                    .withMessageContaining("nowhere");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.setObject(40, 0, 91, 1, 0))
                    .withMessageContaining("elevation");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> engine.process(new float[2][8], new float[2][7], 8))
                    .withMessageContaining("8 frames");
        }
    }
}
