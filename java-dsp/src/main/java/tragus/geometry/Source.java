package tragus.geometry;

/** A point source in the room, with one control block of its signal. Owned by the audio thread. */
public final class Source {
    /** The most sources that any renderer takes. */
    public static final int MAX_COUNT = 64;

    private final float[] block;
    private double x = 1;
    private double y;
    private double z;
    private double distanceMetres = 1;
    private int revision;

    public Source(int blockFrames) {
        block = new float[blockFrames];
    }

    /** The signal as it leaves the source: after the source's own gain, before any law of distance. */
    public float[] block() {
        return block;
    }

    /** Moves the source, as seen from the listener's seat with the head straight. */
    public void place(double azimuthDeg, double elevationDeg, double distanceMetres) {
        double azimuth = Math.toRadians(azimuthDeg);
        double elevation = Math.toRadians(elevationDeg);
        double level = Math.cos(elevation);
        this.x = level * Math.cos(azimuth);
        this.y = level * Math.sin(azimuth);
        this.z = Math.sin(elevation);
        this.distanceMetres = distanceMetres;
        revision++;
    }

    /** Moves the source toward or away from the listener. */
    public void moveTo(double distanceMetres) {
        if (distanceMetres != this.distanceMetres) {
            this.distanceMetres = distanceMetres;
            revision++;
        }
    }

    /** Differs from its last value whenever the source has been placed since. */
    public int revision() {
        return revision;
    }

    /** The forward part of the unit vector toward the source. */
    public double x() {
        return x;
    }

    /** The leftward part of the unit vector toward the source. */
    public double y() {
        return y;
    }

    /** The upward part of the unit vector toward the source. */
    public double z() {
        return z;
    }

    public double distanceMetres() {
        return distanceMetres;
    }
}
