package tragus.dsp;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A mailbox between the audio thread, which asks for a thing by a key of numbers, and the {@link Worker} that builds it.
 * Live, neither {@link #ask} nor {@link #take} waits or allocates.
 */
public final class Order<T> {
    private static final long WAIT_NANOS = 100_000;

    private final Worker worker;
    private final Function<float[], T> builder;
    private final float[] key;
    private final AtomicReference<@Nullable T> built = new AtomicReference<>();
    // While this is set the worker owns the key; otherwise the audio thread does.
    private volatile boolean pending;
    private volatile boolean cancelled;

    Order(Worker worker, int keyLength, Function<float[], T> builder) {
        this.worker = worker;
        this.builder = builder;
        this.key = new float[keyLength];
        Arrays.fill(key, Float.NaN);
    }

    /**
     * Asks for a build unless {@code wanted} equals the last key accepted. While a build is under way a new key is not
     * accepted, so keep asking, once a block. Offline, the build is finished when this returns. A build that throws is
     * reported to the worker's owner and is not tried again for the same key.
     */
    public void ask(float[] wanted) {
        awaitIfOffline();
        if (!pending && !sameKey(wanted)) {
            System.arraycopy(wanted, 0, key, 0, key.length);
            pending = true;
            awaitIfOffline();
        }
    }

    /** Notes that the caller already has the thing for this key. Call it before the first {@link #ask}. */
    public void assume(float[] had) {
        System.arraycopy(had, 0, key, 0, key.length);
    }

    /** The newest finished build, once; null when there is none. */
    public @Nullable T take() {
        return built.get() == null ? null : built.getAndSet(null);
    }

    /** Lets the worker forget this order. Safe on the audio thread. */
    public void cancel() {
        cancelled = true;
    }

    boolean cancelled() {
        return cancelled;
    }

    void serve() {
        if (!pending) {
            return;
        }
        try {
            built.set(builder.apply(key.clone()));
        } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
            worker.report(failure);
        } finally {
            pending = false;
        }
    }

    private boolean sameKey(float[] wanted) {
        for (int i = 0; i < key.length; i++) {
            if (key[i] != wanted[i]) {
                return false;
            }
        }
        return true;
    }

    private void awaitIfOffline() {
        while (pending && !cancelled && worker.offline()) {
            if (worker.isCurrentThread()) {
                serve();
            } else {
                worker.wake();
                LockSupport.parkNanos(WAIT_NANOS);
            }
        }
    }
}
