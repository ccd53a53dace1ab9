package tragus.settings;

import java.util.List;
import tragus.settings.Parameter.Group;

/** How a listener's own HRTF or measured room is played. Neither parameter touches the built-in set. */
public final class ListenerParameters {
    private static final Group LISTENER = new Group("Listener");

    public static final Parameter HRTF_MIRROR = LISTENER.choice(
            "hrtf_mirror",
            "HRTF Mirror",
            List.of("off", "on"),
            "off",
            "Exchanges left and right in an HRTF or BRIR file whose directions are mirrored.");
    public static final Parameter BRIR_MODE = LISTENER.choice(
            "brir_mode",
            "BRIR Mode",
            List.of("whole", "hybrid"),
            "whole",
            "whole plays all of a measured room; hybrid plays its first 80 ms, and a reverb fitted to the rest.");

    static final List<Parameter> ALL = List.of(HRTF_MIRROR, BRIR_MODE);

    private ListenerParameters() {}
}
