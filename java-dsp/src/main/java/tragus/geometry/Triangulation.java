package tragus.geometry;

import com.github.quickhull3d.QuickHull3D;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The sphere cut into triangles between given directions. Immutable; look-ups allocate nothing. */
public final class Triangulation {
    private static final double ON_EDGE = -1e-9;

    private final int directions;
    // Three entries to a triangle.
    private final int[] corners;
    private final int[] neighbours;
    // For each corner, the vector whose product with a direction is that corner's weight.
    private final double[] duals;
    private final double[] shares;

    /** A triangle and the weights of its corners. Keep one for each moving thing: a search starts where the last ended. */
    public static final class Location {
        private final int[] corners = new int[3];
        private final float[] weights = new float[3];
        private int triangle;

        /** The index, among the directions, of corner 0, 1 or 2. */
        public int corner(int which) {
            return corners[which];
        }

        /** The three weights sum to 1, and weight the corners to a vector that points the way that was asked. */
        public float weight(int which) {
            return weights[which];
        }
    }

    /** The directions must be distinct, and no hemisphere may be empty of them. */
    public Triangulation(List<Direction> points) {
        directions = points.size();
        corners = hull(points);
        neighbours = neighbours();
        duals = new double[3 * corners.length];
        shares = new double[directions];
        for (int at = 0; at < corners.length; at++) {
            Direction a = points.get(corners[at]);
            Direction b = points.get(corners[next(at)]);
            Direction c = points.get(corners[next(next(at))]);
            double x = b.y() * c.z() - b.z() * c.y();
            double y = b.z() * c.x() - b.x() * c.z();
            double z = b.x() * c.y() - b.y() * c.x();
            double volume = a.x() * x + a.y() * y + a.z() * z;
            duals[3 * at] = x / volume;
            duals[3 * at + 1] = y / volume;
            duals[3 * at + 2] = z / volume;
            double solidAngle = 2 * Math.atan2(volume, 1 + a.dot(b) + b.dot(c) + c.dot(a));
            shares[corners[at]] += solidAngle / (3 * 4 * Math.PI);
        }
    }

    /** The part of the sphere that a direction stands for; the shares sum to 1. */
    public double share(int direction) {
        return shares[direction];
    }

    /** Finds the triangle that a vector of any length but zero points through. */
    public void locate(double x, double y, double z, Location found) {
        int triangles = corners.length / 3;
        int at = 3 * (found.triangle < triangles ? found.triangle : 0);
        // Each step crosses the edge that the target lies furthest beyond. On a convex hull that cannot go in circles.
        for (int steps = triangles; ; steps--) {
            double a = weight(at, x, y, z);
            double b = weight(at + 1, x, y, z);
            double c = weight(at + 2, x, y, z);
            int least = a <= b && a <= c ? 0 : b <= c ? 1 : 2;
            if ((least == 0 ? a : least == 1 ? b : c) < ON_EDGE && steps > 0) {
                at = 3 * neighbours[at + least];
                continue;
            }
            double scale = 1 / (a + b + c);
            found.triangle = at / 3;
            found.weights[0] = (float) (a * scale);
            found.weights[1] = (float) (b * scale);
            found.weights[2] = (float) (c * scale);
            found.corners[0] = corners[at];
            found.corners[1] = corners[at + 1];
            found.corners[2] = corners[at + 2];
            return;
        }
    }

    private double weight(int at, double x, double y, double z) {
        return duals[3 * at] * x + duals[3 * at + 1] * y + duals[3 * at + 2] * z;
    }

    private static int[] hull(List<Direction> points) {
        double[] coordinates = new double[3 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            coordinates[3 * i] = points.get(i).x();
            coordinates[3 * i + 1] = points.get(i).y();
            coordinates[3 * i + 2] = points.get(i).z();
        }
        QuickHull3D hull = new QuickHull3D(coordinates);
        hull.triangulate();
        int[][] faces = hull.getFaces(QuickHull3D.POINT_RELATIVE);
        int[] corners = new int[3 * faces.length];
        for (int face = 0; face < faces.length; face++) {
            System.arraycopy(faces[face], 0, corners, 3 * face, 3);
        }
        return corners;
    }

    // The triangle across the edge that faces each corner. It runs along that edge the other way.
    private int[] neighbours() {
        Map<Long, Integer> triangleByEdge = new HashMap<>();
        for (int at = 0; at < corners.length; at++) {
            triangleByEdge.put(edge(at, next(at)), at / 3);
        }
        int[] across = new int[corners.length];
        for (int at = 0; at < corners.length; at++) {
            across[at] = triangleByEdge.getOrDefault(edge(next(next(at)), next(at)), at / 3);
        }
        return across;
    }

    private long edge(int from, int to) {
        return (long) corners[from] * directions + corners[to];
    }

    private static int next(int at) {
        return at % 3 == 2 ? at - 2 : at + 1;
    }
}
