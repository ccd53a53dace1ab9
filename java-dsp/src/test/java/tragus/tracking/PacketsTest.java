package tragus.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static tragus.testing.TrackerSender.bundle;
import static tragus.testing.TrackerSender.opentrack;
import static tragus.testing.TrackerSender.osc;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacketsTest {
    private static final byte[] POSE = osc("/ypr", 10, 20, 30);
    private static final byte[] MIXED = osc(
            "/mixed",
            "isdbhT",
            ByteBuffer.allocate(32)
                    .putInt(-7)
                    .put(new byte[] {'h', 'i', 0, 0})
                    .putDouble(0.25)
                    .putInt(3)
                    .putInt(0x01020300)
                    .putLong(9)
                    .array());

    @Test
    void readsEveryKindOfNumberAndSkipsTheRest() {
        assertThat(read(MIXED)).containsExactly("/mixed [-7.0, 0.25, 9.0, 1.0]");
    }

    @Test
    void readsNestedBundlesInOrder() {
        assertThat(read(bundle(osc("/a", 1), bundle(POSE, osc("/b")), osc("/c", 2))))
                .containsExactly("/a [1.0]", "/ypr [10.0, 20.0, 30.0]", "/b []", "/c [2.0]");
    }

    @Test
    void dropsAMessageCutShortOrRunningOn() {
        // Eight bytes are the address alone, which old senders use for a message without arguments.
        IntStream.rangeClosed(0, POSE.length + 8)
                .filter(length -> length != POSE.length && length != 8)
                .forEach(length -> assertThat(read(Arrays.copyOf(POSE, length))).isEmpty());
    }

    @Test
    void oneBadMessageDropsItsWholeBundle() {
        for (byte[] bad : List.of(
                osc("/ypr", Double.NaN, 0, 0),
                osc("/ypr", 0, Double.POSITIVE_INFINITY, 0),
                osc("/ypr", "x", new byte[4]),
                osc("/blob", "b", new byte[] {127, -1, -1, -1}),
                osc("ypr", 1, 2, 3))) {
            assertThat(read(bundle(POSE, bad))).isEmpty();
        }
    }

    @Test
    void dropsWhatIsTooLongOrTooDeep() {
        byte[][] poses = new byte[Packets.MAX_BYTES / (POSE.length + 4) + 1][];
        Arrays.fill(poses, POSE);
        assertThat(read(bundle(poses))).isEmpty();
        assertThat(read(bundle(Arrays.copyOf(poses, poses.length - 2)))).hasSize(poses.length - 2);
        byte[] nested = POSE;
        for (int depth = 0; depth < 9; depth++) {
            assertThat(read(nested)).hasSize(1);
            nested = bundle(nested);
        }
        assertThat(read(nested)).isEmpty();
    }

    @Test
    void opentrackTakesSixFiniteDoublesAndNothingElse() {
        assertThat(Packets.opentrack(ByteBuffer.wrap(opentrack(4, 5, 6))))
                .extracting(PacketsTest::text)
                .containsExactly("opentrack [4.0, 5.0, 6.0]");
        for (byte[] bad : List.of(opentrack(0, Double.NaN, 0), opentrack(1e300, 0, 0), new byte[47], new byte[56])) {
            assertThat(Packets.opentrack(ByteBuffer.wrap(bad))).isEmpty();
        }
    }

    @Test
    void fuzzedPacketsNeverThrowAndLeaveAFinitePose() {
        List<byte[]> seeds = List.of(
                bundle(POSE, bundle(MIXED, osc("/yaw", 3))),
                osc("/adm/lis/ypr", 1, 2, 3),
                osc("/SceneRotator/quaternions", 1, 0, 0, 0),
                bundle(osc("/SceneRotator/qw", 0), osc("/adm/obj/16/xyz", 0, 0, 0), osc("/adm/obj/*/dmax", 3)),
                opentrack(1, 2, 3));
        Random random = new Random(2);
        ObjectMoves objects = new ObjectMoves();
        int accepted = 0;
        for (Convention convention : Convention.values()) {
            PoseDecoder decoder = new PoseDecoder(convention);
            for (int trial = 0; trial < 20_000; trial++) {
                ByteBuffer packet = ByteBuffer.wrap(mutated(seeds.get(trial % seeds.size()), random));
                for (Message message :
                        convention == Convention.OPENTRACK ? Packets.opentrack(packet) : Packets.osc(packet)) {
                    accepted += decoder.accept(message) || objects.accept(message) ? 1 : 0;
                }
                Rotation pose = decoder.pose(TrackerSettings.OFF);
                if (!Double.isFinite(pose.yawDeg() + pose.pitchDeg() + pose.rollDeg())) {
                    throw new AssertionError("no finite pose after " + Arrays.toString(packet.array()));
                }
            }
        }
        // Otherwise the run would only have tried the first checks.
        assertThat(accepted).isGreaterThan(5000);
    }

    private static byte[] mutated(byte[] seed, Random random) {
        byte[] packet = Arrays.copyOf(seed, random.nextInt(4) == 0 ? 1 + random.nextInt(seed.length + 8) : seed.length);
        byte[] telling = {0, -1, 127, -128, 4, ',', '/', 'b', 's', 'd'};
        for (int changes = random.nextInt(4); changes >= 0; changes--) {
            packet[random.nextInt(packet.length)] =
                    random.nextBoolean() ? telling[random.nextInt(telling.length)] : (byte) random.nextInt();
        }
        return packet;
    }

    private static List<String> read(byte[] packet) {
        return Packets.osc(ByteBuffer.wrap(packet)).stream()
                .map(PacketsTest::text)
                .toList();
    }

    private static String text(Message message) {
        return message.address() + " "
                + IntStream.range(0, message.count()).mapToObj(message::number).toList();
    }
}
