package tragus.cli;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One chart of a plot, as plain numbers.
 *
 * @param series by name, each the x values and then the y values
 */
record Panel(String title, Across across, String up, double lowest, double highest, Map<String, double[][]> series) {
    /** What runs along the horizontal axis. */
    enum Across {
        /** Dots, with the listener's left on the left. */
        AZIMUTH,
        /** A line with a mark for each octave, by its index. */
        OCTAVE,
        TIME
    }

    /** With an upright axis that fits the values. */
    static Panel of(String title, Across across, String up) {
        return of(title, across, up, Double.NaN, Double.NaN);
    }

    static Panel of(String title, Across across, String up, double lowest, double highest) {
        return new Panel(title, across, up, lowest, highest, new LinkedHashMap<>());
    }

    Panel with(String name, double[] x, double[] y) {
        series.put(name, new double[][] {x, y});
        return this;
    }
}
