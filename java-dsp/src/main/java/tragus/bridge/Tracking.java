package tragus.bridge;

import java.util.Map;
import tragus.dsp.BadInputException;
import tragus.graph.Graph;
import tragus.settings.ObjectParameters;
import tragus.settings.Parameters;
import tragus.tracking.ObjectMoves;
import tragus.tracking.Tracker;
import tragus.tracking.TrackerSettings;

/**
 * Lets the tracker of the text setting {@code tracker} turn the head and move objects. For an object, the later of a
 * message and a change of its parameter holds.
 */
final class Tracking implements Feature {
    private static final int SLOTS = ObjectMoves.OBJECTS * ObjectMoves.SLOTS_PER_OBJECT;
    // The objects' parameters follow each other in the order of the slots.
    private static final int FIRST_INDEX =
            Parameters.indexOf(ObjectParameters.OBJECTS.get(0).azimuth());

    private final Texts texts;
    private final Tracker tracker = new Tracker();
    private final ObjectMoves moves = tracker.objects();
    private final float[] hostValues = new float[SLOTS];
    private final boolean[] held = new boolean[SLOTS];
    private boolean anyHeld;
    private int seenRevision;
    private boolean wasOffline;

    Tracking(Texts texts) {
        this.texts = texts;
    }

    Tracker tracker() {
        return tracker;
    }

    /** Puts what messages have set in the place of the host's values. */
    void overlay(float[] values) {
        for (int slot = 0; slot < SLOTS; slot++) {
            float moved = moves.value(slot);
            if (!Float.isNaN(moved)) {
                var parameter = Parameters.ALL.get(FIRST_INDEX + slot);
                values[FIRST_INDEX + slot] = Math.max(parameter.min(), Math.min(parameter.max(), moved));
            }
        }
    }

    @Override
    public void configure(Map<String, String> settings) {
        try {
            tracker.configure(TrackerSettings.parse(settings.getOrDefault("tracker", "")));
            texts.status("error.tracker", "");
        } catch (BadInputException refusal) {
            tracker.close();
            texts.status("error.tracker", "Head tracking is off: " + refusal.getMessage());
        }
    }

    @Override
    public void poll() {
        Tracker.Status status = tracker.status();
        texts.status("warning.tracker", status.state() == Tracker.State.BUSY ? "Head tracking: " + status.text() : "");
    }

    @Override
    public void before(Graph graph, float[] values, float[][] in, int frames, boolean offline) {
        graph.track(tracker.pose());
        int revision = moves.revision();
        if (anyHeld || revision != seenRevision || offline != wasOffline) {
            seenRevision = revision;
            wasOffline = offline;
            moveObjects(graph, values, offline);
        }
    }

    @Override
    public void close() {
        tracker.close();
    }

    private void moveObjects(Graph graph, float[] values, boolean offline) {
        anyHeld = false;
        for (int slot = 0; slot < SLOTS; slot++) {
            float hostValue = values[FIRST_INDEX + slot];
            if (held[slot] && hostValue != hostValues[slot]) {
                moves.release(slot);
            }
            hostValues[slot] = hostValue;
            float moved = moves.value(slot);
            held[slot] = !offline && !Float.isNaN(moved);
            anyHeld |= held[slot];
            graph.set(FIRST_INDEX + slot, held[slot] ? moved : hostValue);
        }
    }
}
