package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.BadInputException;
import tragus.hrtf.Measurements.Pair;
import tragus.testing.Allocation;
import tragus.testing.Fuzz;
import tragus.testing.RealFiles;
import tragus.testing.SofaFiles;
import tragus.testing.WavFiles;

class SofaRefusalTest {
    @TempDir
    Path folder;

    private static SofaFiles good() {
        return SofaFiles.freeField(new double[] {0, 0, 1}, new double[] {90, 0, 1});
    }

    private static void assertRefused(Path path, String cause) {
        assertThatThrownBy(() -> ResponseSets.read(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(path + ": ")
                .hasMessageContaining(cause);
    }

    private void assertRefused(SofaFiles file, String cause) {
        assertRefused(file.write(folder.resolve("a.sofa")), cause);
    }

    @Test
    void namesWhatAFileIsInstead() throws IOException {
        assertRefused(new SofaFiles("SimpleHeadphoneIR").with("Data.IR", new double[2][2][8]), "headphone responses");
        assertRefused(good().with("Data.IR", new double[2][2][8]), "all zeros");
        assertRefused(good().with("Data.IR", new double[2][32][8]), "32 receivers");
        assertRefused(good().without("Data.IR"), "no SOFA responses");
        assertRefused(good().without("SourcePosition"), "no SourcePosition");
        assertRefused(good().with("SourcePosition", new double[5][3]), "5 points where 2 belong");
        assertRefused(good().with("Data.Delay", new double[][] {{1, 2}, {3, 4}, {5, 6}}), "Data.Delay has the shape");
        assertRefused(Files.writeString(folder.resolve("page.sofa"), "<!DOCTYPE html>"), "a web page");
        assertRefused(folder.resolve("missing.sofa"), "no such file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"h5py_written", "sofar_generalfir_e"})
    void realFilesOfZerosAreReadFarEnoughToSaySo(String name) {
        assertRefused(RealFiles.data("sofa/" + name + ".sofa"), "all zeros");
    }

    @Test
    void statesEachLimit() {
        assertRefused(good().with("Data.SamplingRate", new double[] {4000}), "4000 Hz; the limits are");
        assertRefused(good().with("Data.SamplingRate", new double[] {Double.NaN}), "sample rate");
        assertRefused(good().with("Data.IR", new byte[2][2][1_000_000]), "20.8 s; the limit is 20 s");
        assertRefused(good().with("Data.IR", new byte[100_001][2][1]), "100001 measurements; the limit is");
        assertThatThrownBy(() -> ResponseLimits.checkSamples(81e6, 0)).hasMessageContaining("the limit is 80 million");
        assertThatThrownBy(() ->
                        ResponseLimits.checkSamples(1, Runtime.getRuntime().maxMemory() * 0.6))
                .hasMessageContaining("MB of memory");
    }

    @Test
    void limitsLieAboveRealFiles() {
        assertThat(ResponseLimits.MAX_PAIRS).isGreaterThan(41_527);
        assertThat(ResponseLimits.MAX_SAMPLES).isGreaterThan(41_527L * 2 * 512).isGreaterThan(360L * 2 * 96_000);
    }

    @Test
    void refusesBeforeItAllocates() throws IOException {
        Path tooLong = good().with("Data.IR", new byte[2][2][1_000_000]).write(folder.resolve("long.sofa"));
        Path cut = Files.write(folder.resolve("cut.sofa"), Arrays.copyOf(Files.readAllBytes(tooLong), 3_000_000));
        Runnable both = () -> {
            assertRefused(tooLong, "the limit");
            assertRefused(cut, "is cut short: it has 3000000 of");
        };
        both.run();
        // The responses would take 16 MB.
        assertThat(Allocation.bytesDuring(both)).isLessThan(1_000_000);
    }

    @Test
    void survivesFuzzing() throws IOException {
        byte[] sample = Files.readAllBytes(good().with("Data.Delay", new double[][] {{1, 2}})
                .with("ListenerView", new double[][] {{1, 0, 0}, {0, 1, 0}})
                .chunked(1, 1, 20)
                .write(folder.resolve("a.sofa")));
        Fuzz.run(sample, sample.length, 500, "fuzz.sofa", bytes -> {
            for (Pair pair : SofaReader.read(WavFiles.write(folder.resolve("fuzz.sofa"), bytes))
                    .pairs()) {
                assertThat(pair.direction().dot(pair.direction())).isBetween(0.999, 1.001);
                assertThat(SofaResponses.peak(pair.ears()[0]) + pair.delaysSeconds()[1])
                        .isFinite();
            }
        });
    }
}
