package tragus.bridge;

import java.util.List;
import tragus.graph.Preload;
import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;
import tragus.kernel.RoomKernels;

/** What the first instance in a process does before it builds its graph. */
final class WarmUp {
    // The default settings need these families. The graph would wait for each in turn; threads compile them at once.
    private static final List<Runnable> KERNELS = List.of(MixKernels::get, FirKernels::get, RoomKernels::get);

    private static boolean done;

    private WarmUp() {}

    static synchronized void once() {
        if (done) {
            return;
        }
        KERNELS.forEach(family -> start(family, "tragus-warm-up"));
        Preload.from(Session.class);
        if (HeapTarget.applies()) {
            start(WarmUp::followHeap, "tragus-heap");
        }
        done = true;
    }

    // Warming makes much garbage, which is no reason to grow the heap.
    private static void followHeap() {
        KERNELS.forEach(Runnable::run);
        HeapTarget.follow();
    }

    static void start(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
