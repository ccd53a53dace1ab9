package tragus.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tragus.dsp.BadInputException;
import tragus.io.TextFile;
import tragus.testing.Fuzz;
import tragus.testing.Resaved;

class PresetTest {
    private static final Map<Parameter, Float> SAMPLE = Map.of(
            MixParameters.DISTANCE, 2.25f,
            MixParameters.EARLY, Parameter.OFF,
            MixParameters.LATE, -4.5f,
            RoomParameters.DECAY, 1.2f,
            MixParameters.HRTF_EQ, 1f);

    private static String sample() throws IOException {
        try (InputStream in = PresetTest.class.getResourceAsStream("preset-v1.json")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    @Test
    void readsVersionOne() throws IOException {
        Preset preset = PresetJson.parse(Resaved.clean(sample()), "live");
        assertThat(preset).isEqualTo(new Preset("live", "A \"live\" room; 5,5 m from the caf\u00e9", SAMPLE));
    }

    @Property(seed = "1")
    void readsTheSameHoweverItWasSaved(@ForAll long seed) throws IOException {
        assertThat(PresetJson.parse(Resaved.anyWay(sample(), seed), "live").values())
                .isEqualTo(SAMPLE);
    }

    @Property(seed = "2", tries = 30)
    void readsBackAnyRoomExactly(@ForAll long seed, @ForAll String description) {
        Random random = new Random(seed);
        float[] values = Parameters.defaults();
        for (Parameter parameter : Preset.SCOPE) {
            float value = parameter.min() + 0.999f * random.nextFloat() * (parameter.max() - parameter.min());
            values[Parameters.indexOf(parameter)] =
                    parameter.kind() == Parameter.Kind.CHOICE ? Math.round(value) : value;
        }
        Preset read = PresetJson.parse(
                Resaved.clean(Preset.capture("any", description, values).toJson()), "any");
        assertThat(read.applyTo(Parameters.defaults())).isEqualTo(values);
    }

    @Test
    void aSavedFileLoadsUnderItsName(@TempDir Path folder) {
        Path file = folder.resolve("My Room.json");
        new Preset("", "Mine", SAMPLE).write(file);
        assertThat(Preset.load(file.toString())).isEqualTo(new Preset("My Room", "Mine", SAMPLE));
    }

    @Test
    void loadingResetsTheRoomAndLeavesTheRest() {
        float[] values = Parameters.defaults();
        for (Parameter kept : new Parameter[] {MixParameters.YAW, MixParameters.INPUT, MixParameters.GAIN}) {
            values[Parameters.indexOf(kept)] = 3;
        }
        float[] expected = values.clone();
        values[Parameters.indexOf(RoomParameters.DECAY)] = 9;
        values[Parameters.indexOf(MixParameters.LATE)] = Parameter.OFF;
        assertThat(Preset.load("Studio").applyTo(values)).isEqualTo(expected);
    }

    @Test
    void factoryPresetsNameOnlyTheRoom() {
        assertThat(Preset.factory()).extracting(Preset::name).startsWith("studio", "dry");
        assertThat(Preset.factory())
                .allSatisfy(preset ->
                        assertThat(Preset.SCOPE).containsAll(preset.values().keySet()));
        assertThat(Preset.load("dry").values())
                .isEqualTo(Map.of(MixParameters.EARLY, Parameter.OFF, MixParameters.LATE, Parameter.OFF));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"future": [1], "version": 2}                         | version 2 preset, from a newer Tragus
            {"decay": 1}                                          | has no "version"
            {"version": 1, "decay": 1}                            | line 1: 'decay' does not belong
            {"version": 1,~"parameters": {~"decai": 1}}           | line 3: there is no parameter 'decai'
            {"version": 1,~"parameters": {"decay": 21}}           | line 2: decay cannot be '21'
            {"version": 1, "parameters": {"late": 1,~"LATE": 2}}  | line 2: late is set twice
            {"version": 1, "parameters": {"decay": 1~"late": 2}}  | line 2: this is not valid JSON
            {"version": 1, "parameters": {"decay": 1              | cut short
            time,yaw                                              | is not a preset
            """)
    void refusesWithTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> PresetJson.parse(Resaved.clean(text.replace('~', '\n')), "bad"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("sample")
                .hasMessageContaining(message);
    }

    @Test
    void survivesFuzzing() throws IOException {
        Fuzz.run(sample().getBytes(StandardCharsets.UTF_8), 1000, 3000, "fuzz", bytes -> {
            Preset preset = PresetJson.parse(TextFile.decode("fuzz", bytes), "any");
            assertThat(PresetJson.parse(Resaved.clean(preset.toJson()), "any").values())
                    .isEqualTo(preset.values());
        });
    }
}
