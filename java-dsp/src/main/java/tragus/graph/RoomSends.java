package tragus.graph;

/** One route's share of the room: its early reflections, and its downmix to the late reverb. Built with the route. */
final class RoomSends {
    RoomSends(Setup setup, Route route) {}

    /** How long it may sound after the route's sends have stopped. Read on any thread. */
    int tailFrames() {
        return 0;
    }

    /** Starts a block, after the route has. */
    void update() {}

    /** Adds to {@code buses.ears()} and {@code buses.late()}, after the route has filled its sends. */
    void process(Buses buses, int from, int to) {}

    void reset() {}

    /** Cancels its orders. Called once, on any thread, the audio thread included. */
    void retire() {}
}
