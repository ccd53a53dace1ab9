package tragus.bridge;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Text on its way to the shim, which collects it about twenty times a second. For any thread but the audio thread. */
final class Texts {
    private final Map<String, String> shown = new HashMap<>();
    private final Map<String, String> newStatus = new LinkedHashMap<>();
    private final Map<String, String> newSettings = new LinkedHashMap<>();

    /**
     * Shows a text in the editor, until an empty one takes its place. Names such as {@code error.hrtf} and
     * {@code warning.input} are listed among the errors or the warnings, and logged.
     */
    synchronized void status(String name, String text) {
        if (!text.equals(shown.getOrDefault(name, ""))) {
            shown.put(name, text);
            newStatus.put(name, text);
        }
    }

    /** Changes a text setting in the project, or removes it if empty. It comes back through {@link Feature#configure}. */
    synchronized void save(String name, String text) {
        newSettings.put(name, text);
    }

    synchronized String[] takeStatus() {
        return take(newStatus);
    }

    synchronized String[] takeSettings() {
        return take(newSettings);
    }

    private static String[] take(Map<String, String> texts) {
        String[] pairs = new String[2 * texts.size()];
        int at = 0;
        for (Map.Entry<String, String> text : texts.entrySet()) {
            pairs[at++] = text.getKey();
            pairs[at++] = text.getValue();
        }
        texts.clear();
        return pairs;
    }
}
