package tragus.room;

/** The directions that all reflections share: a ring of six at ear height, then straight up and straight down. */
final class ReflectionPanner {
    static final int DIRECTIONS = 8;

    private static final int RING = 6;
    private static final int UP = RING;
    private static final int DOWN = RING + 1;
    private static final double ROOT_THIRD = Math.sqrt(1.0 / 3);

    private ReflectionPanner() {}

    /** The left half of the ring goes from front to back, and then the right half does. */
    static double azimuthDeg(int direction) {
        return direction >= RING ? 0 : (30 + 60 * (direction % 3)) * (direction < 3 ? 1 : -1);
    }

    static double elevationDeg(int direction) {
        return direction == UP ? 90 : direction == DOWN ? -90 : 0;
    }

    /** Adds a tap that arrives along a vector to the three directions around it, among the sums from {@code first}. */
    static void add(Taps taps, int first, int tap, double gain, double x, double y, double z) {
        int side = y >= 0 ? 0 : 3;
        double along = Math.abs(x) * ROOT_THIRD;
        double across = Math.abs(y);
        // The vector's parts along the nearest diagonal, and along its neighbour: the side, or the other diagonal.
        boolean toSide = across > along;
        int diagonal = side + (x >= 0 ? 0 : 2);
        int neighbour = toSide ? side + 1 : (diagonal + 3) % RING;
        double ofDiagonal = toSide ? 2 * along : along + across;
        double ofNeighbour = Math.abs(along - across);
        // Squaring favours the nearest direction, since one echo from several combs; the ring counts for more, since
        // the poles say nothing of left and right.
        double a = ofDiagonal * ofDiagonal;
        double b = ofNeighbour * ofNeighbour;
        double c = z * z / 3;
        // The parts add in amplitude in the bass and in energy in the treble; this lies halfway.
        double scale = gain / Math.sqrt((a + b + c) * Math.sqrt(a * a + b * b + c * c));
        addAudible(taps, first + diagonal, tap, a * scale, gain);
        addAudible(taps, first + neighbour, tap, b * scale, gain);
        addAudible(taps, first + (z > 0 ? UP : DOWN), tap, c * scale, gain);
    }

    private static void addAudible(Taps taps, int sum, int tap, double part, double whole) {
        if (part > 0.02 * whole) {
            taps.add(sum, tap, part);
        }
    }
}
