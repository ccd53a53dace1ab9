package tragus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.io.AudioFormat;
import tragus.io.AudioReader;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.testing.Beds;
import tragus.testing.Signals;
import tragus.testing.Take;

class EncodeCommandTest {
    private final float[][] bed = Beds.noises(20_000, 1, 0.7, 0.8, 0.6, 0.5, 0.35);

    @TempDir
    Path folder;

    private String said = "";

    @BeforeEach
    void encode() {
        write("bed.wav", bed);
        assertThat(tragus("encode bed.wav mix.wav")).isZero();
    }

    @Test
    void renderFindsTheSideFileAndSoundsLikeThePlugin() {
        assertThat(said).contains("5.1", "mix.wav.spatial", "kbit/s");
        assertThat(tragus("render mix.wav out.wav --no-tail --block 100 --set yaw=40"))
                .isZero();
        assertThat(said).contains("stereo with side data");
        assertThat(read("out.wav")[0]).hasSize(20_000);
        assertThat(Signals.errorDb(read("out.wav"), Beds.heard(Take.inRoom("yaw=40", "bed_path=parametric"), bed)))
                .isLessThan(-100);
    }

    @Test
    void aConvertedFileFindsItUnderTheOldName() {
        write("mix.flac", read("mix.wav"));
        assertThat(tragus("render mix.flac out.wav --preset dry")).isZero();
        assertThat(said).contains("stereo with side data");
    }

    @Test
    void residualAndSettingsAreTaken() {
        assertThat(tragus("encode bed.wav full.flac --residual --set lfe=off --set order=film"))
                .isZero();
        assertThat(said).contains("L C R Ls Rs LFE");
        float[] left = new float[20_000];
        for (int i = 0; i < left.length; i++) {
            left[i] = (float) (bed[0][i] + bed[3][i] + bed[1][i] / Math.sqrt(2));
        }
        // 24 bits.
        assertThat(Signals.errorDb(read("full.flac")[0], left)).isLessThan(-120);
        assertThat(tragus("render full.flac out.wav --preset dry")).isZero();
        assertThat(said).contains("and residual");
    }

    @Test
    void otherAudioLeavesTheOutputAloneUnlessItIsPlayedAsStereo() throws IOException {
        write("mix.wav", Signals.slice(Take.noises(2, 20_500), 500, 20_500));
        Files.writeString(folder.resolve("out.wav"), "earlier");
        assertThat(tragus("render mix.wav out.wav --preset dry")).isEqualTo(1);
        assertThat(said).contains("mix.wav.spatial", "other audio", "input=stereo");
        assertThat(folder.resolve("out.wav")).hasContent("earlier");
        assertThat(tragus("render mix.wav out.wav --preset dry --set input=stereo"))
                .isZero();
        assertThat(said).doesNotContain("side data");
    }

    @Test
    void aTruncatedSideFileIsNamed() throws IOException {
        Path side = folder.resolve("mix.wav.spatial");
        Files.write(side, Arrays.copyOf(Files.readAllBytes(side), 300));
        assertThat(tragus("render mix.wav out.wav")).isEqualTo(1);
        assertThat(said).contains("mix.wav.spatial: is truncated");
        assertThat(folder.resolve("out.wav")).doesNotExist();
    }

    @Test
    void refusalsLeaveNothingBehind() throws IOException {
        assertThat(tragus("encode mix.wav out.wav")).isEqualTo(1);
        assertThat(said).contains("mix.wav: is stereo", "5.1");
        assertThat(tragus("encode bed.wav bed.wav")).isEqualTo(2);
        assertThat(tragus("encode bed.wav out.wav --set yaw=3")).isEqualTo(2);
        assertThat(tragus("encode bed.wav")).isEqualTo(2);
        Files.createDirectory(folder.resolve("out.wav.spatial"));
        assertThat(tragus("encode bed.wav out.wav")).isEqualTo(1);
        assertThat(said).contains("out.wav.spatial: is a folder");
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder("bed.wav", "mix.wav", "mix.wav.spatial", "out.wav.spatial");
    }

    private int tragus(String line) {
        String[] words = Arrays.stream(line.split(" "))
                .map(word -> word.contains(".") ? folder.resolve(word).toString() : word)
                .toArray(String[]::new);
        StringWriter text = new StringWriter();
        int status = Main.execute(new PrintWriter(text), new PrintWriter(text), words);
        said = text.toString();
        return status;
    }

    private void write(String name, float[][] channels) {
        Path path = folder.resolve(name);
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, null), 48_000, channels.length, ChannelLabels.NONE)) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
    }

    private float[][] read(String name) {
        try (AudioReader reader = AudioReader.open(folder.resolve(name))) {
            return reader.readAll(1 << 20);
        }
    }
}
