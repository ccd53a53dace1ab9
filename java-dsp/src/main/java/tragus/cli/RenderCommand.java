package tragus.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tragus.dsp.BadInputException;
import tragus.io.AudioFormat;
import tragus.io.AudioFormat.Container;
import tragus.io.InputFiles;
import tragus.settings.Automation;
import tragus.settings.Parameters;
import tragus.settings.Preset;

/** The arguments of {@code tragus render}. {@link Rendering} does the work. */
@Command(
        name = "render",
        description = "Renders audio files for headphones.",
        customSynopsis = {"tragus render [OPTION]... IN OUT", "   or: tragus render [OPTION]... IN... FOLDER"},
        sortOptions = false)
final class RenderCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @picocli.CommandLine.Parameters(
            paramLabel = "FILE",
            description = "The input, then a .wav, .flac or .caf output; or several inputs, then a folder.")
    List<String> files = new ArrayList<>();

    @Option(names = "--preset", paramLabel = "NAME|FILE", description = "A room; 'tragus presets' lists them.")
    @Nullable
    String preset;

    @Mixin
    SettingOptions settings = new SettingOptions();

    @Option(
            names = "--automation",
            paramLabel = "FILE.csv",
            description = "A table with a time column in seconds, and a column for each parameter that moves.")
    @Nullable
    Path automation;

    @Mixin
    ListenerOptions listener = new ListenerOptions();

    @Mixin
    DepthOption depth = new DepthOption();

    @Option(names = "--format", paramLabel = "wav|flac|caf", description = "The kind of file written into a folder.")
    @Nullable
    Container container;

    @Option(names = "--no-tail", description = "Ends the output with the input, cutting off the reverb.")
    boolean noTail;

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "Gives the engine at most N frames at a time, as a host would. The sound is the same.")
    int blockFrames = Rendering.CHUNK_FRAMES;

    private record Job(Path input, Path output, AudioFormat format) {}

    @Override
    public Integer call() {
        if (files.size() < 2) {
            throw new WrongCall("render takes an input and an output: tragus render IN OUT");
        }
        if (blockFrames < 1) {
            throw new WrongCall("--block takes a number of frames, 1 or more");
        }
        float[] values = Parameters.defaults();
        if (preset != null) {
            Preset.load(preset).applyTo(values);
        }
        settings.applyTo(values);
        List<Job> jobs = jobs();
        Automation lanes = automation == null ? Automation.NONE : Automation.read(automation);
        lanes.applyTo(values, 0);
        List<String> warnings = new ArrayList<>();
        Messages messages = Messages.of(spec);
        Rendering.Settings shared =
                new Rendering.Settings(values, lanes, listener.load(values, warnings), blockFrames, !noTail);
        int failures = 0;
        int status = 0;
        for (Job job : jobs) {
            try {
                makeFolder(job);
                Rendering.run(job.input, job.output, job.format, shared, messages);
            } catch (BadInputException | WrongCall e) {
                // One bad file does not cost the others their turn.
                status = Math.max(status, Main.fail(messages, e));
                failures++;
            }
        }
        if (failures < jobs.size()) {
            warnings.forEach(messages::warn);
        }
        return status;
    }

    private String last() {
        return files.get(files.size() - 1);
    }

    private boolean intoFolder() {
        return files.size() > 2
                || last().endsWith("/")
                || last().endsWith(File.separator)
                || Files.isDirectory(Path.of(last()));
    }

    /** Checks every output before the first is written. */
    private List<Job> jobs() {
        List<Path> inputs =
                files.subList(0, files.size() - 1).stream().map(Path::of).toList();
        List<Path> kept = new ArrayList<>(inputs);
        kept.addAll(listener.files());
        Stream.of(automation, preset).filter(Objects::nonNull).forEach(file -> kept.add(Path.of(file.toString())));
        Map<String, Path> inputByOutput = new HashMap<>();
        List<Job> jobs = new ArrayList<>();
        for (Path input : inputs) {
            Path output = outputOf(input);
            // Some file systems ignore letter case.
            Path twin = inputByOutput.put(output.toString().toLowerCase(Locale.ROOT), input);
            if (twin != null) {
                throw new WrongCall(twin + " and " + input + " would both be written to " + output);
            }
            kept.forEach(file -> WrongCall.refuseSame(output, file));
            jobs.add(new Job(input, output, depth.formatOf(output)));
        }
        return jobs;
    }

    private Path outputOf(Path input) {
        Path last = Path.of(last());
        if (!intoFolder()) {
            if (container != null && Container.of(last).orElse(null) != container) {
                throw new WrongCall(last + ": its name must end in ." + container.extension() + ", as --format says");
            }
            return last;
        }
        if (!Files.isDirectory(last)
                && (Files.exists(last) || Container.of(last).isPresent())) {
            throw new WrongCall(last + ": is not a folder, which several inputs need as their output");
        }
        return last.resolve(InputFiles.stem(input) + "." + (container == null ? Container.WAV : container).extension());
    }

    private void makeFolder(Job job) {
        Path folder = Path.of(last());
        if (intoFolder() && !Files.isDirectory(folder)) {
            InputFiles.check(job.input, Long.MAX_VALUE);
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw InputFiles.failure(folder, e);
            }
        }
    }
}
