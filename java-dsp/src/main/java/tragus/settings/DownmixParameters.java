package tragus.settings;

import java.util.List;
import tragus.settings.Parameter.Group;

/** Surround that travels as stereo with side data. */
public final class DownmixParameters {
    private static final Group DOWNMIX = new Group("Downmix");

    public static final Parameter BED_PATH = DOWNMIX.choice(
            "bed_path",
            "Bed Path",
            List.of("discrete", "parametric"),
            "discrete",
            "parametric plays a surround bed as it will sound after 'tragus encode', with about 55 ms of latency.");
    public static final Parameter COMPENSATION = DOWNMIX.choice(
            "compensation",
            "Compensation",
            List.of("ear", "common", "off"),
            "ear",
            "Makes up the energy that a downmix with side data loses: in each ear, by one gain for both, or not at all.");

    static final List<Parameter> ALL = List.of(BED_PATH, COMPENSATION);

    private DownmixParameters() {}
}
