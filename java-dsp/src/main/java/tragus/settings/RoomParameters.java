package tragus.settings;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.settings.Parameter.Group;

/** The room's size and the three curves of its late reverb. */
public final class RoomParameters {
    private static final Group ROOM = new Group("Room");
    private static final Group OCTAVES = new Group("Decay by Octave");
    private static final Group TONE = new Group("Reverb Tone");

    public static final Parameter REVERB = ROOM.choice(
            "reverb",
            "Reverb Engine",
            List.of("network", "bands", "captured", "sparse"),
            "network",
            "How the late reverb is made. Every engine follows the same controls.");
    public static final Parameter DECAY =
            ROOM.log("decay", "Decay", "s", 0.1, 20, 0.3, "The time that the reverb takes to fall 60 dB at 1 kHz.");
    public static final Parameter HF_RATIO =
            ROOM.linear("hf_ratio", "HF Ratio", "", 0.1, 1, 0.5, "The decay time at 8 kHz over that at 125 Hz.");
    public static final Parameter DLR = ROOM.linear(
            "dlr",
            "Direct/Late",
            "dB",
            -12,
            36,
            18,
            "How far the direct sound stands over the late reverb, at 1 kHz and 1 m. Early reflections follow it.");
    public static final Parameter WIDTH = size("room_width", "Room Width", 60, 5, "from left to right");
    public static final Parameter DEPTH = size("room_depth", "Room Depth", 100, 6.5, "from front to back");
    public static final Parameter HEIGHT = size("room_height", "Room Height", 40, 3, "from floor to ceiling");

    /** One for each of the {@link Octaves}. */
    public static final List<Parameter> DECAY_FACTORS = IntStream.range(0, Octaves.COUNT)
            .map(Octaves::nominalHz)
            .mapToObj(hz -> OCTAVES.log(
                    "decay_" + hz,
                    "Decay " + hz + " Hz",
                    "",
                    0.25,
                    4,
                    1,
                    "Multiplies the decay time in the octave around " + hz + " Hz."))
            .toList();

    public static final Parameter DLR_SLOPE = TONE.linear(
            "dlr_slope",
            "Direct/Late Slope",
            "dB/decade",
            0,
            12,
            6,
            "How fast the reverb's level falls toward the treble.");
    public static final Parameter DLR_FLOOR = TONE.linear(
            "dlr_floor",
            "Direct/Late Floor",
            "dB",
            -12,
            0,
            0,
            "How far the slope may take Direct/Late down below 1 kHz.");
    public static final Parameter LOW_CUT =
            TONE.log("low_cut", "Low Cut", "Hz", 20, 500, 200, "The reverb's level falls below this frequency.");
    public static final Parameter LOW_CUT_SLOPE = TONE.linear(
            "low_cut_slope", "Low Cut Slope", "dB/decade", 0, 40, 6, "How fast the level falls below Low Cut.");
    public static final Parameter COHERENCE_LOW = TONE.linear(
            "coherence_low", "Coherence Low", "", -1, 1, 0.95, "How alike the ears' reverb is in the deepest bass.");
    public static final Parameter COHERENCE_HIGH = TONE.linear(
            "coherence_high",
            "Coherence High",
            "",
            -1,
            1,
            0.05,
            "How alike the ears' reverb is above the corner: 0 surrounds the head, and 1 is mono.");
    public static final Parameter COHERENCE_CORNER = TONE.log(
            "coherence_corner",
            "Coherence Corner",
            "Hz",
            300,
            1500,
            700,
            "Where the coherence reaches its high value.");

    /** The parameters behind the curves, in the order of {@link RoomCurves#load}. */
    public static final List<Parameter> CURVES = Stream.of(
                    List.of(DECAY, HF_RATIO, DLR, DLR_SLOPE, DLR_FLOOR, LOW_CUT, LOW_CUT_SLOPE),
                    List.of(COHERENCE_LOW, COHERENCE_HIGH, COHERENCE_CORNER),
                    DECAY_FACTORS)
            .flatMap(List::stream)
            .toList();

    static final List<Parameter> ALL = Stream.of(
                    List.of(REVERB, DECAY, HF_RATIO, DLR, WIDTH, DEPTH, HEIGHT),
                    DECAY_FACTORS,
                    List.of(DLR_SLOPE, DLR_FLOOR, LOW_CUT, LOW_CUT_SLOPE),
                    List.of(COHERENCE_LOW, COHERENCE_HIGH, COHERENCE_CORNER))
            .flatMap(List::stream)
            .toList();

    private RoomParameters() {}

    /** The curves that a whole table of values describes. Not for the audio thread. */
    public static RoomCurves curves(float[] allValues) {
        float[] values = new float[CURVES.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = allValues[Parameters.indexOf(CURVES.get(i))];
        }
        return new RoomCurves().load(values);
    }

    private static Parameter size(String id, String name, double maxMetres, double initialMetres, String extent) {
        return ROOM.log(
                id,
                name,
                "m",
                1.5,
                maxMetres,
                initialMetres,
                "The room's size " + extent + ". It places the early reflections and the start of the reverb.");
    }
}
