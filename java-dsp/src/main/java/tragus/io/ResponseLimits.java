package tragus.io;

import java.util.Locale;
import tragus.dsp.BadInputException;
import tragus.dsp.Timing;

/** The limits on a set of ear responses. Readers check them on the header, before they allocate. */
final class ResponseLimits {
    static final long MAX_FILE_BYTES = 2047L * InputFiles.MEGABYTE;
    static final int MAX_PAIRS = 100_000;
    static final int MAX_SECONDS = 20;

    /** Over both ears and all the pairs that are used: 360 orientations of a second at 96 kHz fit. */
    static final long MAX_SAMPLES = 80_000_000;

    private ResponseLimits() {}

    static void checkPairs(double pairs) {
        if (pairs > MAX_PAIRS) {
            throw refusal("has %.0f measurements; the limit is %d", pairs, MAX_PAIRS);
        }
    }

    static void checkLength(double rateHz, double frames) {
        if (!(rateHz >= Timing.MIN_RATE_HZ && rateHz <= Timing.MAX_RATE_HZ)) {
            throw refusal(
                    "has a sample rate of %.0f Hz; the limits are %d and %d Hz",
                    rateHz, Timing.MIN_RATE_HZ, Timing.MAX_RATE_HZ);
        }
        if (frames > MAX_SECONDS * rateHz) {
            throw refusal("has responses of %.1f s; the limit is %d s", frames / rateHz, MAX_SECONDS);
        }
    }

    /** Also refuses what would take over half of the free heap, which other instances of the plugin share. */
    static void checkSamples(double samples, double workingBytes) {
        if (samples > MAX_SAMPLES) {
            throw refusal("has %.1f million samples; the limit is %d million", samples / 1e6, MAX_SAMPLES / 1_000_000);
        }
        double bytes = samples * Float.BYTES + workingBytes;
        if (2 * bytes > freeBytes()) {
            // What is in use may be garbage.
            System.gc();
        }
        if (2 * bytes > freeBytes()) {
            throw refusal(
                    "needs %.0f MB of memory, and only %d MB can be spared",
                    bytes / InputFiles.MEGABYTE, freeBytes() / 2 / InputFiles.MEGABYTE);
        }
    }

    private static long freeBytes() {
        Runtime runtime = Runtime.getRuntime();
        return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static BadInputException refusal(String format, Object... values) {
        return new BadInputException(String.format(Locale.ROOT, format, values));
    }
}
