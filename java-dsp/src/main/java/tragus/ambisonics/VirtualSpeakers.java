package tragus.ambisonics;

import static tragus.kernel.TileKernels.BINS;

import tragus.geometry.HeadPose;
import tragus.kernel.MixKernels;

/**
 * For each bin of a frame, four virtual speakers and the matrix that decodes the bin to them. Two stand on the waves
 * that were found, and two more complete a tetrahedron; for a horizontal field those two coincide, in a triangle.
 *
 * <p>The results lie in tiles: for each {@code BINS} bins, one array of rows, four adjacent rows to a quantity.
 */
final class VirtualSpeakers {
    static final int COUNT = 4;

    /** The floats in four rows. */
    static final int ROWS = COUNT * BINS;

    // The four AmbiX channels' spectra.
    static final int RE = 0;
    static final int IM = ROWS;

    // The speakers' directions in the room.
    static final int X = 2 * ROWS;
    static final int Y = 3 * ROWS;
    static final int Z = 4 * ROWS;

    /** The power of W, shared among the speakers as their signals' power is. */
    static final int POWER = 5 * ROWS;

    /** The speakers' gains from each AmbiX channel in turn, times the bin's weight. */
    static final int DECODE = 6 * ROWS;

    /** One row: how much the bin counts when matrices are averaged. */
    static final int WEIGHT = 10 * ROWS;

    private static final float LEAST_WEIGHT = 1e-12f;
    private static final float OPPOSITE = 1e-3f;

    private final MixKernels mix = MixKernels.get();
    private final float[][] tiles;
    private final WavePair waves;
    private final float[] axes = new float[9];
    // The last two speakers stand this far behind the centre, seen from the first two, and this far out of their plane.
    // Fixing both keeps the matrix well conditioned for opposite waves.
    private final float back;
    private final float aside;
    private final float asideGain;

    VirtualSpeakers(int tileCount, boolean horizontal) {
        tiles = new float[tileCount][WEIGHT + BINS];
        waves = new WavePair(horizontal);
        back = horizontal ? 1 : (float) Math.sqrt(1 / 3.0);
        aside = (float) Math.sqrt(1 - back * back);
        asideGain = horizontal ? 0 : 0.5f / aside;
    }

    float[] tile(int index) {
        return tiles[index];
    }

    /** Stores the spectrum of one AmbiX channel. */
    void load(int channel, float[] re, float[] im) {
        for (int index = 0; index < tiles.length; index++) {
            System.arraycopy(re, index * BINS, tiles[index], RE + channel * BINS, BINS);
            System.arraycopy(im, index * BINS, tiles[index], IM + channel * BINS, BINS);
        }
    }

    /** Works out the rest of a tile from its spectra. */
    void place(int index) {
        float[] tile = tiles[index];
        for (int i = 0; i < BINS; i++) {
            findWaves(tile, i);
        }
        for (int i = 0; i < BINS; i++) {
            complete(tile, i);
        }
    }

    /** Latches the pose for {@link #turn}, and returns roughly the square of the radians turned since the last. */
    float face(HeadPose pose) {
        float agreement = 0;
        for (int axis = 0; axis < 3; axis++) {
            int x = axis == 0 ? 1 : 0;
            int y = axis == 1 ? 1 : 0;
            int z = axis == 2 ? 1 : 0;
            agreement += aim(axis, pose.forward(x, y, z))
                    + aim(3 + axis, pose.left(x, y, z))
                    + aim(6 + axis, pose.up(x, y, z));
        }
        return Math.max(0, 3 - agreement);
    }

    private float aim(int at, double value) {
        float old = axes[at];
        axes[at] = (float) value;
        return old * axes[at];
    }

    /** Writes a tile's directions as the head sees them: the rows of x, then of y, then of z. */
    void turn(int index, float[] facing) {
        float[] tile = tiles[index];
        for (int axis = 0; axis < 3; axis++) {
            mix.copyRamped(tile, X, facing, axis * ROWS, ROWS, axes[3 * axis], 0);
            mix.addRamped(tile, Y, facing, axis * ROWS, ROWS, axes[3 * axis + 1], 0);
            mix.addRamped(tile, Z, facing, axis * ROWS, ROWS, axes[3 * axis + 2], 0);
        }
    }

    private void findWaves(float[] tile, int i) {
        int w = i + Harmonics.W * BINS;
        int x = i + Harmonics.X * BINS;
        int y = i + Harmonics.Y * BINS;
        int z = i + Harmonics.Z * BINS;
        waves.find(tile[w], tile[x], tile[y], tile[z], tile[IM + w], tile[IM + x], tile[IM + y], tile[IM + z]);
        put(tile, X + i, (float) waves.x1, (float) waves.x2);
        put(tile, Y + i, (float) waves.y1, (float) waves.y2);
        put(tile, Z + i, (float) waves.z1, (float) waves.z2);
    }

