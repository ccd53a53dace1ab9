package tragus.io;

import java.util.List;

/** A parametric equaliser: a gain, and second-order sections as Bristow-Johnson's Audio EQ Cookbook defines them. */
public record Equalizer(Channel left, Channel right) {
    /** What one ear gets. */
    public record Channel(double preampDb, List<Filter> filters) {}

    /**
     * One section.
     *
     * @param hz the centre; for a shelf, where it has half its gain
     * @param gainDb 0 for the shapes that have none
     */
    public record Filter(Shape shape, double hz, double gainDb, double q) {}

    /** The kinds of section. The band-pass has unity gain at its centre. */
    public enum Shape {
        PEAK,
        LOW_SHELF,
        HIGH_SHELF,
        LOW_PASS,
        HIGH_PASS,
        BAND_PASS,
        NOTCH,
        ALL_PASS
    }
}
