package tragus.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tragus.dsp.BadInputException;
import tragus.io.InputFiles;
import tragus.io.OutputFile;
import tragus.settings.AutomationWriter;
import tragus.settings.MixParameters;
import tragus.tracking.Convention;
import tragus.tracking.Rotation;
import tragus.tracking.Tracker;
import tragus.tracking.TrackerSettings;

/** {@code tragus track}: a head tracker's motion as an automation file, which is whole after every row. */
@Command(name = "track", description = "Records a head tracker as automation, until Ctrl-C.")
final class TrackCommand implements Runnable {
    private static final int MOST_QUEUED = 10_000;
    private static final long POLL_MILLISECONDS = 50;
    // After a longer gap the head has held its pose, and has not been gliding to the next.
    private static final double HOLD_SECONDS = 0.1;
    private static final double STEP_SECONDS = 0.01;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "OUT.csv", description = "The file to write, for 'tragus render --automation'.")
    Path output = Path.of("");

    @Option(
            names = "--convention",
            paramLabel = "NAME",
            description = "What sends the pose: adm (the default), sparta, iem, nvsonic or opentrack.")
    String convention = Convention.ADM.id();

    @Option(names = "--port", paramLabel = "N", description = "The UDP port; by default the convention's usual one.")
    @Nullable
    Integer port;

    @Option(names = "--network", description = "Accept other machines, and not only this one.")
    boolean network;

    @Option(names = "--invert", split = ",", paramLabel = "AXIS", description = "Any of yaw, pitch and roll.")
    List<String> inverted = new ArrayList<>();

    @Option(names = "--recentre", description = "Take the first pose as straight ahead.")
    boolean recentre;

    @Option(names = "--seconds", paramLabel = "S", description = "Stop this long after the first pose.")
    double seconds = Double.POSITIVE_INFINITY;

    private record Pose(long nanos, Rotation rotation) {}

    private final BlockingQueue<Pose> poses = new ArrayBlockingQueue<>(MOST_QUEUED);
    private int rows;
    private double lastSeconds;
    private float[] lastAngles = new float[0];

    @Override
    public void run() {
        TrackerSettings settings = WrongCall.unless(this::settings);
        try (OutputFile file = OutputFile.create(output);
                Writer out = Files.newBufferedWriter(file.draft());
                Tracker tracker = new Tracker(pose -> poses.offer(new Pose(System.nanoTime(), pose)))) {
            tracker.configure(settings);
            Pose first = awaitFirst(tracker);
            var writer = new AutomationWriter(out, List.of(MixParameters.YAW, MixParameters.PITCH, MixParameters.ROLL));
            write(writer, out, 0, first.rotation());
            // An earlier file is replaced only now that there is something to keep.
            file.commit();
            record(writer, out, first.nanos());
        } catch (IOException failure) {
            throw InputFiles.failure(output, failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new BadInputException("the recording was interrupted", interrupted);
        }
    }

    private TrackerSettings settings() {
        Convention named = Convention.named(convention);
        if (named == Convention.OFF) {
            throw new BadInputException("--convention off would record nothing");
        }
        if (!(seconds > 0)) {
            throw new BadInputException("--seconds takes a time above 0");
        }
        var axes = inverted.stream().map(TrackerSettings.Axis::named).collect(Collectors.toSet());
        return new TrackerSettings(named, port == null ? named.usualPort() : port, network, axes);
    }

    /** Says meanwhile how reception stands, each way once. */
    private Pose awaitFirst(Tracker tracker) throws InterruptedException {
        List<Tracker.State> said = new ArrayList<>(List.of(Tracker.State.OPENING, Tracker.State.RECEIVING));
        Pose first;
        while ((first = poses.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) == null) {
            Tracker.Status status = tracker.status();
            if (!said.contains(status.state())) {
                said.add(status.state());
                Messages.of(spec).say(status.text());
            }
        }
        if (!recentre) {
            return first;
        }
        tracker.recentre();
        poses.clear();
        return new Pose(first.nanos(), new Rotation());
    }

    private void record(AutomationWriter writer, Writer out, long startNanos) throws IOException, InterruptedException {
        // Ctrl-C is the usual way to stop, so it counts as success.
        Thread onSignal = new Thread(this::finishAndHalt);
        Runtime.getRuntime().addShutdownHook(onSignal);
        Messages.of(spec).say("Recording; Ctrl-C stops");
        try {
            while (true) {
                Pose pose = poses.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
                double at = ((pose == null ? System.nanoTime() : pose.nanos()) - startNanos) / 1e9;
                if (at >= seconds) {
                    break;
                }
                if (pose != null) {
                    write(writer, out, at, pose.rotation());
                }
            }
        } finally {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        }
        summarise();
    }

    private synchronized void write(AutomationWriter writer, Writer out, double atSeconds, Rotation pose)
            throws IOException {
        if (atSeconds - lastSeconds > HOLD_SECONDS) {
            writer.add(atSeconds - STEP_SECONDS, lastAngles);
        }
        lastAngles = new float[] {rounded(pose.yawDeg()), rounded(pose.pitchDeg()), rounded(pose.rollDeg())};
        lastSeconds = atSeconds;
        writer.add(atSeconds, lastAngles);
        out.flush();
        rows++;
    }

    private synchronized void finishAndHalt() {
        summarise();
        Runtime.getRuntime().halt(0);
    }

    private synchronized void summarise() {
        Messages.of(spec).say(String.format(Locale.ROOT, "%s: %d poses over %.1f s", output, rows, lastSeconds));
    }

    private static float rounded(double degrees) {
        return (float) (Math.rint(degrees * 1000) / 1000);
    }
}
