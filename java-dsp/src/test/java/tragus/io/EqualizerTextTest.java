package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.BadInputException;
import tragus.io.Equalizer.Channel;
import tragus.io.Equalizer.Filter;
import tragus.io.Equalizer.Shape;
import tragus.testing.Fuzz;
import tragus.testing.RealFiles;
import tragus.testing.Resaved;

class EqualizerTextTest {
    private static final String SAMPLE = """
            Preamp: -5.5 dB
            Filter 1: ON LSC Fc 90 Hz Gain 4.5 dB Q 0.71
            Filter 2: ON PK Fc 2500.5 Hz Gain -3.2 dB Q 1.414
            Filter 3: OFF PK Fc 300 Hz Gain 9.0 dB Q 1.00
            Filter 4: ON HS Fc 9000 Hz Gain 2.0 dB Q 0.70 # the older spelling
            """;

    private static Equalizer parse(String text) {
        return EqualizerText.parse(Resaved.clean(text.replace('~', '\n')));
    }

    @Property(seed = "1")
    void readsTheSameHoweverItWasSaved(@ForAll long seed) {
        Channel expected = new Channel(
                -5.5,
                List.of(
                        new Filter(Shape.LOW_SHELF, 90, 4.5, 0.71),
                        new Filter(Shape.PEAK, 2500.5, -3.2, 1.414),
                        new Filter(Shape.HIGH_SHELF, 9000, 2, 0.7)));
        assertThat(EqualizerText.parse(Resaved.anyWay(SAMPLE, seed))).isEqualTo(new Equalizer(expected, expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Filter: ON PEQ Fc 1,000 Hz Gain 3.0 dB BW Oct 1 | PEAK      | 1000  | 1.414
            Filter 1;ON;PK;Fc;1,5;kHz;Gain;3;dB;Q;2         | PEAK      | 1500  | 2
            Filter 1: ON PK Fc 1.250 Hz Gain 3,0 dB Q 2,0   | PEAK      | 1250  | 2
            Filter 1: ON HP Fc 30Hz                         | HIGH_PASS | 30    | 0.707
            Filter 1: ON LSC 12 dB Fc 100 Hz Gain 8 dB      | LOW_SHELF | 100   | 0.707
            Filter 1: ON LS 12dB Fc 100 Hz Gain 8 dB        | LOW_SHELF | 125.9 | 0.707
            Filter Settings file~Filter 1: ON NO Fc 50 Hz~Filter 2: ON None | NOTCH | 50 | 30
            """)
    void readsEachWayToGiveAWidth(String text, Shape shape, double hz, double q) {
        assertThat(parse(text).left().filters()).singleElement().satisfies(filter -> {
            assertThat(filter.shape()).isEqualTo(shape);
            // To the digits of the table.
            assertThat(filter.hz()).isCloseTo(hz, within(0.05));
            assertThat(filter.q()).isCloseTo(q, within(0.0005));
        });
    }

    @Test
    void eachEarCanHaveItsOwn() {
        Equalizer equalizer = parse("Preamp: -2 dB~Channel: R~Preamp: -1 dB~Filter: ON LP Fc 9000 Hz");
        assertThat(equalizer.left()).isEqualTo(new Channel(-2, List.of()));
        assertThat(equalizer.right().preampDb()).isEqualTo(-3);
        assertThat(equalizer.right().filters()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Title~Filter 1: ON PK Fc 10.000 Hz Gain 3.0 dB Q 1 | line 2: Fc 10.000 is ambiguous
            Filter 1: ON XX Fc 100 Hz                          | line 1: there is no filter type 'XX'
            Filter 1: ON PK Fc 100 Hz Gain 3 dB                | line 1: this filter has no Q
            Filter 1: ON PK Fc 100 Hz Gain 3 dB Q 0            | line 1: Q is out of range
            Filter 1: PK Fc 100 Hz Gain 3 dB Q 1               | line 1: a filter is written as
            Preamp: -3 dB~Include: other.txt                   | line 2: the command 'include'
            GraphicEQ: 20 -1.5; 40 2                           | use the ParametricEQ file
            A shopping list                                    | has no Preamp or Filter lines
            """)
    void refusesWithTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("sample")
                .hasMessageContaining(message);
    }

    @Test
    void refusesTooManyFilters() {
        assertThatThrownBy(() -> parse("Filter: ON LP Fc 900 Hz~".repeat(65))).hasMessageContaining("line 65");
    }

    @ParameterizedTest
    @ValueSource(strings = {"akg_k701", "sennheiser_hd650"})
    void readsAutoEqInBothShelfSpellings(String headphones) {
        Channel left = EqualizerText.read(RealFiles.data("hpeq/" + headphones + "_ParametricEQ.txt"))
                .left();
        assertThat(left.filters()).hasSize(10);
        assertThat(left.filters().get(0)).extracting(Filter::shape, Filter::hz).containsExactly(Shape.LOW_SHELF, 105.0);
    }

    @Test
    void survivesFuzzing() throws IOException {
        Fuzz.run(SAMPLE.getBytes(StandardCharsets.UTF_8), 1000, 2000, "fuzz", bytes -> {
            for (Filter filter :
                    EqualizerText.parse(TextFile.decode("fuzz", bytes)).left().filters()) {
                assertThat(filter.hz() * filter.q()).isFinite().isPositive();
            }
        });
    }
}
