package tragus.room;

import static tragus.dsp.Timing.SPEED_OF_SOUND_METRES_PER_SECOND;

import tragus.geometry.Source;

/** A rectangular room around the listener's seat. Axis 0 points forward, 1 left and 2 up. Mutable, for the audio thread. */
public final class Shoebox {
    /** The seat's distance from the front wall, as a share of the depth. */
    public static final double SEAT_FROM_FRONT = 0.54;

    /** The seat's distance from the left wall, as a share of the width: off centre, so that no two echoes coincide. */
    public static final double SEAT_FROM_LEFT = 0.48;

    /** The latest hand-over from early to late sound, counted from when the sound leaves its source. */
    static final double LATEST_HAND_OVER_SECONDS = 0.07;

    // No engine starts sooner for a source a metre away.
    private static final double SOONEST_HAND_OVER_SECONDS = 0.019;
    private static final double THIRD_ORDER_FADE_SECONDS = 0.003;
    private static final double EAR_HEIGHT_METRES = 1.2;
    private static final double MOST_EAR_SHARE_OF_HEIGHT = 0.45;
    private static final double NEAREST_SHARE_OF_WAY_TO_WALL = 0.85;
    private static final int PATHS_TO_SECOND_ORDER = 25;

    private final double[] sizes = new double[3];
    private final double[] ahead = new double[3];
    private double handOverSeconds;
    private double gapSeconds;
    private int revision;

    public Shoebox setMetres(double width, double depth, double height) {
        if (depth != sizes[0] || width != sizes[1] || height != sizes[2]) {
            sizes[0] = depth;
            sizes[1] = width;
            sizes[2] = height;
            ahead[0] = SEAT_FROM_FRONT * depth;
            ahead[1] = SEAT_FROM_LEFT * width;
            ahead[2] = height - Math.min(EAR_HEIGHT_METRES, MOST_EAR_SHARE_OF_HEIGHT * height);
            // Each image fills a room's volume, so the early ones fill a ball; in a flat room the third order is
            // sooner.
            double ballMetres = Math.cbrt(PATHS_TO_SECOND_ORDER * cubicMetres() * 3 / (4 * Math.PI));
            double metres = ballMetres;
            for (int axis = 0; axis < 3; axis++) {
                metres = Math.min(metres, Math.min(image(axis, 0, 3), -image(axis, 0, -3)));
            }
            double seconds = Math.min(LATEST_HAND_OVER_SECONDS, metres / SPEED_OF_SOUND_METRES_PER_SECOND);
            handOverSeconds = Math.max(SOONEST_HAND_OVER_SECONDS, seconds);
            gapSeconds = handOverSeconds - seconds;
            revision++;
        }
        return this;
    }

    /** When the late reverb takes over from the images, counted from when the sound leaves its source. */
    public double handOverSeconds() {
        return handOverSeconds;
    }

    /** Whether the second order runs out before any late reverb can start, as it does in a booth. */
    boolean needsThirdOrder() {
        return gapSeconds > 0;
    }

    /** The gain of a third-order image that arrives at this time: it plays only in that gap. */
    double thirdOrderGain(double seconds) {
        return FadingTaps.eased(gapSeconds / THIRD_ORDER_FADE_SECONDS)
                * FadingTaps.eased((handOverSeconds - seconds) / THIRD_ORDER_FADE_SECONDS + 0.5);
    }

    /** Changes whenever the size does. */
    int revision() {
        return revision;
    }

    double cubicMetres() {
        return sizes[0] * sizes[1] * sizes[2];
    }

    /** A source's distance, or less, so that one beyond a wall reflects as if it stood just inside that wall. */
    double distanceInside(Source source) {
        double toWall = Math.min(toWall(0, source.x()), Math.min(toWall(1, source.y()), toWall(2, source.z())));
        return Math.min(source.distanceMetres(), NEAREST_SHARE_OF_WAY_TO_WALL * toWall);
    }

    /** Where a place appears after {@code |bounces|} reflections along an axis; the sign says on which side. */
    double image(int axis, double metres, int bounces) {
        return bounces % 2 == 0
                ? metres + bounces * sizes[axis]
                : 2 * ahead[axis] - metres + (bounces - 1) * sizes[axis];
    }

    private double toWall(int axis, double part) {
        return (part > 0 ? ahead[axis] : sizes[axis] - ahead[axis]) / Math.abs(part);
    }
}
