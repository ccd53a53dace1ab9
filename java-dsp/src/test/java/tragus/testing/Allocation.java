package tragus.testing;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import tragus.graph.Graph;
import tragus.graph.Preload;

/** Counts what the calling thread allocates. */
public final class Allocation {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    static {
        // As the engine does before it plays. The counter's own classes would allocate too when they became hot.
        Preload.from(Graph.class);
        Preload.from(THREADS.getClass());
        Preload.from(THREADS.getClass().getSuperclass());
    }

    private Allocation() {}

    public static long bytesSoFar() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }

    public static long bytesDuring(Runnable work) {
        long before = bytesSoFar();
        work.run();
        return bytesSoFar() - before;
    }
}
