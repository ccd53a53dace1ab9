package tragus.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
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
    private static final long PATIENCE_CPU_NANOS = TimeUnit.SECONDS.toNanos(2);
    private static final int ATTEMPTS = 4;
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
            chosen = vectorsCanBeFast() ? warmed(vector.get()) : scalar.get();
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

    // Now and then C2 compiles a kernel before it has seen enough to unbox its vectors, and never tries again. A fresh
    // copy of the class gets a fresh compilation.
    private K warmed(K first) {
        K candidate = first;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (warm(exercises.apply(candidate), PATIENCE_CPU_NANOS << attempt)) {
                return candidate;
            }
            candidate = copyOf(first);
        }
        return scalar.get();
    }

    private static boolean warm(List<Runnable> jobs, long patienceCpuNanos) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long start = cpuNanos(threads);
        while (cpuNanos(threads) - start < patienceCpuNanos) {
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
        }
        return false;
    }

    // On a busy machine the compiler is held up as much as this thread is.
    private static long cpuNanos(ThreadMXBean threads) {
        long nanos = threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
        return nanos < 0 ? System.nanoTime() : nanos;
    }

    @SuppressWarnings("unchecked")
    private K copyOf(K kernels) {
        Class<?> type = kernels.getClass();
        try (InputStream in = Objects.requireNonNull(type.getResourceAsStream(type.getSimpleName() + ".class"))) {
            Class<?> copy = MethodHandles.lookup()
                    .defineHiddenClass(in.readAllBytes(), true)
                    .lookupClass();
            return (K) copy.getDeclaredConstructor().newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot copy " + type.getName(), e);
        }
    }
}
