package tragus.settings;

import java.nio.file.Path;
import java.util.List;
import tragus.io.InputFiles;
import tragus.io.TextFile;

/** Parameters that move in time, from a table with a {@code time} column in seconds and a column for each of them. */
public record Automation(List<Lane> lanes) {
    public static final Automation NONE = new Automation(List.of());

    /** Enough for two hours of a head tracker at 250 poses a second. */
    public static final int MAX_BYTES = 64 * InputFiles.MEGABYTE;

    public static Automation read(Path path) {
        return parse(TextFile.read(path, MAX_BYTES));
    }

    public static Automation parse(TextFile file) {
        return new Automation(new AutomationTable(file).lanes());
    }

    /** Sets the automated ones among {@code allValues}, which are in the order of {@link Parameters#ALL}. */
    public void applyTo(float[] allValues, double seconds) {
        for (Lane lane : lanes) {
            allValues[Parameters.indexOf(lane.parameter())] = lane.valueAt(seconds);
        }
    }
}
