package tragus.bridge;

import java.util.List;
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
        for (Runnable family : List.<Runnable>of(MixKernels::get, FirKernels::get, RoomKernels::get)) {
            Thread thread = new Thread(family, "tragus-warm-up");
            thread.setDaemon(true);
            thread.start();
        }
        Preload.from(Session.class);
        done = true;
    }
}
