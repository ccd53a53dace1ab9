package tragus.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomMeasurement;
import tragus.acoustics.RoomMeasurement.Band;
import tragus.cli.Panel.Across;

/** Adds a room's three curves to a report. */
final class RoomReport {
    private RoomReport() {}

    static void describe(List<float[][]> responses, double rateHz, Report report) {
        List<Band> bands = RoomMeasurement.of(responses, rateHz, RoomMeasurement.DEFAULT_LATE_START_SECONDS);
        for (Band band : bands) {
            Map<String, Object> row = report.row("octaves");
            row.put("centre_hz", Octaves.nominalHz(band.octave()));
            row.put("t60_s", Report.rounded(band.t60Seconds(), 3));
            row.put("direct_to_late_db", Report.rounded(band.directToLateDb(), 1));
            row.put("coherence", Report.rounded(band.coherence(), 2));
        }
        plot(Panel.of("Decay", Across.OCTAVE, "T60 (s)"), bands, Band::t60Seconds, report);
        plot(Panel.of("Direct to late", Across.OCTAVE, "Ratio (dB)"), bands, Band::directToLateDb, report);
        plot(Panel.of("Late coherence", Across.OCTAVE, "Coherence", -1, 1.05), bands, Band::coherence, report);
    }

    private static void plot(Panel panel, List<Band> bands, ToDoubleFunction<Band> figure, Report report) {
        double[] values = bands.stream().mapToDouble(figure).toArray();
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            report.plot(() -> panel.with(
                    panel.title(), bands.stream().mapToDouble(Band::octave).toArray(), values));
        }
    }
}
