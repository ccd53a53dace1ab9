package tragus.graph;

/** One route's share of the room: its early reflections, and its downmix to the late reverb. Built with the route. */
final class RoomSends implements ChainRoom {
    RoomSends(Setup setup, Route route) {}

    @Override
    public int tailFrames() {
        return 0;
    }

    @Override
    public void update() {}

    @Override
    public void process(Buses buses, int from, int to) {}

    @Override
    public void reset() {}

    @Override
    public void retire() {}
}
