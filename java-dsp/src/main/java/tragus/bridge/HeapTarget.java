package tragus.bridge;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near what is in use. Left alone, ZGC lets garbage fill hundreds of megabytes, and under a fixed target
 * it would collect without pause once a large file is loaded.
 */
final class HeapTarget {
    // ZGC keeps about 36 MB of this back for moving objects, and collects ten times a second if nothing is left.
    private static final long SPARE_BYTES = 72L << 20;
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    private HeapTarget() {}

    /** Whether the JVM was started with the plugin's options; one that the host started is not ours to tune. */
    static boolean applies() {
        return Boolean.getBoolean("tragus.followHeap");
    }

    /** Never returns. */
    static void follow() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        long lastBytes = 0;
        while (true) {
            try {
                long bytes = Math.min(targetBytes(), Runtime.getRuntime().maxMemory());
                if (bytes != lastBytes) {
                    vm.setVMOption("SoftMaxHeapSize", Long.toString(bytes));
                    lastBytes = bytes;
                }
            } catch (OutOfMemoryError exhausted) {
                lastBytes = 0;
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }

    private static long targetBytes() {
        long survivingBytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage afterCollection = pool.getCollectionUsage();
            survivingBytes += afterCollection == null ? 0 : afterCollection.getUsed();
        }
        return survivingBytes + survivingBytes / 4 + SPARE_BYTES;
    }
}
