package tragus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.Timing;
import tragus.io.AudioReader;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;
import tragus.testing.WavFiles;

class RenderCommandTest {
    private static final int RATE_HZ = 48_000;

    // Past the end of one chunk, and inside a control block.
    private static final int FRAMES = Rendering.CHUNK_FRAMES + 1000;

    private final float[][] stereo = Take.noises(2, FRAMES);

    @TempDir
    Path folder;

    @BeforeEach
    void writeInput() {
        WavFiles.write(folder.resolve("in.wav"), RATE_HZ, stereo);
    }

    private Call render(String words) {
        return Call.of(folder, "render " + words);
    }

    private float[][] rendered(String input, String options) {
        render("./" + input + " ./out.wav " + options).succeeded();
        return WavFiles.read(folder.resolve("out.wav"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 37, 4096})
    void playsAutomationAsTheEngineDoesAtAnyBlockSize(int block) throws IOException {
        Files.writeString(folder.resolve("turn.csv"), "time,yaw\n0,0\n1,180\n");
        int latency = Timing.DIRECT_LATENCY_FRAMES;
        float[][] expected = Take.dry("gain=-3")
                .lane("yaw", seconds -> 180 * seconds)
                .render(Signals.slice(stereo, 0, FRAMES + latency));
        float[][] out =
                rendered("in.wav", "--preset dry --set gain=-3 --no-tail --automation ./turn.csv --block " + block);
        assertThat(out).hasDimensions(2, FRAMES);
        assertThat(Signals.errorDb(out, Signals.slice(expected, latency, FRAMES + latency)))
                .isLessThan(-100);
    }

    @Test
    void theTailRunsUntilTheReverbHasGone() {
        float[][] out = rendered("in.wav", "--set decay=0.5");
        int length = out[0].length;
        assertThat(length - FRAMES).isBetween(RATE_HZ / 2, 3 * RATE_HZ);
        // One decay time is 60 dB.
        assertThat(Signals.levelDb(Arrays.copyOfRange(out[0], length - 1000, length)))
                .isLessThan(Signals.levelDb(Arrays.copyOfRange(out[0], FRAMES, FRAMES + 1000)) - 50);
    }

    @Test
    void takesOffALatencyLongerThanTheFileAndWritesAWideOutput() {
        float[] click = new float[5000];
        click[3000] = 0.5f;
        WavFiles.write(folder.resolve("left.wav"), 96_000, click, click, new float[5000], new float[5000]);
        float[][] out = rendered("left.wav", "--set output=7.1.4 --set decoder_frame=8192 --no-tail");
        assertThat(out).hasDimensions(12, 5000);
        // The left side speaker plays the click alone and in time; the decoder's own tests hold it to less.
        assertThat(Signals.errorDb(out[6], click)).isLessThan(-15);
        try (AudioReader reader = AudioReader.open(folder.resolve("out.wav"))) {
            assertThat(reader.info().labels().text()).isEqualTo("L R C LFE Lr Rr Ls Rs Ltf Rtf Ltr Rtr");
        }
    }

    @Test
    void aMaskPutsEachChannelInItsPlace() {
        float[][] quad = {new float[2000], new float[2000], new float[2000], Signals.noise(2000, 1)};
        WavFiles.write(folder.resolve("quad.wav"), WavFiles.bytes(RATE_HZ, 0x33, WavFiles.FLOAT_GUID, quad));
        assertThat(render("./quad.wav ./out.wav --preset dry").err()).contains("quad, from the channel labels");
        // The last channel is the right surround, and the head shadows the left ear.
        assertThat(Ears.ildDb(WavFiles.read(folder.resolve("out.wav")))).isLessThan(-4);
    }

    @Test
    void warnsOfClippingAndSaysHowMuchTooLoud() {
        String warning = render("./in.wav ./out.flac --preset dry --set gain=12 --depth 16")
                .succeeded()
                .err();
        assertThat(warning).contains("samples are clipped");
        double excessDb = Double.parseDouble(warning.replaceAll("(?s).*lower the gain by (.*) dB.*", "$1"));
        assertThat(render("./in.wav ./out.flac --preset dry --set gain=" + (12 - excessDb))
                        .succeeded()
                        .err())
                .doesNotContain("warning")
                .containsPattern("peak -0.[01] dBFS");
    }

    @Test
    void severalInputsGoIntoAFolderAndOneBadFileStopsNoOther() {
        WavFiles.write(folder.resolve("mono.aiff"), 44_100, stereo[0]);
        Call call = render("./in.wav ./missing.wav ./mono.aiff ./ears --preset dry --format caf");
        assertThat(call.status()).isEqualTo(1);
        assertThat(call.err()).contains("missing.wav: no such file");
        assertThat(folder.resolve("ears").toFile().list()).containsExactlyInAnyOrder("in.caf", "mono.caf");
        assertThat(WavFiles.read(folder.resolve("ears/in.caf"))).isDeepEqualTo(rendered("in.wav", "--preset dry"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ./missing.wav ./out.wav                       | 1 | missing.wav: no such file
            ./empty.wav ./out.wav                         | 1 | empty.wav: is empty
            ./bad.csv ./out.wav                           | 1 | bad.csv: is not an audio file
            ./ ./out.wav                                  | 1 | is a folder
            ./slow.wav ./out.wav                          | 1 | slow.wav:
            ./in.wav ./nowhere/out.wav                    | 1 | its folder does not exist
            ./in.wav ./out.wav --preset hal               | 1 | the presets are studio, dry
            ./in.wav ./out.wav --automation ./bad.csv     | 1 | bad.csv, line 2: yaw cannot be '400'
            ./in.wav ./out.wav --set decai=1              | 2 | no parameter 'decai'
            ./in.wav ./out.wav --set decay=99             | 2 | it takes 0.1 to 20 s
            ./in.wav ./out.wav --set decay                | 2 | ID=VALUE
            ./in.wav ./out.wav --set input=5.1            | 2 | has 2 channels, but 5.1 has 6
            ./ten.wav ./out.wav                           | 2 | input=7.1.2 or input=5.1.4
            ./in.wav ./out.wav --set output=5.1           | 2 | needs Ambisonics
            ./in.wav ./out.mp3                            | 2 | .wav, .flac and .caf
            ./in.wav ./out.flac --depth float             | 2 | FLAC takes
            ./in.wav ./out.wav --block 0                  | 2 | --block
            ./in.wav ./out.wav --loud                     | 2 | --loud
            ./in.wav                                      | 2 | an input and an output
            ./in.wav ./in.wav                             | 2 | the same file
            ./in.wav ./soft.wav                           | 2 | the same file
            ./soft.wav ./hard.wav                         | 2 | the same file
            ./in.wav ./                                   | 2 | the same file
            ./in.wav ./ten.wav --hrtf ./ten.wav           | 2 | the same file
            ./in.wav ./ten.wav ./slow.wav                 | 2 | is not a folder
            ./in.wav ./in.flac ./ears                     | 2 | would both be written
            """)
    void refusesInOneLineAndWritesNothing(String words, int status, String cause) throws IOException {
        Files.createFile(folder.resolve("empty.wav"));
        Files.writeString(folder.resolve("bad.csv"), "time,yaw\n0,400\n");
        WavFiles.write(folder.resolve("ten.wav"), RATE_HZ, new float[10][8]);
        WavFiles.write(folder.resolve("slow.wav"), 4000, new float[2][8]);
        Files.createSymbolicLink(folder.resolve("soft.wav"), folder.resolve("in.wav"));
        Files.createLink(folder.resolve("hard.wav"), folder.resolve("in.wav"));
        String[] before = folder.toFile().list();
        Call call = render(words);
        assertThat(call.err()).startsWith("tragus: ").contains(cause).hasLineCount(1);
        assertThat(call.status()).isEqualTo(status);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(folder.resolve("in.wav")).hasBinaryContent(WavFiles.bytes(RATE_HZ, 0, WavFiles.FLOAT_GUID, stereo));
    }

    @Test
    void damageFoundMidwayLeavesTheEarlierOutput() throws IOException {
        render("./in.wav ./cut.flac --preset dry").succeeded();
        byte[] whole = Files.readAllBytes(folder.resolve("cut.flac"));
        Files.write(folder.resolve("cut.flac"), Arrays.copyOf(whole, whole.length - 100));
        Files.writeString(folder.resolve("out.wav"), "earlier");
        assertThat(render("./cut.flac ./out.wav --preset dry").err())
                .contains("cut short")
                .hasLineCount(1);
        assertThat(folder.resolve("out.wav")).hasContent("earlier");
        assertThat(folder.toFile().list()).hasSize(3);
    }
}
