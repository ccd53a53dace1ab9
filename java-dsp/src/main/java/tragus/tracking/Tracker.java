package tragus.tracking;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One listener's head tracker. {@link #pose} and {@link #objects} neither wait nor allocate, and are for the audio
 * thread; the rest is for any other. When data stops, the pose holds.
 */
public final class Tracker implements AutoCloseable {
    /** Recentres, in any OSC convention, so that a button on a controller can do it. */
    private static final String RECENTRE_ADDRESS = "/tragus/recentre";

    private static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final int MAX_SHOWN_ADDRESS = 40;

    /** How reception stands. */
    public enum State {
        OFF,
        OPENING,
        /** The port cannot be opened, and is being tried again. */
        BUSY,
        WAITING,
        /** Packets arrive, but not of the chosen convention. */
        UNRECOGNISED,
        RECEIVING
    }

    /** A state, and the same in words for the user. */
    public record Status(State state, String text) {}

    private final ObjectMoves objects = new ObjectMoves();
    private final Consumer<Rotation> onPose;
    // Guards what packets change. The port's thread takes it, so it is never held while waiting for that thread.
    private final Object decoding = new Object();
    private PoseDecoder decoder = new PoseDecoder(Convention.OFF);
    private long knownNanos = System.nanoTime() - FRESH_NANOS;
    private long unknownNanos = knownNanos;
    private String unknown = "";
    private volatile TrackerSettings settings = TrackerSettings.OFF;
    private volatile @Nullable SharedPort port;
    private volatile Rotation pose = new Rotation();

    public Tracker() {
        this(pose -> {});
    }

    /** {@code onPose} hears of each pose received, on the port's thread. */
    public Tracker(Consumer<Rotation> onPose) {
        this.onPose = onPose;
    }

    /** The newest pose, which nobody may change. It is another object whenever it differs. */
    public Rotation pose() {
        return pose;
    }

    public ObjectMoves objects() {
        return objects;
    }

    public TrackerSettings settings() {
        return settings;
    }

    /** Another convention or port starts afresh: the head straight, and the objects where their parameters say. */
    public synchronized void configure(TrackerSettings next) {
        boolean sameSender = next.convention() == settings.convention() && next.port() == settings.port();
        SharedPort current = port;
        if (current != null && !sameSender) {
            current.leave(this);
            port = null;
        }
        synchronized (decoding) {
            settings = next;
            if (!sameSender) {
                decoder = new PoseDecoder(next.convention());
                objects.clear();
                knownNanos = System.nanoTime() - FRESH_NANOS;
                unknownNanos = knownNanos;
            }
            pose = decoder.pose(next);
        }
        if (sameSender && current != null) {
            current.wake();
        } else if (next.convention() != Convention.OFF) {
            SharedPort joined = SharedPort.join(next.port(), this);
            port = joined;
            joined.trackers().stream()
                    .filter(other -> other != this && other.settings.convention() == next.convention())
                    .findFirst()
                    .ifPresent(this::catchUpWith);
        }
    }

    /** Makes the present pose straight ahead, for every tracker on this port: they all follow one head. */
    public void recentre() {
        SharedPort current = port;
        if (current != null) {
            current.trackers().forEach(Tracker::recentreAlone);
        }
    }

    public Status status() {
        SharedPort current = port;
        String where = "port " + settings.port();
        if (current == null) {
            return new Status(State.OFF, "Tracking is off");
        }
        if (!current.bound()) {
            String problem = current.problem();
            return problem.isEmpty()
                    ? new Status(State.OPENING, "Opening " + where)
                    : new Status(State.BUSY, "Cannot open " + where + " (" + problem + "); trying again");
        }
        synchronized (decoding) {
            long now = System.nanoTime();
            if (now - knownNanos < FRESH_NANOS) {
                return new Status(State.RECEIVING, "Receiving on " + where);
            }
            return now - unknownNanos < FRESH_NANOS
                    ? new Status(State.UNRECOGNISED, "Receiving " + unknown + ", which does not fit this convention")
                    : new Status(State.WAITING, "Waiting for data on " + where);
        }
    }

    @Override
    public void close() {
        configure(TrackerSettings.OFF);
    }

    void receive(ByteBuffer packet, InetAddress sender) {
        synchronized (decoding) {
            // Another tracker may have opened the port to the network.
            if (!settings.network() && !sender.isLoopbackAddress()) {
                return;
            }
            List<Message> messages =
                    settings.convention() == Convention.OPENTRACK ? Packets.opentrack(packet) : Packets.osc(packet);
            boolean turned = false;
            boolean moved = false;
            for (Message message : messages) {
                turned |= decoder.accept(message) || recentreIfAsked(message);
                moved |= objects.accept(message);
            }
            if (turned) {
                pose = decoder.pose(settings);
                onPose.accept(pose);
            }
            if (turned || moved) {
                knownNanos = System.nanoTime();
            } else {
                unknownNanos = System.nanoTime();
                unknown = messages.isEmpty() ? "data" : shown(messages.get(0).address());
            }
        }
    }

    private boolean recentreIfAsked(Message message) {
        // A button sends 1 when it is pressed and 0 when it is let go.
        boolean asked = message.address().equals(RECENTRE_ADDRESS) && (message.count() == 0 || message.number(0) != 0);
        if (asked) {
            decoder.recentre();
        }
        return asked;
    }

    private void recentreAlone() {
        synchronized (decoding) {
            decoder.recentre();
            pose = decoder.pose(settings);
        }
    }

    private void catchUpWith(Tracker other) {
        PoseDecoder theirs = new PoseDecoder(settings.convention());
        synchronized (other.decoding) {
            theirs.copy(other.decoder);
        }
        synchronized (decoding) {
            decoder = theirs;
            pose = decoder.pose(settings);
        }
    }

    /** A stranger's text goes to a terminal, so only plain characters pass. */
    private static String shown(String address) {
        return address.substring(0, Math.min(address.length(), MAX_SHOWN_ADDRESS))
                .replaceAll("[^ -~]", "?");
    }
}
