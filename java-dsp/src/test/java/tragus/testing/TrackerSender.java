package tragus.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import tragus.tracking.Tracker;
import tragus.tracking.TrackerSettings;

/** Plays a head tracker, over loopback, to a port that was free when it was made. */
public final class TrackerSender implements AutoCloseable {
    private final DatagramSocket socket = occupy(0);
    private final int port;

    public TrackerSender() {
        try (DatagramSocket probe = occupy(0)) {
            port = probe.getLocalPort();
        }
    }

    public static DatagramSocket occupy(int port) {
        try {
            return new DatagramSocket(new InetSocketAddress("127.0.0.1", port));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public int port() {
        return port;
    }

    /** A tracker with these settings, already listening on this sender's port. */
    public Tracker listener(String settings) {
        Tracker tracker = new Tracker();
        tracker.configure(TrackerSettings.parse(settings + " port=" + port));
        await(() -> tracker.status().state().compareTo(Tracker.State.WAITING) >= 0);
        return tracker;
    }

    public void send(byte[] packet) {
        try {
            socket.send(new DatagramPacket(packet, packet.length, new InetSocketAddress("127.0.0.1", port)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Sends a pose, and waits until the tracker has taken it. */
    public void turn(Tracker tracker, byte[] packet) {
        Object before = tracker.pose();
        send(packet);
        await(() -> tracker.pose() != before);
    }

    public static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new AssertionError("waited a minute in vain");
            }
            LockSupport.parkNanos(1_000_000);
        }
    }

    /** An OSC message of floats. */
    public static byte[] osc(String address, double... numbers) {
        ByteBuffer arguments = ByteBuffer.allocate(4 * numbers.length);
        Arrays.stream(numbers).forEach(number -> arguments.putFloat((float) number));
        return osc(address, "f".repeat(numbers.length), arguments.array());
    }

    public static byte[] osc(String address, String tags, byte[] arguments) {
        return joined(padded(address), padded("," + tags), arguments);
    }

    public static byte[] bundle(byte[]... elements) {
        byte[] bundle = joined(padded("#bundle"), new byte[] {0, 0, 0, 0, 0, 0, 0, 1});
        for (byte[] element : elements) {
            bundle =
                    joined(bundle, ByteBuffer.allocate(4).putInt(element.length).array(), element);
        }
        return bundle;
    }

    public static byte[] opentrack(double yawDeg, double pitchDeg, double rollDeg) {
        ByteBuffer packet = ByteBuffer.allocate(48).order(ByteOrder.LITTLE_ENDIAN);
        packet.asDoubleBuffer().put(new double[] {1, 2, 3, yawDeg, pitchDeg, rollDeg});
        return packet.array();
    }

    private static byte[] padded(String text) {
        return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), text.length() / 4 * 4 + 4);
    }

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    @Override
    public void close() {
        socket.close();
    }
}
