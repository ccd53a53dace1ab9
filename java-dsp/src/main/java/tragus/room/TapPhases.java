package tragus.room;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Random;

/**
 * The phase of every tap in the sub-band engines, in quarter turns.
 *
 * <p>A short decay holds so few degrees of freedom in a low octave that random phases miss its level by 1.5 dB and its
 * coherence by 0.2. So those of the low bands come from a table, which the tests' {@code TapPhaseSearch} writes.
 *
 * @param digits a digit for each tap, by the name of the set of taps; a set that is missing is random
 */
record TapPhases(Map<String, String> digits) {
    private static final TapPhases TUNED = read();

    static TapPhases tuned() {
        return TUNED;
    }

    int[] quarterTurns(String key, int count) {
        String listed = digits.get(key);
        if (listed != null) {
            return listed.chars().map(digit -> digit - '0').toArray();
        }
        // Neighbouring seeds give like first values, so the name's hash is spread over the seed.
        return new Random(key.hashCode() * 0x9E3779B97F4A7C15L)
                .ints(count)
                .map(bits -> bits >>> 30)
                .toArray();
    }

    private static TapPhases read() {
        try (InputStream in = Objects.requireNonNull(TapPhases.class.getResourceAsStream("tap-phases.properties"))) {
            Properties table = new Properties();
            table.load(in);
            Map<String, String> digits = new HashMap<>();
            table.forEach((key, value) -> digits.put((String) key, (String) value));
            return new TapPhases(Map.copyOf(digits));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
