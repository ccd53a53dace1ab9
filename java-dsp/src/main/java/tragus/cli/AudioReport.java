package tragus.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tragus.cli.Panel.Across;
import tragus.dsp.BadInputException;
import tragus.dsp.Timing;
import tragus.geometry.Source;
import tragus.geometry.Speaker;
import tragus.graph.InputFormat;
import tragus.io.AudioInfo;
import tragus.io.AudioReader;
import tragus.io.ChannelLabels;
import tragus.io.ResponseSets;
import tragus.io.SpatialFeed;
import tragus.settings.Parameters;

/** Describes an audio file, which may turn out to be an impulse response or a set of them. */
final class AudioReport {
    private static final int MAX_RESPONSE_SAMPLES = 1 << 25;
    private static final int MOST_PLOTTED_CHANNELS = 16;
    private static final int PLOTTED_RANGE_DB = 90;

    private final Path file;
    private final AudioInfo info;
    private final Envelope envelope;
    private final Report report;
    private List<Speaker> speakers = List.of();

    private AudioReport(Path file, AudioReader reader, Report report) {
        this.file = file;
        this.report = report;
        info = reader.info();
        try (Progress progress = Progress.start(file, info)) {
            envelope = new Envelope(reader, progress);
        }
    }

    static void describe(Path file, Report report) {
        try (AudioReader reader = AudioReader.open(file)) {
            if (reader.info().channels() > Source.MAX_COUNT) {
                SetReport.describe(file, report);
            } else {
                new AudioReport(file, reader, report).describe();
            }
        }
    }

    private void describe() {
        boolean response = envelope.isImpulseResponse()
                && envelope.frames() * info.channels() <= MAX_RESPONSE_SAMPLES
                && info.rateHz() >= Timing.MIN_RATE_HZ
                && info.rateHz() <= Timing.MAX_RATE_HZ;
        if (response && info.channels() >= ResponseSets.MIN_WAV_CHANNELS && info.channels() % 2 == 0) {
            SetReport.describe(file, report);
            return;
        }
        report.put("kind", response ? "impulse_response" : "audio")
                .put("format", info.format())
                .put("rate_hz", info.rateHz())
                .put("channels", info.channels())
                .put("frames", envelope.frames())
                .put("seconds", Report.rounded((double) envelope.frames() / info.rateHz(), 3))
                .put(
                        "labels",
                        info.labels().text().isEmpty() ? "none" : info.labels().text());
        describeUse();
        info.notes().forEach(report::warn);
        if (envelope.samplesNotFinite() > 0) {
            report.warn(envelope.samplesNotFinite() + " samples are NaN or infinite");
        }
        describeLevels();
        if (response) {
            describeRoom();
        }
    }

    private void describeUse() {
        float[] defaults = Parameters.defaults();
        try (SpatialFeed side = SideData.open(file, info, defaults)) {
            InputFormat format = Inputs.format(file, Inputs.wiring(file, info, 2), defaults);
            speakers = format.speakers();
            report.put("input", format.id());
            report.put(
                    "use",
                    "render plays it as "
                            + (side == null ? Inputs.describe(format) : "surround, with the side data beside it"));
        } catch (BadInputException | WrongCall e) {
            report.put("use", "render stops with: " + e.getMessage());
        }
    }

    private String nameOf(int channel) {
        return speakers.isEmpty()
                ? "-"
                : ChannelLabels.of(List.of(speakers.get(channel))).text();
    }

    private void describeLevels() {
        for (int channel = 0; channel < info.channels(); channel++) {
            Map<String, Object> row = report.row("levels");
            row.put("channel", channel + 1);
            row.put("speaker", nameOf(channel));
            row.put("peak_dbfs", Report.rounded(envelope.peakDb(channel), 1));
            row.put("rms_dbfs", Report.rounded(envelope.rmsDb(channel), 1));
        }
        report.plot(() -> {
            double loudestDb = IntStream.range(0, info.channels())
                    .mapToDouble(channel ->
                            Arrays.stream(envelope.levelsDb(channel)).max().orElseThrow())
                    .filter(Double::isFinite)
                    .max()
                    .orElse(0);
            Panel panel = Panel.of("Level", Across.TIME, "RMS (dBFS)", loudestDb - PLOTTED_RANGE_DB, loudestDb + 5);
            for (int channel = 0; channel < Math.min(info.channels(), MOST_PLOTTED_CHANNELS); channel++) {
                String name = speakers.isEmpty() ? Integer.toString(channel + 1) : nameOf(channel);
                panel.with(name, envelope.timesSeconds(), envelope.levelsDb(channel));
            }
            return panel;
        });
    }

    /** Of more than two channels it takes the first, which in B-format is the pressure. */
    private void describeRoom() {
        float[][] channels = new float[info.channels()][(int) envelope.frames()];
        try (AudioReader reader = AudioReader.open(file)) {
            reader.read(channels, (int) envelope.frames());
        }
        if (channels.length > 2) {
            report.put("measured", "channel 1");
        }
        RoomReport.describe(
                List.<float[][]>of(Arrays.copyOf(channels, channels.length == 2 ? 2 : 1)), info.rateHz(), report);
    }
}
