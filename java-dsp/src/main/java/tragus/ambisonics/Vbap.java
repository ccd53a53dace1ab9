package tragus.ambisonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Direction;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;
import tragus.geometry.Triangulation;
import tragus.geometry.Triangulation.Location;

/**
 * Vector-base amplitude panning to a bed, in WAVE order, at constant power. On the horizon it pans between pairs. The
 * LFE channel gets nothing.
 */
public final class Vbap implements Panner {
    private static final double LOWEST_TOP = 0.1;
    private static final double IMAGINARY_SURROUND_DEG = 110;
    // Searches start from where the last one in the same cell of a coarse grid ended.
    private static final int CELLS = 8;

    private final Layout layout;
    private final List<Speaker> speakers;
    private final int[] mirrors;
    private final boolean hasTops;
    // For each corner of the triangulation, real or imaginary: the outputs that it plays through, at equal gains.
    private final int[][] feeds;
    private final float[] feedGains;
    private final Triangulation triangulation;
    private final Location[] locations = new Location[CELLS * CELLS * CELLS];

    public Vbap(Layout layout) {
        this.layout = layout;
        speakers = ChannelOrder.WAV.of(layout);
        List<Direction> corners = new ArrayList<>();
        List<int[]> cornerFeeds = new ArrayList<>();
        mirrors = new int[speakers.size()];
        for (int output : outputsWhere(direction -> true)) {
            Direction place = layout.direction(speakers.get(output));
            corners.add(place);
            cornerFeeds.add(new int[] {output});
            mirrors[output] = outputsWhere(direction -> direction.dot(place.mirrored()) > 0.999)[0];
        }
        // Imaginary loudspeakers close the gaps in the sphere.
        int[] earLevel = outputsWhere(direction -> direction.z() < LOWEST_TOP);
        int[] tops = outputsWhere(direction -> direction.z() >= LOWEST_TOP);
        hasTops = tops.length > 0;
        corners.addAll(List.of(new Direction(0, 0, -1), new Direction(0, 0, 1)));
        cornerFeeds.addAll(List.of(earLevel, hasTops ? tops : earLevel));
        if (!layout.has(Speaker.SIDE_LEFT)) {
            Direction surround = Direction.ofDegrees(IMAGINARY_SURROUND_DEG, 0);
            corners.addAll(List.of(surround, surround.mirrored()));
            cornerFeeds.addAll(List.of(new int[] {0}, new int[] {mirrors[0]}));
        }
        feeds = cornerFeeds.toArray(int[][]::new);
        feedGains = new float[feeds.length];
        for (int corner = 0; corner < feeds.length; corner++) {
            feedGains[corner] = (float) (1 / Math.sqrt(feeds[corner].length));
        }
        triangulation = new Triangulation(corners);
        Arrays.setAll(locations, cell -> new Location());
    }

    private int[] outputsWhere(Predicate<Direction> test) {
        return speakers.stream()
                .filter(speaker -> speaker != Speaker.LFE && test.test(layout.direction(speaker)))
                .mapToInt(speakers::indexOf)
                .toArray();
    }

    @Override
    public int outputs() {
        return mirrors.length;
    }

    @Override
    public void pan(double x, double y, double z, float[] gains) {
        Arrays.fill(gains, 0);
        add(x, y, z, false, gains);
        // Four loudspeakers in a plane are cut along either diagonal. Adding the mirror image makes the sides alike.
        if (hasTops) {
            add(x, -y, z, true, gains);
        }
        float power = 0;
        for (float gain : gains) {
            power += gain * gain;
        }
        float scale = 1 / (float) Math.sqrt(power);
        for (int output = 0; output < gains.length; output++) {
            gains[output] *= scale;
        }
    }

    private void add(double x, double y, double z, boolean mirrored, float[] gains) {
        Location location = locations[(cell(x) * CELLS + cell(y)) * CELLS + cell(z)];
        triangulation.locate(x, y, z, location);
        for (int which = 0; which < 3; which++) {
            int corner = location.corner(which);
            for (int output : feeds[corner]) {
                gains[mirrored ? mirrors[output] : output] += location.weight(which) * feedGains[corner];
            }
        }
    }

    private static int cell(double part) {
        return (int) ((part + 1) * (CELLS / 2.001)) & (CELLS - 1);
    }

    @Override
    public int groupOf(int output) {
        return 0;
    }
}
