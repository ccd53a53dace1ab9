package tragus.settings;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Writes rows that {@link Automation} reads back. The caller owns the writer. */
public final class AutomationWriter {
    private static final int TIME_DECIMALS = 6;

    private final Writer out;
    private final List<Parameter> parameters;
    private float[] previous = new float[0];
    private double previousSeconds;

    /** Writes the header. */
    public AutomationWriter(Writer out, List<Parameter> parameters) throws IOException {
        this.out = out;
        this.parameters = List.copyOf(parameters);
        out.write(parameters.stream().map(Parameter::id).collect(Collectors.joining(",", "time,", "\n")));
    }

    /**
     * Adds a row, no earlier than the last, with a value for each parameter. An angle that has passed 180 degrees
     * gets a step there, since a straight line would take it the long way round.
     */
    public void add(double seconds, float... values) throws IOException {
        if (values.length != parameters.size() || !(seconds >= previousSeconds)) {
            throw new IllegalArgumentException("a row needs a value for each parameter, and a time that moves on");
        }
        if (previous.length > 0) {
            addCrossings(seconds, values);
        }
        String[] cells = new String[values.length];
        for (int i = 0; i < values.length; i++) {
            cells[i] = parameters.get(i).format(parameters.get(i).checked(values[i]));
        }
        out.write(time(seconds) + "," + String.join(",", cells) + "\n");
        previous = values.clone();
        previousSeconds = seconds;
    }

    private void addCrossings(double seconds, float[] values) throws IOException {
        Map<Double, String> rowsByPart = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            if (parameters.get(i).kind() == Parameter.Kind.ANGLE && Math.abs(values[i] - previous[i]) > 180) {
                int edgeDeg = previous[i] > 0 ? 180 : -180;
                double turnDeg = values[i] + 2.0 * edgeDeg - previous[i];
                double part = turnDeg == 0 ? 0 : (edgeDeg - previous[i]) / turnDeg;
                String before = time(previousSeconds + part * (seconds - previousSeconds)) + ",".repeat(i + 1);
                String after = ",".repeat(values.length - i - 1) + "\n";
                rowsByPart.merge(Math.abs(part), before + edgeDeg + after + before + -edgeDeg + after, String::concat);
            }
        }
        out.write(String.join("", rowsByPart.values()));
    }

    private static String time(double seconds) {
        return BigDecimal.valueOf(seconds)
                .setScale(TIME_DECIMALS, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
