package tragus.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tragus.testing.TrackerSender.await;
import static tragus.testing.TrackerSender.bundle;
import static tragus.testing.TrackerSender.opentrack;
import static tragus.testing.TrackerSender.osc;

import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tragus.dsp.BadInputException;
import tragus.testing.TrackerSender;
import tragus.tracking.Tracker.State;

class TrackerTest {
    private final TrackerSender sender = new TrackerSender();

    @AfterEach
    void closeSender() {
        sender.close();
    }

    /** Each says: 40 degrees to the left, nose up by 20, right ear down by 10. */
    static Stream<Arguments> senders() {
        // From SciPy: Rotation.from_euler("ZYX", [40, -20, 10], degrees=True).inv()
        double[] q = {-0.91671881, 0.13982054, -0.13319882, 0.34976409};
        byte[] integers =
                ByteBuffer.allocate(12).putInt(40).putInt(20).putInt(10).array();
        return Stream.of(
                Arguments.of("adm", osc("/adm/lis/ypr", 40, 20, 10)),
                Arguments.of("adm", osc("/adm/lis/ypr", "iii", integers)),
                Arguments.of("sparta", osc("/ypr", 40, -20, 10)),
                Arguments.of("sparta", bundle(osc("/yaw", 400), osc("/pitch", -20), osc("/roll", 10))),
                Arguments.of("iem", osc("/SceneRotator/ypr", -40, 20, -10)),
                Arguments.of("iem", osc("/SceneRotator/quaternions", q)),
                Arguments.of(
                        "iem",
                        bundle(IntStream.range(0, 4)
                                .mapToObj(i -> osc("/SceneRotator/q" + "wxyz".charAt(i), -2 * q[i]))
                                .toArray(byte[][]::new))),
                Arguments.of("nvsonic", osc("/ypr", -40, 20, 10)),
                Arguments.of("opentrack", opentrack(-40, 20, -10)),
                Arguments.of("adm invert=yaw", osc("/adm/lis/ypr", -40, 20, 10)),
                Arguments.of("adm invert=pitch invert=roll", osc("/adm/lis/ypr", 40, -20, -10)),
                Arguments.of("adm network", osc("/adm/lis/ypr", 40, 20, 10)));
    }

    @ParameterizedTest(name = "{index} {0}")
    @MethodSource("senders")
    void everyConventionGivesTheSamePose(String settings, byte[] packet) {
        try (Tracker tracker = sender.listener(settings)) {
            sender.turn(tracker, packet);
            assertPose(tracker, 40, 20, 10);
        }
    }

    @Test
    void recentringReachesEveryTrackerOnThePortAndThoseThatJoinLater() {
        try (Tracker first = sender.listener("adm");
                Tracker second = sender.listener("adm")) {
            sender.turn(second, osc("/adm/lis/ypr", 90, 0, 0));
            first.recentre();
            assertPose(second, 0, 0, 0);
            sender.turn(second, osc("/adm/lis/ypr", 100, 20, 0));
            try (Tracker third = sender.listener("adm")) {
                List.of(first, second, third).forEach(tracker -> assertPose(tracker, 10, 20, 0));
                sender.turn(third, osc("/tragus/recentre"));
                List.of(first, second, third).forEach(tracker -> assertPose(tracker, 0, 0, 0));
            }
        }
    }

    @Test
    void theSecondGoesOnWhenTheFirstLeavesAndTheLastFreesThePort() {
        Tracker first = sender.listener("sparta");
        try (Tracker second = sender.listener("nvsonic")) {
            sender.turn(second, osc("/ypr", 30, 0, 0));
            assertPose(first, 30, 0, 0);
            first.close();
            sender.turn(second, osc("/ypr", 50, 0, 0));
            assertPose(second, -50, 0, 0);
            assertPose(first, 0, 0, 0);
        }
        TrackerSender.occupy(sender.port()).close();
    }

