package tragus.cli;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import tragus.dsp.BadInputException;
import tragus.dsp.Decibels;
import tragus.graph.Assets;
import tragus.graph.Graph;
import tragus.graph.OutputFormat;
import tragus.graph.SideDataWiring;
import tragus.graph.Wiring;
import tragus.io.AudioFormat;
import tragus.io.AudioInfo;
import tragus.io.AudioReader;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.io.SpatialFeed;
import tragus.settings.AmbisonicParameters;
import tragus.settings.Automation;
import tragus.settings.Lane;
import tragus.settings.Parameters;

/** One file on its way through the graph, a chunk at a time, with the latency taken off and the tail put on. */
final class Rendering {
    static final int CHUNK_FRAMES = 16_384;

    /**
     * What all the files of one call share.
     *
     * @param values at time zero, in the order of the parameter table
     */
    record Settings(float[] values, Automation automation, Assets assets, int blockFrames, boolean withTail) {}

    private final Path input;
    private final Settings settings;
    private final Graph graph;
    private final @Nullable SpatialFeed side;
    private final int rateHz;
    private final Lane[] lanes;
    private final int[] laneIndices;
    private final int latencyFrames;
    private final OutputFormat outputFormat;
    private final float[][] in;
    private final float[][] out;
    private long frame;

    private Rendering(
            Path input, Settings settings, Graph graph, int rateHz, int inputChannels, @Nullable SpatialFeed side) {
        this.side = side;
        this.input = input;
        this.settings = settings;
        this.graph = graph;
        this.rateHz = rateHz;
        lanes = settings.automation.lanes().toArray(Lane[]::new);
        laneIndices = Arrays.stream(lanes)
                .mapToInt(lane -> Parameters.indexOf(lane.parameter()))
                .toArray();
        graph.settle();
        latencyFrames = graph.latencyFrames();
        outputFormat = graph.outputFormat();
        in = new float[inputChannels][CHUNK_FRAMES];
        out = new float[outputFormat.channels()][CHUNK_FRAMES];
        checkGraph();
        String wanted = Inputs.text(AmbisonicParameters.OUTPUT, settings.values);
        if (!wanted.equals(outputFormat.id())) {
            throw new WrongCall(
                    input + ": is " + graph.inputFormat().id() + "; output=" + wanted + " needs Ambisonics");
        }
    }

    static void run(Path input, Path output, AudioFormat format, Settings settings, Messages messages) {
        try (AudioReader reader = AudioReader.open(input);
                SpatialFeed side = SideData.open(input, reader.info(), settings.values)) {
            AudioInfo info = reader.info();
            // Each output costs time, so a render for headphones asks for two.
            boolean wide = settings.values[Parameters.indexOf(AmbisonicParameters.OUTPUT)]
                    != AmbisonicParameters.OUTPUT.initial();
            Wiring wiring = Inputs.wiring(input, info, wide ? Wiring.MAX_OUTPUT_CHANNELS : 2);
            Inputs.format(input, wiring, settings.values);
            if (side != null) {
                wiring = SideDataWiring.of(side.header().residual(), wiring.outputChannels());
            }
            try (Graph graph = new Graph(info.rateHz(), wiring, settings.values, settings.assets)) {
                new Rendering(input, settings, graph, info.rateHz(), wiring.inputChannels(), side)
                        .write(reader, output, format, messages);
            }
            info.notes().forEach(note -> messages.warn(input + ": " + note));
        }
    }

    private void write(AudioReader reader, Path output, AudioFormat format, Messages messages) {
        ChannelLabels labels = outputFormat.speakers().isEmpty() && out.length > 2
                ? ChannelLabels.AMBIX
                : ChannelLabels.of(outputFormat.speakers());
        String played = Inputs.describe(graph.inputFormat());
        try (AudioWriter writer = AudioWriter.create(output, format, rateHz, out.length, labels)) {
            try (Progress progress = Progress.start(input, reader.info());
                    ReadAhead chunks = new ReadAhead(reader, CHUNK_FRAMES)) {
                for (int count; (count = chunks.next(in)) > 0; ) {
                    play(count, writer);
                    progress.reach(frame);
                }
                ringOut(writer);
            }
            writer.commit();
            messages.say(String.format(
                    Locale.ROOT,
                    "%s: %s -> %s: %s, %.1f s, %s",
                    input,
                    played,
                    output,
                    outputFormat.id(),
                    (double) (frame - latencyFrames) / rateHz,
                    writer.peak() > 0
                            ? String.format(Locale.ROOT, "peak %.1f dBFS", Decibels.fromGain(writer.peak()))
                            : "silent"));
            DepthOption.warnOfClipping(output, format, writer, messages);
        }
    }

    private void ringOut(AudioWriter writer) {
        long inputEnd = frame + latencyFrames;
        long end = inputEnd;
        // Automation may lengthen the tail while it sounds.
        while (frame < (end = Math.max(end, inputEnd + tailFrames()))) {
            for (float[] row : in) {
                Arrays.fill(row, 0);
            }
            play((int) Math.min(CHUNK_FRAMES, end - frame), writer);
        }
    }

    private long tailFrames() {
        return settings.withTail ? (long) Math.ceil(graph.tailSeconds() * rateHz) : 0;
    }

    private void play(int count, AudioWriter writer) {
        if (side != null) {
            side.fill(in, count);
        }
        for (int at = 0; at < count; ) {
            int frames = Math.min(count - at, settings.blockFrames);
            if (lanes.length > 0) {
                int intoBlock = (int) ((frame + at) % BLOCK_FRAMES);
                frames = Math.min(frames, BLOCK_FRAMES - intoBlock);
                for (int lane = 0; lane < lanes.length && intoBlock == 0; lane++) {
                    graph.set(laneIndices[lane], lanes[lane].valueAt((double) (frame + at) / rateHz));
                }
            }
            graph.process(in, out, at, frames);
            at += frames;
        }
        checkGraph();
        int skipped = (int) Math.max(0, Math.min(count, latencyFrames - frame));
        writer.write(out, skipped, count - skipped);
        frame += count;
    }

    /** The plugin would play on as best it could; a file that is not what was asked for is worse than none. */
    private void checkGraph() {
        if (!graph.problem().isEmpty()) {
            throw new BadInputException(input + ": " + graph.problem());
        }
        if (graph.latencyFrames() != latencyFrames || !graph.outputFormat().equals(outputFormat)) {
            throw new BadInputException(input + ": the automation changes the latency or the output format, which one"
                    + " file cannot follow; give that parameter with --set");
        }
    }
}
