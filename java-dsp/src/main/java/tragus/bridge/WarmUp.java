package tragus.bridge;

import tragus.graph.Preload;
import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;
import tragus.kernel.RoomKernels;

/** What the first instance in a process does before it builds its graph. */
final class WarmUp {
    private static boolean done;

    private WarmUp() {}

    static synchronized void once() {
        if (done) {
            return;
        }
        // The default settings need these families. The graph would wait for each in turn; this compiles them at once.
        start(MixKernels::get, "tragus-warm-up");
        start(FirKernels::get, "tragus-warm-up");
        start(RoomKernels::get, "tragus-warm-up");
        Preload.from(Session.class);
        if (HeapTarget.applies()) {
            start(HeapTarget::follow, "tragus-heap");
        }
        done = true;
    }

    private static void start(Runnable work, String name) {
        Thread thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
    }
}
