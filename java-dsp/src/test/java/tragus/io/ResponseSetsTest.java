package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.WavFiles;

class ResponseSetsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"64,0,1,false", "1000,0,1,false", "1000,0,-1,true", "1000,30,-1,true", "1000,-110,-1,true"})
    void tellsAMovingSourceFromATurningHead(int frames, double firstDeg, int sense, boolean headTurns) {
        float[][] channels = new float[72][frames];
        for (int step = 0; step < 36; step++) {
            double left = Math.sin(Math.toRadians(firstDeg + sense * 10.0 * step));
            channels[2 * step][10] = (float) Math.exp(left);
            channels[2 * step + 1][10] = (float) Math.exp(-left);
        }
        Measurements set = ResponseSets.read(WavFiles.write(folder.resolve("set.wav"), 8000, channels));
        for (int step = 0; step < 36; step++) {
            Pair pair = set.pairs().get(step);
            assertThat(pair.direction().dot(Direction.ofDegrees(firstDeg + sense * 10.0 * step, 0)))
                    .isCloseTo(1, within(1e-9));
            assertThat(pair.place()).isEqualTo(headTurns ? Direction.ofDegrees(firstDeg, 0) : pair.direction());
        }
    }

    @Test
    void readsTheSoundScapeRenderersOwnSet() {
        Measurements set = ResponseSets.read(RealFiles.present(Path.of("/usr/share/ssr/default_hrirs.wav")));
        assertThat(set.pairs()).hasSize(360);
        assertThat(set.pairs().get(90).direction().y()).isEqualTo(1);
        assertThat(Ears.ildDb(set.pairs().get(90).ears())).isGreaterThan(6);
    }

    @Test
    void refusesOtherAudio() {
        Path stereo = WavFiles.write(folder.resolve("stereo.wav"), 48_000, new float[2][8]);
        assertThatThrownBy(() -> ResponseSets.read(stereo)).hasMessageStartingWith(stereo + ": has 2 channels");
        Path silent = WavFiles.write(folder.resolve("silent.wav"), 48_000, new float[72][8]);
        assertThatThrownBy(() -> ResponseSets.read(silent)).hasMessageContaining("all zeros");
    }
}
