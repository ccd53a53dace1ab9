package tragus.tracking;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import tragus.dsp.BadInputException;

/**
 * What to listen for, and where.
 *
 * @param network whether other machines may send, and not only this one
 */
public record TrackerSettings(Convention convention, int port, boolean network, Set<Axis> inverted) {
    public static final TrackerSettings OFF = new TrackerSettings(Convention.OFF, 0, false, Set.of());

    private static final int MAX_PORT = 65_535;

    /** One of the head's three angles. */
    public enum Axis {
        YAW,
        PITCH,
        ROLL;

        public static Axis named(String id) {
            for (Axis axis : values()) {
                if (axis.id().equalsIgnoreCase(id.strip())) {
                    return axis;
                }
            }
            throw new BadInputException("there is no axis '" + id.strip() + "'; choose from yaw, pitch, roll");
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public TrackerSettings {
        if (convention != Convention.OFF && (port < 1 || port > MAX_PORT)) {
            throw badPort(Integer.toString(port));
        }
        inverted = Set.copyOf(inverted);
    }

    /**
     * Reads the form that a project saves: a convention, then any of {@code port=N}, {@code network} and
     * {@code invert=AXIS}. Empty text is off.
     */
    public static TrackerSettings parse(String text) {
        if (text.isBlank()) {
            return OFF;
        }
        String[] words = text.strip().split("\\s+", -1);
        Convention convention = Convention.named(words[0]);
        int port = convention.usualPort();
        boolean network = false;
        Set<Axis> inverted = EnumSet.noneOf(Axis.class);
        for (int i = 1; i < words.length; i++) {
            String value = words[i].substring(words[i].indexOf('=') + 1);
            if (words[i].equals("network")) {
                network = true;
            } else if (words[i].startsWith("invert=")) {
                inverted.add(Axis.named(value));
            } else if (!words[i].startsWith("port=")) {
                throw new BadInputException("there is no tracker setting '" + words[i] + "'");
            } else if (value.matches("\\d{1,5}")) {
                port = Integer.parseInt(value);
            } else {
                throw badPort(value);
            }
        }
        return new TrackerSettings(convention, port, network, inverted);
    }

    private static BadInputException badPort(String port) {
        return new BadInputException("the tracker's port cannot be '" + port + "'; it takes 1 to " + MAX_PORT);
    }
}
