package tragus.geometry;

/** What a channel of a bed is for. Where it stands depends on the {@link Layout}. */
public enum Speaker {
    LEFT,
    RIGHT,
    CENTRE,
    LFE,
    REAR_LEFT,
    REAR_RIGHT,
    SIDE_LEFT,
    SIDE_RIGHT,
    TOP_FRONT_LEFT,
    TOP_FRONT_RIGHT,
    TOP_REAR_LEFT,
    TOP_REAR_RIGHT,
    TOP_SIDE_LEFT,
    TOP_SIDE_RIGHT,
    WIDE_LEFT,
    WIDE_RIGHT,
    // No layout has these, but a file's mask or a host may name them.
    CENTRE_LEFT,
    CENTRE_RIGHT,
    REAR_CENTRE,
    TOP_CENTRE,
    TOP_FRONT_CENTRE,
    TOP_REAR_CENTRE
}
