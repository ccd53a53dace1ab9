package tragus.tracking;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import tragus.dsp.BadInputException;

/** What a family of senders means by its messages. The same address has different signs in different families. */
public enum Convention {
    OFF("Off", 0, "", 1, 1, 1),
    ADM("ADM-OSC", 4001, "/adm/lis/", 1, 1, 1),
    SPARTA("SPARTA", 9000, "/", 1, -1, 1),
    IEM("IEM SceneRotator", 9000, "/SceneRotator/", -1, 1, -1),
    NVSONIC("nvsonic, Bridgehead", 8000, "/", -1, 1, 1),
    OPENTRACK("opentrack", 4242, Message.OPENTRACK, -1, 1, -1);

    private final String title;
    private final int usualPort;
    private final String prefix;
    private final int yawSign;
    private final int pitchSign;
    private final int rollSign;

    Convention(String title, int usualPort, String prefix, int yawSign, int pitchSign, int rollSign) {
        this.title = title;
        this.usualPort = usualPort;
        this.prefix = prefix;
        this.yawSign = yawSign;
        this.pitchSign = pitchSign;
        this.rollSign = rollSign;
    }

    /** The convention with this id, in any letter case; an unknown one is refused. */
    public static Convention named(String id) {
        List<String> ids = Arrays.stream(values()).map(Convention::id).toList();
        int index = ids.indexOf(id.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException(
                    "there is no tracker convention '" + id.strip() + "'; choose from " + String.join(", ", ids));
        }
        return values()[index];
    }

    /** The name in saved settings and on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The name in the editor. */
    public String title() {
        return title;
    }

    public int usualPort() {
        return usualPort;
    }

    /** What all of this convention's addresses start with. */
    String prefix() {
        return prefix;
    }

    /** Turns the sender's yaw (0), pitch (1) or roll (2) into the head's. */
    int sign(int axis) {
        return axis == 0 ? yawSign : axis == 1 ? pitchSign : rollSign;
    }
}
