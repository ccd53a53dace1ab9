package tragus.graph;

/** The late reverb, which all routes share and which outlives them. */
final class RoomStage {
    /** The rows of {@link Buses#late}. */
    static final int SENDS = 2;

    /** Called while the worker is offline, so that an order is ready as soon as it is asked for. */
    RoomStage(Rig rig) {}

    /** How long it may sound after its sends have stopped, at the settings last set. Read on any thread. */
    double tailSeconds() {
        return 0;
    }

    void update() {}

    /** Adds the reverb of {@code buses.late()} to {@code buses.ears()}. */
    void process(Buses buses, int from, int to) {}

    void reset() {}
}
