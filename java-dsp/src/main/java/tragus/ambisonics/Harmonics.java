package tragus.ambisonics;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tragus.geometry.Direction;

/** Real spherical harmonics to the third order, as AmbiX has them: ACN order, SN3D scale, no Condon-Shortley sign. */
public final class Harmonics implements Panner {
    public static final int MAX_ORDER = 3;
    public static final int MAX_CHANNELS = 16;

    static final int W = 0;
    static final int Y = 1;
    static final int Z = 2;
    static final int X = 3;

    private static final double ROOT_3 = Math.sqrt(3);
    private static final double ROOT_15 = Math.sqrt(15);
    private static final double ROOT_3_8 = Math.sqrt(3 / 8.0);
    private static final double ROOT_5_8 = Math.sqrt(5 / 8.0);

    static int channels(int order) {
        return (order + 1) * (order + 1);
    }

    static int orderOf(int channel) {
        return (int) Math.sqrt(channel);
    }

    /** An even number of directions that cover the sphere almost evenly, and left and right exactly alike. */
    static List<Direction> evenDirections(int count) {
        return IntStream.range(0, count / 2)
                .mapToObj(index -> Direction.spread(index, count / 2))
                .flatMap(direction -> Stream.of(direction, direction.mirrored()))
                .toList();
    }

    static float[] of(Direction direction) {
        float[] gains = new float[MAX_CHANNELS];
        encode(direction.x(), direction.y(), direction.z(), gains);
        return gains;
    }

    static void encode(double x, double y, double z, float[] gains) {
        double xx = x * x;
        double yy = y * y;
        double zz = z * z;
        gains[W] = 1;
        gains[Y] = (float) y;
        gains[Z] = (float) z;
        gains[X] = (float) x;
        gains[4] = (float) (ROOT_3 * x * y);
        gains[5] = (float) (ROOT_3 * y * z);
        gains[6] = (float) (1.5 * zz - 0.5);
        gains[7] = (float) (ROOT_3 * x * z);
        gains[8] = (float) (ROOT_3 / 2 * (xx - yy));
        gains[9] = (float) (ROOT_5_8 * y * (3 * xx - yy));
        gains[10] = (float) (ROOT_15 * x * y * z);
        gains[11] = (float) (ROOT_3_8 * y * (5 * zz - 1));
        gains[12] = (float) (z * (2.5 * zz - 1.5));
        gains[13] = (float) (ROOT_3_8 * x * (5 * zz - 1));
        gains[14] = (float) (ROOT_15 / 2 * z * (xx - yy));
        gains[15] = (float) (ROOT_5_8 * x * (xx - 3 * yy));
    }

    @Override
    public int outputs() {
        return MAX_CHANNELS;
    }

    @Override
    public void pan(double x, double y, double z, float[] gains) {
        encode(x, y, z, gains);
    }

    /** In SN3D the squares within each order sum to 1. */
    @Override
    public int groupOf(int output) {
        return output <= X ? EXACT : orderOf(output) - 2;
    }
}
