package tragus.ambisonics;

/**
 * Finds the directions of the two plane waves that make up one bin of B-format.
 *
 * <p>A plane wave from the unit direction u is (1, u), which has no length under the product
 * {@code <p, q> = -pw qw + px qx + py qy + pz qz}. The waves are therefore the two mixtures of the bin's real and
 * imaginary parts that have no length: the roots of a quadratic.
 */
final class WavePair {
    /** Below this share of the bin's energy, a second wave is rounding or noise. */
    private static final double LEAST_SECOND_WAVE = 1e-4;

    private static final double COSINE_OF_EQUAL = Math.cos(Math.toRadians(10));

    double x1;
    double y1;
    double z1;
    double x2;
    double y2;
    double z2;

    // The cosine and sine of the angle between the corners of a regular tetrahedron, or triangle.
    private final double cornerCos;
    private final double cornerSin;
    private final boolean horizontal;

    WavePair(boolean horizontal) {
        this.horizontal = horizontal;
        cornerCos = horizontal ? -1 / 2.0 : -1 / 3.0;
        cornerSin = Math.sqrt(1 - cornerCos * cornerCos);
    }

    /** Always gives two unit vectors at least 10° apart; for a lone wave, the second is a corner of a regular figure. */
    void find(double rw, double rx, double ry, double rz, double iw, double ix, double iy, double iz) {
        double rr = rx * rx + ry * ry + rz * rz;
        double ii = ix * ix + iy * iy + iz * iz;
        double ri = rx * ix + ry * iy + rz * iz;
        double a = ri - rw * iw;
        double b = rr - rw * rw;
        double c = ii - iw * iw;
        double discriminant = a * a - b * c;
        double least = LEAST_SECOND_WAVE * (rr + ii + rw * rw + iw * iw);
        if (discriminant > least * least) {
            double q = -(a + Math.copySign(Math.sqrt(discriminant), a));
            double first = 1 / (q * rw + b * iw);
            double second = 1 / (c * rw + q * iw);
            mix(q * first, b * first, c * second, q * second, rx, ry, rz, ix, iy, iz);
            if (x1 * x2 + y1 * y2 + z1 * z2 < COSINE_OF_EQUAL) {
                return;
            }
        } else if (discriminant < -least * least && rr * ii - ri * ri > least * least) {
            // No two waves fit. Take the axes of the ellipse that (x, y, z) traces, each signed by its share of w.
            double half = (rr - ii) / 2;
            double radius = Math.sqrt(half * half + ri * ri);
            double cos = half >= 0 ? half + radius + least * 1e-9 : ri;
            double sin = half >= 0 ? ri : radius - half;
            double norm = cos * cos + sin * sin;
            double mean = (rr + ii) / 2;
            double major = Math.copySign(1 / Math.sqrt(norm * (mean + radius)), cos * rw + sin * iw);
            double minor = Math.copySign(1 / Math.sqrt(norm * (mean - radius)), cos * iw - sin * rw);
            mix(cos * major, sin * major, -sin * minor, cos * minor, rx, ry, rz, ix, iy, iz);
            return;
        }
        alone(rw * rx + iw * ix, rw * ry + iw * iy, rw * rz + iw * iz);
    }

    private void mix(
            double r1,
            double i1,
            double r2,
            double i2,
            double rx,
            double ry,
            double rz,
            double ix,
            double iy,
            double iz) {
        x1 = r1 * rx + i1 * ix;
        y1 = r1 * ry + i1 * iy;
        z1 = r1 * rz + i1 * iz;
        x2 = r2 * rx + i2 * ix;
        y2 = r2 * ry + i2 * iy;
        z2 = r2 * rz + i2 * iz;
    }

    /** One wave, along the intensity, or from the front where there is none. */
    private void alone(double x, double y, double z) {
        double length = Math.sqrt(x * x + y * y + z * z);
        double scale = length > 0 ? 1 / length : 0;
        x1 = length > 0 ? x * scale : 1;
        y1 = y * scale;
        z1 = z * scale;
        double level = Math.sqrt(x1 * x1 + y1 * y1);
        double aheadX = level > 0 ? x1 / level : 1;
        double aheadY = level > 0 ? y1 / level : 0;
        // The second corner lies over the top, which keeps left and right alike; in the plane it lies to the side.
        x2 = cornerCos * x1 - cornerSin * (horizontal ? aheadY : aheadX * z1);
        y2 = cornerCos * y1 - cornerSin * (horizontal ? -aheadX : aheadY * z1);
        z2 = horizontal ? 0 : cornerCos * z1 + cornerSin * level;
    }
}