    /** Axis a lies between the two waves, b across them, and c is their normal. On these the inverse is simple. */
    private void complete(float[] tile, int i) {
        float ax = tile[X + i] + tile[X + BINS + i];
        float ay = tile[Y + i] + tile[Y + BINS + i];
        float az = tile[Z + i] + tile[Z + BINS + i];
        float bx = tile[X + i] - tile[X + BINS + i];
        float by = tile[Y + i] - tile[Y + BINS + i];
        float bz = tile[Z + i] - tile[Z + BINS + i];
        float along = (float) Math.sqrt(ax * ax + ay * ay + az * az);
        float across = (float) Math.sqrt(bx * bx + by * by + bz * bz);
        float length = along;
        if (along < OPPOSITE) {
            boolean upright = bx * bx + by * by < OPPOSITE;
            ax = upright ? bz : -by;
            ay = upright ? 0 : bx;
            az = upright ? -bx : 0;
            length = (float) Math.sqrt(ax * ax + ay * ay + az * az);
        }
        float aScale = 1 / length;
        float bScale = 1 / across;
        ax *= aScale;
        ay *= aScale;
        az *= aScale;
        bx *= bScale;
        by *= bScale;
        bz *= bScale;
        float cx = ay * bz - az * by;
        float cy = az * bx - ax * bz;
        float cz = ax * by - ay * bx;
        put(tile, X + 2 * BINS + i, aside * cx - back * ax, -aside * cx - back * ax);
        put(tile, Y + 2 * BINS + i, aside * cy - back * ay, -aside * cy - back * ay);
        put(tile, Z + 2 * BINS + i, aside * cz - back * az, -aside * cz - back * az);

        // Close speakers make a large matrix, which must not spread to bins that it does not fit.
        float trust = Math.min(1, across);
        float energy = 0;
        for (int at = i; at < X; at += BINS) {
            energy += tile[at] * tile[at];
        }
        float weight = trust * (float) Math.sqrt(energy) + LEAST_WEIGHT;
        tile[WEIGHT + i] = weight;

        float aGain = 1 / (along + 2 * back);
        decode(tile, i + Harmonics.W * ROWS, weight, back * aGain, 0, along / 2 * aGain, 0);
        decode(tile, i + Harmonics.X * ROWS, weight, ax * aGain, bx * bScale, -ax * aGain, cx * asideGain);
        decode(tile, i + Harmonics.Y * ROWS, weight, ay * aGain, by * bScale, -ay * aGain, cy * asideGain);
        decode(tile, i + Harmonics.Z * ROWS, weight, az * aGain, bz * bScale, -az * aGain, cz * asideGain);
        share(tile, i);
    }

    private static void decode(float[] tile, int at, float weight, float front, float across, float rear, float out) {
        put(tile, DECODE + at, weight * (front + across), weight * (front - across));
        put(tile, DECODE + 2 * BINS + at, weight * (rear + out), weight * (rear - out));
    }

    private static void share(float[] tile, int i) {
        double p0 = power(tile, i, 0);
        double p1 = power(tile, i, 1);
        double p2 = power(tile, i, 2);
        double p3 = power(tile, i, 3);
        double omni = tile[RE + i] * tile[RE + i] + tile[IM + i] * tile[IM + i];
        double scale = omni / (p0 + p1 + p2 + p3 + Double.MIN_NORMAL);
        put(tile, POWER + i, (float) (p0 * scale), (float) (p1 * scale));
        put(tile, POWER + 2 * BINS + i, (float) (p2 * scale), (float) (p3 * scale));
    }

    private static double power(float[] tile, int i, int speaker) {
        double re = signal(tile, DECODE + speaker * BINS + i, RE + i);
        double im = signal(tile, DECODE + speaker * BINS + i, IM + i);
        return re * re + im * im;
    }

    private static float signal(float[] tile, int gainsAt, int at) {
        return tile[gainsAt] * tile[at]
                + tile[gainsAt + ROWS] * tile[at + BINS]
                + tile[gainsAt + 2 * ROWS] * tile[at + 2 * BINS]
                + tile[gainsAt + 3 * ROWS] * tile[at + 3 * BINS];
    }

    private static void put(float[] tile, int at, float first, float second) {
        tile[at] = first;
        tile[at + BINS] = second;
    }
}
