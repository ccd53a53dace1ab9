package tragus.tracking;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One UDP port and its thread, shared by every {@link Tracker} of the process that listens there. */
final class SharedPort {
    private static final Map<Integer, SharedPort> OPEN = new HashMap<>();
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    // A flood is read no faster than this, and the system drops the rest: 25,600 packets or 6.5 MB a second.
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final int SLICE_BYTES = 65_536;
    private static final int MIN_CHARGE_BYTES = 256;

    private final int number;
    private final List<Tracker> trackers = new CopyOnWriteArrayList<>();
    private final Thread thread = new Thread(this::serve, "tragus-tracker");
    private volatile @Nullable Selector selector;
    private volatile String problem = "";
    private volatile boolean bound;

    private SharedPort(int number) {
        this.number = number;
    }

    static SharedPort join(int number, Tracker tracker) {
        synchronized (OPEN) {
            SharedPort port = OPEN.computeIfAbsent(number, SharedPort::new);
            port.trackers.add(tracker);
            if (port.trackers.size() == 1) {
                port.thread.setDaemon(true);
                port.thread.start();
            }
            port.wake();
            return port;
        }
    }

    /** When the last tracker has left, the port is free again. */
    void leave(Tracker tracker) {
        synchronized (OPEN) {
            trackers.remove(tracker);
            wake();
            if (trackers.isEmpty()) {
                OPEN.remove(number);
                awaitEnd();
            }
        }
    }

    List<Tracker> trackers() {
        return trackers;
    }

    boolean bound() {
        return bound;
    }

    /** Why the port could not be opened at the last try; empty if it could. */
    String problem() {
        return problem;
    }

    /** Has the thread look again at who listens, and for what. */
    void wake() {
        Selector waiting = selector;
        if (waiting != null) {
            waiting.wakeup();
        }
        LockSupport.unpark(thread);
    }

    private void awaitEnd() {
        try {
            thread.join(TimeUnit.SECONDS.toMillis(2));
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean networkWanted() {
        return trackers.stream().anyMatch(tracker -> tracker.settings().network());
    }

    private void serve() {
        while (!trackers.isEmpty()) {
            try {
                listen(networkWanted());
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                problem = String.valueOf(failure.getMessage());
                LockSupport.parkNanos(RETRY_NANOS);
            }
        }
    }

    private void listen(boolean network) throws IOException {
        InetAddress local = InetAddress.getByAddress(network ? new byte[4] : new byte[] {127, 0, 0, 1});
        try (DatagramChannel channel = DatagramChannel.open(StandardProtocolFamily.INET);
                Selector readable = Selector.open()) {
            channel.bind(new InetSocketAddress(local, number)).configureBlocking(false);
            channel.register(readable, SelectionKey.OP_READ);
            selector = readable;
            problem = "";
            bound = true;
            receive(channel, readable, network);
        } finally {
            bound = false;
        }
    }

    private void receive(DatagramChannel channel, Selector readable, boolean network) throws IOException {
        // One byte more than the limit, so that a longer packet shows as too long and not as cut short.
        ByteBuffer packet = ByteBuffer.allocate(Packets.MAX_BYTES + 1);
        long sliceEnd = System.nanoTime();
        int allowanceBytes = 0;
        while (!trackers.isEmpty() && networkWanted() == network) {
            long now = System.nanoTime();
            if (now - sliceEnd >= 0) {
                sliceEnd = now + SLICE_NANOS;
                allowanceBytes = SLICE_BYTES;
            }
            if (allowanceBytes <= 0) {
                LockSupport.parkNanos(sliceEnd - now);
            } else if (channel.receive(packet.clear()) instanceof InetSocketAddress sender) {
                allowanceBytes -= Math.max(packet.flip().remaining(), MIN_CHARGE_BYTES);
                trackers.forEach(tracker -> tracker.receive(packet, sender.getAddress()));
            } else {
                readable.select();
                readable.selectedKeys().clear();
            }
        }
    }
}
