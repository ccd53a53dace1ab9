package tragus.bridge;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps the heap near what is in use. Left alone, ZGC lets garbage fill hundreds of megabytes, and under a fixed target
 * it would collect without pause once a large file is loaded.
 *
 * <p>Each collection costs the audio thread three short stops, and on JDK 17 page faults too. So while automation makes
 * garbage fast the spare room grows, until collections are some seconds apart.
 */
final class HeapTarget {
    // ZGC keeps about 36 MB of this back for moving objects, and collects ten times a second if nothing is left.
    private static final double LEAST_SPARE_BYTES = 72 << 20;
    private static final double MOST_SPARE_BYTES = 640 << 20;
    // These balance at one collection in ten pauses.
    private static final double GROWTH = 1.5;
    private static final double SHRINKAGE = 0.96;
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
        long lastCollections = collections();
        double spareBytes = LEAST_SPARE_BYTES;
        while (true) {
            try {
                long collections = collections();
                spareBytes = collections == lastCollections
                        ? Math.max(LEAST_SPARE_BYTES, spareBytes * SHRINKAGE)
                        : Math.min(MOST_SPARE_BYTES, spareBytes * GROWTH);
                lastCollections = collections;
                long bytes = Math.min(
                        survivingBytes() * 5 / 4 + (long) spareBytes,
                        Runtime.getRuntime().maxMemory());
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

    private static long collections() {
        long count = 0;
        for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
            count += collector.getCollectionCount();
        }
        return count;
    }

    private static long survivingBytes() {
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage afterCollection = pool.getCollectionUsage();
            bytes += afterCollection == null ? 0 : afterCollection.getUsed();
        }
        return bytes;
    }
}
