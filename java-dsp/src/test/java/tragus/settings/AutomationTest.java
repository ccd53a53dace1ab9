package tragus.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.BadInputException;
import tragus.io.TextFile;
import tragus.testing.Fuzz;
import tragus.testing.Resaved;

class AutomationTest {
    private static final String SAMPLE = """
            time,yaw,late,hrtf_eq
            0.5,-10.5,off,diffuse
            1.500,29.5,,off
            2.5,,-20,
            2.5,90,,
            """;

    private static List<Float> at(Automation automation, double seconds) {
        return automation.lanes().stream().map(lane -> lane.valueAt(seconds)).toList();
    }

    private static Automation parse(String text) {
        return Automation.parse(Resaved.clean(text.replace('~', '\n')));
    }

    @Property(seed = "1")
    void joinsPointsByStraightLinesHoweverItWasSaved(@ForAll long seed) {
        Automation automation = Automation.parse(Resaved.anyWay(SAMPLE, seed));
        assertThat(at(automation, 0)).containsExactly(-10.5f, Parameter.OFF, 0f);
        assertThat(at(automation, 1)).containsExactly(9.5f, -50f, 0f);
        assertThat(at(automation, 2)).containsExactly(59.75f, -30f, 1f);
        assertThat(at(automation, 99)).containsExactly(90f, -20f, 1f);
    }

    @Test
    void twoRowsAtOneTimeMakeAStep() {
        Automation automation = parse("time,yaw~0,0~1,10~1,50~2,60");
        assertThat(at(automation, 0.5)).containsExactly(5f);
        assertThat(at(automation, 1)).containsExactly(50f);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sep=;~Time (s);Yaw [deg];~0;0;~;;~1.000,0;90;",
                "\"time\",\"yaw\"~\"0,0\",\"0\"~\"1000\",\"90,0\"",
                "# time, in seconds~yaw\ttime~0\t0~# turning~90\u00b0\t1e3",
                "Over time we turn~  time   yaw~  0  0~  1000  +90",
                "time,notes,yaw~0,\"left, then\",0~1000,,90",
                "time,yaw~0.0,0~\"1,000\",90"
            })
    void readsOtherHabits(String text) {
        assertThat(at(parse(text), 500)).containsExactly(45f);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time,yaw~0,0~1,5,20,5       | line 3: '20' stands under no heading; with decimal commas
            time;yaw~0.5;0,5~1,500;3    | line 3: '1,500' is ambiguous
            Title~time,jaw~0,0          | line 2: there is no parameter 'jaw'
            time,yaw~0,0~~1,181         | line 4: yaw cannot be '181'
            time,yaw~2,0~1,0            | line 3: the time '1' is earlier
            time,yaw~NaN,0              | line 2: 'NaN' is not a number
            time,yaw~0,0~#N/A,3         | line 3: '#N/A' is not a number
            time,yaw~,3                 | line 2: this row has no time
            time,yaw,Yaw~0,0,0          | line 1: there are two columns
            time (ms),yaw~0,0           | line 1: time must be in seconds
            time,yaw (rad)~0,0          | line 1: yaw cannot be in 'rad'
            time,yaw                    | line 1: there are no values
            0,0~1,90                    | has no header
            """)
    void refusesWithTheLineAndTheCause(String text, String message) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("sample")
                .hasMessageContaining(message);
    }

    @Property(seed = "3", tries = 20)
    void aRecordedHeadTakesTheShortWayPastTheBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[] degreesPerSecond = {random.nextDouble(-700, 700), random.nextDouble(-700, 700)};
        StringWriter text = new StringWriter();
        AutomationWriter writer = new AutomationWriter(text, List.of(MixParameters.YAW, MixParameters.ROLL));
        for (int row = 0; row <= 20; row++) {
            double seconds = row / 10.0;
            writer.add(seconds, wrapped(degreesPerSecond[0] * seconds), wrapped(degreesPerSecond[1] * seconds));
        }
        Automation automation = parse(text.toString());
        for (double seconds = 0; seconds < 2; seconds += 0.013) {
            for (int lane = 0; lane < 2; lane++) {
                // Times are written to the microsecond, which is 0.0007 degrees at the fastest.
                assertThat(wrapped(at(automation, seconds).get(lane) - degreesPerSecond[lane] * seconds))
                        .isCloseTo(0, within(0.002f));
            }
        }
    }

    private static float wrapped(double degrees) {
        return (float) Math.IEEEremainder(degrees, 360);
    }

    @Test
    void survivesFuzzing() throws IOException {
        Fuzz.run(SAMPLE.getBytes(StandardCharsets.UTF_8), 1000, 3000, "fuzz", bytes -> {
            for (Lane lane : Automation.parse(TextFile.decode("fuzz", bytes)).lanes()) {
                lane.parameter().checked(lane.valueAt(1.7));
            }
        });
    }
}