    @Test
    void aBusyPortIsShownAndTriedAgain() {
        try (Tracker tracker = new Tracker()) {
            assertThat(tracker.status().state()).isEqualTo(State.OFF);
            try (DatagramSocket other = TrackerSender.occupy(sender.port())) {
                tracker.configure(TrackerSettings.parse("adm port=" + other.getLocalPort()));
                await(() -> tracker.status().state() == State.BUSY);
                assertThat(tracker.status().text()).contains("port " + sender.port(), "trying again");
            }
            await(() -> tracker.status().state() == State.WAITING);
            sender.turn(tracker, osc("/adm/lis/ypr", 5, 0, 0));
            assertPose(tracker, 5, 0, 0);
        }
    }

    @Test
    void thePoseHoldsThroughSilenceAndForeignMessages() {
        try (Tracker tracker = sender.listener("adm")) {
            sender.turn(tracker, osc("/adm/lis/ypr", 25, 0, 0));
            await(() -> tracker.status().state() == State.WAITING);
            await(() -> {
                sender.send(osc("/ypr\u001b", 1, 2, 3));
                return tracker.status().text().startsWith("Receiving /ypr?, which does not fit");
            });
            assertPose(tracker, 25, 0, 0);
        }
    }

    @Test
    void anotherMachineIsHeardOnlyByThoseWhoOptedIn() throws UnknownHostException {
        // Handed over directly: nothing is sent to or from this address.
        InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});
        try (Tracker open = sender.listener("adm network");
                Tracker local = sender.listener("adm")) {
            List.of(open, local).forEach(one -> one.receive(ByteBuffer.wrap(osc("/adm/lis/ypr", 9, 0, 0)), elsewhere));
            assertPose(open, 9, 0, 0);
            assertPose(local, 0, 0, 0);
        }
    }

    @Test
    void admMovesObjects() {
        try (Tracker tracker = sender.listener("adm")) {
            sender.turn(
                    tracker,
                    bundle(
                            osc("/adm/obj/*/gain", 0.5),
                            osc("/adm/obj/1/aed", 270, 15, 0.5),
                            osc("/adm/obj/2/dmax", 8),
                            osc("/adm/obj/2/xyz", -0.5, 0, 0),
                            osc("/adm/obj/16/mute", 1),
                            osc("/adm/obj/0/azim", 1),
                            osc("/adm/obj/17/azim", 1),
                            osc("/adm/lis/ypr", 0, 0, 0)));
            assertThat(slots(tracker, 0)).containsExactly(new double[] {-90, 15, 1, -6.02}, within(0.01));
            assertThat(slots(tracker, 1)).containsExactly(new double[] {90, 0, 4, -6.02}, within(0.01));
            assertThat(slots(tracker, 15)[0]).isNaN();
            assertThat(slots(tracker, 15)[3]).isEqualTo(Double.NEGATIVE_INFINITY);
        }
    }

    @Test
    void settingsAreCheckedAndDefaultToLoopback() {
        assertThat(TrackerSettings.parse(" ")).isEqualTo(TrackerSettings.OFF);
        assertThat(TrackerSettings.parse("OpenTrack").port()).isEqualTo(4242);
        assertThat(TrackerSettings.parse("opentrack").network()).isFalse();
        for (String bad : List.of("wii", "adm port=0", "adm port=65536", "adm port=x", "adm invert=z", "adm fast")) {
            assertThatThrownBy(() -> TrackerSettings.parse(bad))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("'" + bad.replaceAll(".*[ =]", "") + "'");
        }
    }

    private static double[] slots(Tracker tracker, int object) {
        return IntStream.range(4 * object, 4 * object + 4)
                .mapToDouble(tracker.objects()::value)
                .toArray();
    }

    private static void assertPose(Tracker tracker, double... degrees) {
        Rotation pose = tracker.pose();
        // Packets carry single-precision floats.
        assertThat(new double[] {pose.yawDeg(), pose.pitchDeg(), pose.rollDeg()})
                .containsExactly(degrees, within(1e-4));
    }
}
