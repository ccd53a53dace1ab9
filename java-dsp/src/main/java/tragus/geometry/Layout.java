package tragus.geometry;

import java.util.Arrays;
import java.util.Optional;

/** A bed's loudspeakers and where they stand, after ITU-R BS.2051. A single surround pair counts as the side pair. */
public enum Layout {
    MONO("mono", 1, false, 0),
    STEREO("stereo", 2, false, 0),
    QUAD("quad", 4, false, 0),
    SURROUND_5_1("5.1", 5, true, 0),
    SURROUND_7_1("7.1", 7, true, 0),
    SURROUND_5_1_2("5.1.2", 5, true, 2),
    SURROUND_5_1_4("5.1.4", 5, true, 4),
    SURROUND_7_1_2("7.1.2", 7, true, 2),
    SURROUND_7_1_4("7.1.4", 7, true, 4),
    SURROUND_9_1_6("9.1.6", 9, true, 6);

    private static final double TOP_ELEVATION_DEG = 30;

    private final String id;
    private final int earLevel;
    private final boolean lfe;
    private final int tops;

    Layout(String id, int earLevel, boolean lfe, int tops) {
        this.id = id;
        this.earLevel = earLevel;
        this.lfe = lfe;
        this.tops = tops;
    }

    public static Optional<Layout> named(String id) {
        return Arrays.stream(values()).filter(layout -> layout.id.equals(id)).findFirst();
    }

    /** The name that users know, such as {@code 7.1.4}. */
    public String id() {
        return id;
    }

    public int channels() {
        return earLevel + (lfe ? 1 : 0) + tops;
    }

    public boolean has(Speaker speaker) {
        return switch (speaker) {
            case LEFT, RIGHT -> earLevel >= 2;
            case CENTRE -> earLevel % 2 == 1;
            case LFE -> lfe;
            case SIDE_LEFT, SIDE_RIGHT -> earLevel >= 4;
            case REAR_LEFT, REAR_RIGHT -> earLevel >= 7;
            case WIDE_LEFT, WIDE_RIGHT -> earLevel >= 9;
            case TOP_FRONT_LEFT, TOP_FRONT_RIGHT, TOP_REAR_LEFT, TOP_REAR_RIGHT -> tops >= 4;
            case TOP_SIDE_LEFT, TOP_SIDE_RIGHT -> tops == 2 || tops == 6;
            default -> false;
        };
    }

    /** Where {@code speaker} stands. The LFE channel has no place, and is given the front. */
    public Direction direction(Speaker speaker) {
        return switch (speaker) {
            case CENTRE, LFE -> Direction.FRONT;
            case LEFT -> Direction.ofDegrees(this == QUAD ? 45 : 30, 0);
            case WIDE_LEFT -> Direction.ofDegrees(60, 0);
            case SIDE_LEFT -> Direction.ofDegrees(this == QUAD ? 135 : earLevel == 5 ? 110 : 90, 0);
            case REAR_LEFT -> Direction.ofDegrees(135, 0);
            case TOP_FRONT_LEFT -> Direction.ofDegrees(earLevel == 5 ? 30 : 45, TOP_ELEVATION_DEG);
            case TOP_SIDE_LEFT -> Direction.ofDegrees(90, TOP_ELEVATION_DEG);
            case TOP_REAR_LEFT -> Direction.ofDegrees(earLevel == 5 ? 110 : 135, TOP_ELEVATION_DEG);
            case CENTRE_LEFT -> Direction.ofDegrees(15, 0);
            case REAR_CENTRE -> Direction.ofDegrees(180, 0);
            case TOP_CENTRE -> Direction.ofDegrees(0, 90);
            case TOP_FRONT_CENTRE -> Direction.ofDegrees(0, TOP_ELEVATION_DEG);
            case TOP_REAR_CENTRE -> Direction.ofDegrees(180, TOP_ELEVATION_DEG);
            // Each right speaker follows its left partner in the enum.
            default -> direction(Speaker.values()[speaker.ordinal() - 1]).mirrored();
        };
    }
}
