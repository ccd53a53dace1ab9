package tragus.dsp;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The thread that builds what one engine's audio thread asks for.
 *
 * <p>It polls, because waking a thread takes a lock, which a live audio thread may not do.
 */
public final class Worker implements AutoCloseable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    private static final long RETRY_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final List<Order<?>> orders = new CopyOnWriteArrayList<>();
    private final Consumer<Throwable> onFailure;
    private final Thread thread = new Thread(this::serve, "tragus-worker");
    private volatile boolean offline = true;
    private volatile boolean closed;

    private Worker(Consumer<Throwable> onFailure) {
        this.onFailure = onFailure;
    }

    /** Starts a worker, offline. {@code onFailure} hears, on the worker's thread, of each build that threw. */
    public static Worker start(Consumer<Throwable> onFailure) {
        Worker worker = new Worker(onFailure);
        worker.thread.setDaemon(true);
        worker.thread.start();
        return worker;
    }

    /**
     * A standing order for things that {@code builder} makes from {@code keyLength} numbers. Not for the audio thread.
     * The worker holds it until it is cancelled.
     */
    public <T> Order<T> order(int keyLength, Function<float[], T> builder) {
        Order<T> order = new Order<>(this, keyLength, builder);
        orders.add(order);
        return order;
    }

    /** Offline, asking for a build waits for it, so that a bounce comes out the same each time. */
    public void setOffline(boolean offline) {
        this.offline = offline;
    }

    public boolean offline() {
        return offline && !closed;
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    boolean isCurrentThread() {
        return Thread.currentThread() == thread;
    }

    void report(Throwable failure) {
        onFailure.accept(failure);
    }

    private void serve() {
        while (!closed) {
            try {
                orders.removeIf(Order::cancelled);
                orders.forEach(Order::serve);
            } catch (OutOfMemoryError exhausted) {
                // Another instance may have filled the shared heap; the next round may find room.
                LockSupport.parkNanos(RETRY_NANOS);
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    @Override
    public void close() {
        closed = true;
        wake();
    }
}
