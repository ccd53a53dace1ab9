package tragus.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import tragus.geometry.Layout;
import tragus.settings.Parameter.Group;

/** The input, the head and the levels. */
public final class MixParameters {
    private static final Group INPUTS = new Group("Input");
    private static final Group HEAD = new Group("Head");
    private static final Group LEVELS = new Group("Levels");

    public static final Parameter INPUT = INPUTS.choice(
            "input",
            "Input",
            inputs(),
            "auto",
            "What the input channels carry; auto goes by their labels or their number.");
    public static final Parameter ORDER = INPUTS.choice(
            "order",
            "Channel Order",
            List.of("auto", "wav", "itu", "film"),
            "auto",
            "The order of a bed's channels; auto goes by their labels, and is wav where there are none.");
    public static final Parameter DISTANCE =
            INPUTS.log("distance", "Distance", "m", 0.5, 10, 1.5, "How far away a bed's loudspeakers stand.");
    public static final Parameter DISTANCE_LAW = INPUTS.linear(
            "distance_law",
            "Distance Law",
            "",
            0,
            1,
            0,
            "Direct sound falls as distance to this power: 0 keeps its level, and 1 is a free field.");

    public static final Parameter YAW = HEAD.angle("yaw", "Yaw", 0, "Turns the head; positive is to the left.");
    public static final Parameter PITCH =
            HEAD.linear("pitch", "Pitch", "deg", -90, 90, 0, "Nods the head; positive is nose up.");
    public static final Parameter ROLL = HEAD.angle("roll", "Roll", 0, "Tilts the head; positive is right ear down.");
    public static final Parameter ITD_SCALE = HEAD.linear(
            "itd_scale", "ITD Scale", "", 0.5, 1.5, 1, "Scales the delay between the ears to the listener's head.");
    public static final Parameter HRTF_EQ = HEAD.choice(
            "hrtf_eq",
            "HRTF EQ",
            List.of("diffuse", "off"),
            "diffuse",
            "diffuse makes the average direction flat down to the bass; off keeps the colour of the measurement.");

    public static final Parameter DIRECT = LEVELS.level("direct", "Direct", 0, "The level of the direct sound.");
    public static final Parameter EARLY = LEVELS.level("early", "Early", 0, "The level of the early reflections.");
    public static final Parameter LATE = LEVELS.level("late", "Late", 0, "The level of the late reverb.");
    public static final Parameter LFE =
            LEVELS.level("lfe", "LFE", -3, "The level of the LFE channel in each ear; it skips the room.");
    public static final Parameter GAIN = LEVELS.level("gain", "Output", 0, "The level of the output.");

    static final List<Parameter> ALL = List.of(
            INPUT, ORDER, DISTANCE, DISTANCE_LAW, YAW, PITCH, ROLL, ITD_SCALE, HRTF_EQ, DIRECT, EARLY, LATE, LFE, GAIN);

    private MixParameters() {}

    private static List<String> inputs() {
        return Stream.of(
                        Stream.of("auto"),
                        Arrays.stream(Layout.values()).map(Layout::id),
                        Stream.of("objects", "ambix", "n3d", "fuma"))
                .flatMap(names -> names)
                .toList();
    }
}
