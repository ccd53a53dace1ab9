package tragus.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, once, between a family of vector kernels and its scalar twin.
 *
 * <p>Until C2 has compiled it, vector code is a thousand times slower and allocates, so the first call to
 * {@link #get} exercises each kernel until it stops allocating. Call it while building, never on the audio thread.
 */
final class KernelChoice<K> {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(120);
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final int CALLS_PER_ROUND = 8;

    private final Supplier<K> vector;
    private final Supplier<K> scalar;
    private final Function<K, List<Runnable>> exercises;
    private @Nullable K chosen;

    /**
     * @param exercises one small job per kernel, which takes every branch of it and allocates nothing itself: a branch
     *     first taken later throws the compiled code away
     */
    KernelChoice(Supplier<K> vector, Supplier<K> scalar, Function<K, List<Runnable>> exercises) {
        this.vector = vector;
        this.scalar = scalar;
        this.exercises = exercises;
    }

    synchronized K get() {
        if (chosen == null) {
            K candidate = vectorsCanBeFast() ? vector.get() : null;
            chosen = candidate != null && warm(exercises.apply(candidate)) ? candidate : scalar.get();
        }
        return chosen;
    }

    private static boolean vectorsCanBeFast() {
        ModuleLayer modules = ModuleLayer.boot();
        if (Boolean.getBoolean("tragus.scalar")
                || modules.findModule("jdk.incubator.vector").isEmpty()
                || modules.findModule("jdk.management").isEmpty()) {
            return false;
        }
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        return vm != null
                && vm.getVMOption("UseCompiler").getValue().equals("true")
                && vm.getVMOption("UseFMA").getValue().equals("true")
                && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    }

    private static boolean warm(List<Runnable> jobs) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = System.nanoTime();
        while (System.nanoTime() - start < PATIENCE_NANOS) {
            long roundStart = System.nanoTime();
            boolean quiet = true;
            for (Runnable job : jobs) {
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int call = 0; call < CALLS_PER_ROUND; call++) {
                    job.run();
                }
                quiet &= threads.getCurrentThreadAllocatedBytes() == before;
            }
            if (quiet) {
                return true;
            }
            // Leave the compiler threads a share of a busy machine.
            LockSupport.parkNanos(Math.min(PAUSE_NANOS, System.nanoTime() - roundStart));
        }
        return false;
    }
}
