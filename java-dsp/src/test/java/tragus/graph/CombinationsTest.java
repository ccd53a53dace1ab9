package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tragus.hrtf.Hrtf;
import tragus.io.HeadphoneFile;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.settings.RoomParameters;
import tragus.testing.Ears;
import tragus.testing.Heads;
import tragus.testing.Signals;
import tragus.testing.Take;
import tragus.tracking.Rotation;

/** Every kind of input with every kind of room, a headphone correction and a tracked head, all at once. */
class CombinationsTest {
    private static final Hrtf MEASURED_ROOM = Hrtf.of(Heads.room(Heads.ring(12), 0.3, 0.3));
    private static final int CHANNELS = 16;
    private static final double BURST_SECONDS = 0.05;

    static Stream<Arguments> rooms() {
        List<String> rooms = Stream.concat(
                        RoomParameters.REVERB.choices().stream().map(engine -> "reverb=" + engine),
                        Stream.of("brir_mode=whole", "brir_mode=hybrid"))
                .toList();
        return Stream.of(44_100, 96_000).flatMap(rateHz -> rooms.stream().map(room -> Arguments.of(rateHz, room)));
    }

    @ParameterizedTest
    @MethodSource("rooms")
    void eachInputFollowsTheHeadRingsAndIsCorrected(int rateHz, String room, @TempDir Path folder) throws IOException {
        Assets plain = room.startsWith("brir") ? new Assets(MEASURED_ROOM) : Assets.builtIn();
        Path text = Files.writeString(folder.resolve("eq.txt"), "Preamp: -6 dB\n");
        Assets corrected = plain.withHeadphones(HeadphoneFile.read(text));
        Stream<List<String>> inputs = Stream.concat(
                MixParameters.INPUT.choices().stream().skip(1).map(input -> List.of(input, "ambisonic_order=first")),
                Stream.of(List.of("ambix", "ambisonic_order=third"), List.of("5.1", "bed_path=parametric")));
        inputs.forEach(input -> {
            Take take = Take.inRoom(room, "input=" + input.get(0), input.get(1)).at(rateHz);
            float[][] ears = play(take.with(corrected), input.get(0), rateHz);
            int burst = (int) (BURST_SECONDS * rateHz);
            double burstDb = Signals.levelDb(Signals.slice(ears, 0, burst)[1]);
            double tailDb = Signals.levelDb(Signals.slice(ears, 2 * burst, 3 * burst)[1]);
            // The head has turned 100 degrees left, away from a source at 0 to 45 degrees.
            assertThat(Ears.ildDb(Signals.slice(ears, 0, burst)))
                    .as("%s", input)
                    .isLessThan(-3);
            // The rooms are 10 to 20 dB under the direct sound, and have fallen as much again by now.
            assertThat(tailDb - burstDb).as("%s", input).isBetween(-55.0, -10.0);
            assertThat(Signals.levelDb(ears[1]) - Signals.levelDb(play(take.with(plain), input.get(0), rateHz)[1]))
                    .as("%s", input)
                    .isCloseTo(-6, within(0.01));
        });
    }

    // A burst on the first channel, or from the front of a sound field; the latency is taken off.
    private static float[][] play(Take take, String input, int rateHz) {
        try (Graph graph = take.graph(CHANNELS)) {
            int burst = (int) (BURST_SECONDS * rateHz);
            int frames = graph.latencyFrames() + 3 * burst;
            float[][] in = new float[CHANNELS][frames];
            System.arraycopy(Take.noises(1, burst)[0], 0, in[0], 0, burst);
            if (graph.inputFormat().layout().isEmpty() && !input.equals("objects")) {
                in[input.equals("fuma") ? 1 : 3] = in[0];
            }
            float[][] out = new float[2][frames];
            // Only live audio follows a tracker, and it would outrun the worker; so load this pose's tables offline.
            int yaw = Parameters.indexOf(MixParameters.YAW);
            graph.set(yaw, 100);
            graph.process(in, out, 0, 1);
            graph.set(yaw, 0);
            graph.reset();
            graph.setOffline(false);
            graph.track(new Rotation().setDegrees(100, 0, 0));
            graph.process(in, out, 0, frames);
            assertThat(graph.problem()).isEmpty();
            return Signals.slice(out, graph.latencyFrames(), frames);
        }
    }
}
