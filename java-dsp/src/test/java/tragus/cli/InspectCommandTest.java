package tragus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.settings.Parameters;
import tragus.settings.Preset;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;
import tragus.testing.WavFiles;

/** The commands that only print: inspect, params and presets. */
class InspectCommandTest {
    static {
        System.setProperty("java.awt.headless", "true");
    }

    @TempDir
    Path folder;

    /** Each value by its path, such as {@code /octaves/4/t60_s}. */
    private Map<String, String> json(String words) throws IOException {
        Map<String, String> values = new HashMap<>();
        try (JsonParser json = new JsonFactory()
                .createParser(Call.of(folder, words + " --json").succeeded().out())) {
            while (json.nextToken() != null) {
                if (json.currentToken().isScalarValue()) {
                    values.put(json.getParsingContext().pathAsPointer().toString(), json.getText());
                }
            }
        }
        return values;
    }

    @Test
    void describesAndPlotsAnHrtf() throws IOException {
        Map<String, String> facts = json("inspect " + RealFiles.present(RealFiles.KEMAR) + " --plot ./kemar.png");
        assertThat(facts)
                .containsEntry("/kind", "hrtf")
                .containsEntry("/convention", "SimpleFreeFieldHRIR")
                .containsEntry("/measurements", "710")
                .containsEntry("/elevation_deg/0", "-40")
                .containsEntry("/mirrored", "false");
        // Any adult head.
        assertThat(Double.parseDouble(facts.get("/side_itd_us"))).isBetween(600.0, 800.0);
        BufferedImage plot = ImageIO.read(folder.resolve("kemar.png").toFile());
        int[] pixels = plot.getRGB(0, 0, plot.getWidth(), plot.getHeight(), null, 0, plot.getWidth());
        assertThat(Arrays.stream(pixels).filter(pixel -> pixel == 0xff0072b2).count())
                .as("pixels in the colour of the dots")
                .isGreaterThan(710);
    }

    @Test
    void measuresAnImpulseResponse() throws IOException {
        int rateHz = 32_000;
        float[][] ears = {Signals.noise(rateHz, 1), Signals.noise(rateHz, 2)};
        for (float[] ear : ears) {
            for (int i = 0; i < ear.length; i++) {
                ear[i] *= i < 500 ? 0 : (float) (0.01 * Math.pow(10, -3.0 * (i - 500) / (0.8 * rateHz)));
            }
            ear[100] = 1;
        }
        WavFiles.write(folder.resolve("room.wav"), rateHz, ears);
        Map<String, String> facts = json("inspect ./room.wav");
        assertThat(facts).containsEntry("/kind", "impulse_response").containsEntry("/octaves/6/centre_hz", "4000");
        // One octave of one noise scatters by about half of each tolerance.
        assertThat(Double.parseDouble(facts.get("/octaves/6/t60_s"))).isCloseTo(0.8, within(0.04));
        assertThat(Double.parseDouble(facts.get("/octaves/6/direct_to_late_db")))
                .isCloseTo(-10 * Math.log10(Signals.energy(ears[0]) - 1), within(0.6));
        assertThat(Double.parseDouble(facts.get("/octaves/6/coherence"))).isCloseTo(0, within(0.1));
        assertThat(Call.of(folder, "inspect ./room.wav").out()).contains("t60_s", facts.get("/octaves/6/t60_s"));
    }

    @Test
    void saysWhatRenderWillDoWithAudio() throws IOException {
        float[][] bed = Take.noises(6, 9000);
        bed[3] = new float[9000];
        WavFiles.write(folder.resolve("a\"b.wav"), WavFiles.bytes(44_100, 0x3f, WavFiles.FLOAT_GUID, bed));
        Map<String, String> facts = json("inspect ./a\"b.wav");
        assertThat(facts)
                .containsEntry("/file", folder.resolve("a\"b.wav").toString())
                .containsEntry("/kind", "audio")
                .containsEntry("/input", "5.1")
                .containsEntry("/levels/3/speaker", "LFE")
                .containsEntry("/levels/3/rms_dbfs", "null");
        assertThat(Double.parseDouble(facts.get("/levels/0/rms_dbfs"))).isCloseTo(-20, within(0.3));
        WavFiles.write(folder.resolve("wide.wav"), 48_000, Take.noises(16, 100));
        assertThat(json("inspect ./wide.wav").get("/use")).contains("input=ambix or input=9.1.6");
    }

    @Test
    void realFilesAreToldApart() throws IOException {
        assertThat(json("inspect " + RealFiles.data("sofa/brir_surrey_roomA_16k.sofa")))
                .containsEntry("/kind", "brir")
                .containsEntry("/mirrored", "true");
        assertThat(json("inspect " + RealFiles.data("sofa/mesh2hrtf_hrtf_tf_4pt.sofa")))
                .containsEntry("/mirrored", "false");
        assertThat(json("inspect " + RealFiles.data("sofa/thk_ku100_L2354.sofa"))
                        .get("/organization"))
                .contains("K\u00f6ln");
        assertThat(json("inspect " + RealFiles.data("dry/castanets.wav"))).containsEntry("/kind", "audio");
    }

    @Test
    void listsEveryParameterAndPreset() throws IOException {
        Map<String, String> table = json("params");
        String text = Call.of(folder, "params").succeeded().out();
        for (int index = 0; index < Parameters.ALL.size(); index++) {
            assertThat(table)
                    .containsEntry(
                            "/" + index + "/id", Parameters.ALL.get(index).id());
            assertThat(text).contains(Parameters.ALL.get(index).help());
        }
        assertThat(Call.of(folder, "presets").succeeded().out().lines().map(line -> line.split(" ", 2)[0]))
                .isEqualTo(Preset.factory().stream().map(Preset::name).toList());
    }

    @Test
    void helpSucceedsAndAWrongCallGetsOneLine() {
        assertThat(Call.of(folder, "inspect --help").succeeded().out()).contains("--plot");
        for (String words : new String[] {"", "rendr", "inspect", "presets more", "inspect ./a.wav --plot ./a.jpg"}) {
            Call call = Call.of(folder, words);
            assertThat(call.status()).as(words).isEqualTo(2);
            assertThat(call.err()).hasLineCount(1);
        }
        assertThat(Call.of(folder, "inspect ./two\nlines.wav").err()).hasLineCount(1);
    }
}
