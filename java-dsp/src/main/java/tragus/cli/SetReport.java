package tragus.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import tragus.cli.Panel.Across;
import tragus.geometry.Direction;
import tragus.hrtf.Brirs;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.hrtf.Survey;
import tragus.io.ResponseSets;
import tragus.io.SofaReader;

/** Describes an HRTF or a measured room. */
final class SetReport {
    private static final double HORIZON_DEG = 5;
    private static final int MOST_ITDS = 360;

    /** A set covers a direction that lies this near a measurement. */
    private static final double COVERED_DEG = 20;

    private static final int COVERAGE_PROBES = 400;

    private SetReport() {}

    static void describe(Path file, Report report) {
        Measurements set = ResponseSets.read(file);
        // Whatever a render would refuse is refused here too.
        Hrtf hrtf = Hrtf.of(set);
        Survey survey = Survey.of(set);
        List<Pair> pairs = set.pairs();
        int frames = pairs.get(0).ears()[0].length;
        report.put("kind", survey.room() ? "brir" : "hrtf").put("summary", survey.summary());
        if (SofaReader.recognises(file)) {
            SofaReader.credits(file).forEach(report::put);
        }
        double covered = coverage(pairs);
        report.put("rate_hz", Report.rounded(set.rateHz(), 3))
                .put("measurements", pairs.size())
                .put("frames", frames)
                .put("seconds", Report.rounded(frames / set.rateHz(), 4))
                .put("azimuth_deg", range(angles(pairs, Direction::azimuthDeg)))
                .put("elevation_deg", range(angles(pairs, Direction::elevationDeg)))
                .put("sphere_covered", Report.rounded(covered, 2))
                .put("side_itd_us", Report.rounded(1e6 * hrtf.sideItdSeconds(), 0))
                .put("mirrored", survey.mirrored())
                .put("use", use(survey, covered));
        survey.warnings().forEach(report::warn);
        set.notes().forEach(report::warn);
        report.plot(() -> Panel.of("Measured directions", Across.AZIMUTH, "Elevation (degrees)", -95, 95)
                .with("directions", angles(pairs, Direction::azimuthDeg), angles(pairs, Direction::elevationDeg)));
        report.plot(() -> itdPanel(pairs, survey));
        if (survey.room()) {
            RoomReport.describe(Brirs.someResponses(set), set.rateHz(), report);
        }
    }

    private static String use(Survey survey, double covered) {
        String use = survey.room()
                ? "--hrtf plays this room in place of the built-in one, and 'tragus fit' makes a preset of it"
                : "--hrtf plays it in place of the built-in HRTF";
        return use + "; its level is normalised" + (covered < 1 ? ", and unmeasured directions are filled in" : "");
    }

    private static double coverage(List<Pair> pairs) {
        double cosine = Math.cos(Math.toRadians(COVERED_DEG));
        long covered = IntStream.range(0, COVERAGE_PROBES)
                .mapToObj(probe -> Direction.spread(probe, COVERAGE_PROBES))
                .filter(probe ->
                        pairs.stream().anyMatch(pair -> pair.direction().dot(probe) > cosine))
                .count();
        return (double) covered / COVERAGE_PROBES;
    }

    /** The ring nearest the horizon. */
    private static Panel itdPanel(List<Pair> pairs, Survey survey) {
        double[] heightsDeg = angles(pairs, direction -> Math.abs(direction.elevationDeg()));
        double limitDeg = Arrays.stream(heightsDeg).min().orElseThrow() + HORIZON_DEG - 0.1;
        int[] ring = IntStream.range(0, pairs.size())
                .filter(index -> heightsDeg[index] < limitDeg)
                .toArray();
        int[] shown = Arrays.stream(spread(ring.length, MOST_ITDS))
                .map(at -> ring[at])
                .toArray();
        return Panel.of("ITD near the horizon", Across.AZIMUTH, "Lead of the left ear (\u00b5s)")
                .with(
                        "ITD",
                        Arrays.stream(shown)
                                .mapToDouble(
                                        index -> pairs.get(index).direction().azimuthDeg())
                                .toArray(),
                        Arrays.stream(shown)
                                .mapToDouble(index -> 1e6 * survey.itdSeconds(index))
                                .toArray());
    }

    /** At most {@code most} indices, evenly spread over {@code count}. */
    private static int[] spread(int count, int most) {
        int taken = Math.min(count, most);
        return IntStream.range(0, taken)
                .map(i -> (int) ((long) i * count / taken))
                .toArray();
    }

    private static double[] angles(List<Pair> pairs, ToDoubleFunction<Direction> angle) {
        return pairs.stream().map(Pair::direction).mapToDouble(angle).toArray();
    }

    private static List<Number> range(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        return List.of(Report.rounded(all.getMin(), 1), Report.rounded(all.getMax(), 1));
    }
}
