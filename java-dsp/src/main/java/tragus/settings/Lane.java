package tragus.settings;

import java.util.Arrays;

/** One parameter's points in time. Straight lines join them; a choice holds until its next point. */
public final class Lane {
    private final Parameter parameter;
    private double[] timesSeconds = new double[16];
    private float[] values = new float[16];
    private int count;

    Lane(Parameter parameter) {
        this.parameter = parameter;
    }

    /** Adds a point no earlier than the last. Two points at one time make a step. */
    void add(double seconds, float value) {
        if (count == values.length) {
            timesSeconds = Arrays.copyOf(timesSeconds, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        timesSeconds[count] = seconds;
        values[count++] = value;
    }

    boolean isEmpty() {
        return count == 0;
    }

    public Parameter parameter() {
        return parameter;
    }

    /** The first value holds before the first point, and the last after the last. */
    public float valueAt(double seconds) {
        int next = firstPointAfter(seconds);
        if (next == 0) {
            return values[0];
        }
        float from = values[next - 1];
        if (next == count
                || from == values[next]
                || seconds == timesSeconds[next - 1]
                || parameter.kind() == Parameter.Kind.CHOICE) {
            return from;
        }
        // A fade to or from "off" runs to the bottom of the level's range.
        double start = Math.max(from, parameter.min());
        double end = Math.max(values[next], parameter.min());
        double part = (seconds - timesSeconds[next - 1]) / (timesSeconds[next] - timesSeconds[next - 1]);
        return (float) (start + (end - start) * part);
    }

    private int firstPointAfter(double seconds) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (timesSeconds[middle] <= seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
