package tragus.graph;

import tragus.geometry.Source;

/** Turns input channels into point sources in the room. */
interface Sources {
    static Sources of(Setup setup) {
        InputFormat format = setup.format();
        return format.layout().isPresent()
                ? new BedSources(setup, format)
                : new ObjectSources(setup, format.channels());
    }

    /** Always the same objects. */
    Source[] all();

    /** Places the sources for this block. */
    void update();

    /** Fills the sources' blocks, and adds to both ears in {@code out} whatever has no place. */
    void process(float[][] in, float[][] out, int from, int to);

    void reset();
}
