package tragus.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tragus.testing.TrackerSender.await;
import static tragus.testing.TrackerSender.osc;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.settings.Automation;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.TrackerSender;

class TrackCommandTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void recordsPosesThatTheRendererReadsBack() throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("head.csv"), "an earlier take");
        try (TrackerSender sender = new TrackerSender()) {
            var status = CompletableFuture.supplyAsync(
                    () -> track(file, "--convention=sparta --invert=roll --seconds=3 --port=" + sender.port()));
            await(() -> said.toString().contains("Waiting for data"));
            assertThat(file).hasContent("an earlier take");
            sender.send(osc("/ypr", 10, -20, 30));
            await(() -> said.toString().contains("Recording"));
            Thread.sleep(300);
            sender.send(osc("/ypr", 50, 0, 0));
            assertThat(status.join()).isZero();
        }
        Automation automation = Automation.read(file);
        // The file keeps a thousandth of a degree. The first pose holds until the second arrives.
        assertThat(anglesAt(automation, 0.25)).containsExactly(new float[] {10, 20, -30}, within(1e-3f));
        assertThat(anglesAt(automation, 3)).containsExactly(new float[] {50, 0, 0}, within(1e-3f));
        assertThat(said.toString()).contains("2 poses");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--convention=wii", "--convention=off", "--port=70000", "--invert=x", "--seconds=0"})
    void aWrongCallGetsOneLineAndNoFile(String option) {
        assertThat(track(folder.resolve("head.csv"), option)).isEqualTo(2);
        assertThat(said.toString()).hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }

    private int track(Path file, String options) {
        List<String> words = new ArrayList<>(List.of("track", file.toString()));
        words.addAll(List.of(options.split(" ")));
        return Main.execute(new PrintWriter(said), new PrintWriter(said), words.toArray(String[]::new));
    }

    private static float[] anglesAt(Automation automation, double seconds) {
        float[] values = Parameters.defaults();
        automation.applyTo(values, seconds);
        return new float[] {
            values[Parameters.indexOf(MixParameters.YAW)],
            values[Parameters.indexOf(MixParameters.PITCH)],
            values[Parameters.indexOf(MixParameters.ROLL)]
        };
    }
}
