package tragus.graph;

import tragus.hrtf.Reflections;

/** What a route's sends excite: the room that the settings describe, or a measured one, and never both. */
interface ChainRoom {
    static ChainRoom of(Setup setup, Route route) {
        Reflections measured = route.binaural() ? setup.reflections() : null;
        return measured == null ? new RoomSends(setup, route) : new MeasuredRoom(setup, route, measured);
    }

    /** How long it may sound after the route's sends have stopped. Read on any thread. */
    int tailFrames();

    /** Starts a block, after the route has. */
    void update();

    /** Adds to {@code buses.ears()} and {@code buses.late()}, after the route has filled its sends. */
    void process(Buses buses, int from, int to);

    void reset();

    /** Cancels its orders. Called once, on any thread, the audio thread included. */
    void retire();
}
