package tragus.settings;

import java.util.List;
import tragus.settings.Parameter.Group;

/** The room's size and the three curves of its late reverb. */
public final class RoomParameters {
    private static final Group ROOM = new Group("Room");

    public static final Parameter DECAY =
            ROOM.log("decay", "Decay", "s", 0.1, 20, 0.3, "The time that the reverb takes to fall 60 dB at 1 kHz.");

    static final List<Parameter> ALL = List.of(DECAY);

    private RoomParameters() {}
}
