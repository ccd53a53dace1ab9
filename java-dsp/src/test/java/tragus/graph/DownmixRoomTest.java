package tragus.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tragus.dsp.Decibels;
import tragus.geometry.Direction;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.io.ResponseSets;
import tragus.settings.MixParameters;
import tragus.settings.Parameters;
import tragus.testing.Allocation;
import tragus.testing.Beds;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** The parametric path in rooms and through a user's own responses, against discrete rendering. */
class DownmixRoomTest {
    private static final int RATE_HZ = 48_000;
    private static final String PARAMETRIC = "bed_path=parametric";

    @Test
    void theRoomIsAsLoudAndAsLateAsForDiscreteChannels() {
        float[][] bed = Signals.slice(Beds.noises(RATE_HZ / 2, Beds.UNEQUAL), 0, RATE_HZ);
        for (String other : List.of("early=off", "late=off")) {
            float[][] expected = Beds.heard(Take.inRoom("direct=off", other), bed);
            float[][] actual = Beds.heard(Take.inRoom("direct=off", other, PARAMETRIC), bed);
            // The stereo has the bed's power, but sounds from two of its five places.
            assertThat(Decibels.fromPower(power(actual) / power(expected))).isCloseTo(0, within(1.5));
        }
        float[][] click = Beds.only(0, Signals.impulse(4000));
        assertThat(Signals.errorDb(
                        Beds.heard(Take.inRoom("late=off", PARAMETRIC), click),
                        Beds.heard(Take.inRoom("late=off"), click)))
                .isLessThan(-30);
    }

    @Test
    void aMeasuredRoomsEarlyPartFollowsTheHead() {
        Assets room = madeUpRoom();
        float[][] bed = Beds.only(4, Take.noises(1, 12_000)[0]);
        float[][] expected =
                Beds.heard(Take.inRoom("late=off", "early=-4", "yaw=60").with(room), bed);
        float[][] actual = Beds.heard(
                Take.inRoom("late=off", "early=-4", "yaw=60", PARAMETRIC).with(room), bed);
        // The two paths differ only in how they delay the top few kilohertz.
        assertThat(Signals.errorDb(actual, expected)).isLessThan(-30);
        assertThat(Signals.errorDb(Beds.heard(Take.dry("yaw=60", PARAMETRIC).with(room), bed), expected))
                .isGreaterThan(-10);
    }

    @Test
    void turningInAMeasuredRoomAllocatesNothing() {
        float[][] bed = Beds.noises(12_000, Beds.UNEQUAL);
        float[][] out = new float[2][12_000];
        int yaw = Parameters.indexOf(MixParameters.YAW);
        try (Graph graph = Take.inRoom(PARAMETRIC).with(madeUpRoom()).graph(6)) {
            Runnable play = () -> {
                for (int at = 0; at < 12_000; at += 100) {
                    graph.set(yaw, at / 100f);
                    graph.process(bed, out, at, 100);
                }
            };
            play.run();
            graph.setOffline(false);
            assertThat(Allocation.bytesDuring(play)).isZero();
        }
        assertThat(Signals.energy(out[0])).isPositive();
    }

    @Test
    void realSetsKeepTheSpectrumOfFiveNoises() {
        float[][] bed = Beds.noises(2 * RATE_HZ, Beds.UNEQUAL);
        for (String name : List.of("listen_1002.sofa", "brir_3dti_small_48k.sofa")) {
            Assets assets = new Assets(Hrtf.of(ResponseSets.read(RealFiles.data("sofa/" + name))));
            String early = name.startsWith("brir") ? "early=0" : "early=off";
            double[] errors = Beds.errorsDb(
                    Beds.heard(Take.dry(early, PARAMETRIC).with(assets), bed),
                    Beds.heard(Take.dry(early).with(assets), bed),
                    RATE_HZ);
            System.out.printf(
                    Locale.ROOT, "%s: %.2f dB RMS, %.2f dB at worst%n", name, Ears.rms(errors), Ears.worst(errors));
            // The same bounds as for the built-in set.
            assertThat(Ears.rms(errors)).isLessThan(0.5);
            assertThat(Ears.worst(errors)).isLessThan(1.5);
        }
    }

    private static double power(float[][] ears) {
        return Signals.energy(ears[0]) + Signals.energy(ears[1]);
    }

    /** A ring of twelve clicks, each followed by its own decaying noise. */
    private static Assets madeUpRoom() {
        List<Pair> pairs = IntStream.range(0, 12)
                .mapToObj(i -> {
                    Direction direction = Direction.ofDegrees(30 * i, 0);
                    float[][] ears = new float[2][];
                    for (int ear = 0; ear < 2; ear++) {
                        ears[ear] = Signals.noise(9600, 2 * i + ear);
                        for (int k = 0; k < 9600; k++) {
                            ears[ear][k] *= k < 400 ? 0 : (float) (0.04 * Math.exp(-k / 2000.0));
                        }
                        ears[ear][100 + (int) Math.round((ear == 0 ? -15 : 15) * direction.y())] = 1;
                    }
                    return new Pair(direction, ears, new double[2]);
                })
                .toList();
        return new Assets(Hrtf.of(new Measurements("room", RATE_HZ, pairs)));
    }
}
