package tragus.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;
import tragus.dsp.BadInputException;

/** The {@code tragus} command. Its status is 0 on success, 2 for a wrong call and 1 for anything else. */
@Command(
        name = "tragus",
        description = "Puts surround, objects or Ambisonics into a room on headphones.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            RenderCommand.class,
            EncodeCommand.class,
            ParamsCommand.class,
            PresetsCommand.class,
            InspectCommand.class,
            FitCommand.class,
            TrackCommand.class,
        })
public final class Main implements Runnable {
    static final int FAILED = 1;
    static final int WRONG_CALL = 2;

    @Spec
    CommandSpec spec = CommandSpec.create();

    public static void main(String[] arguments) {
        System.setProperty("java.awt.headless", "true");
        System.exit(execute(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one call, and returns its status. */
    public static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        Messages messages = new Messages(err);
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((wrong, given) -> fail(messages, wrong))
                    .setExecutionExceptionHandler((failure, command, parsed) -> fail(messages, failure))
                    .execute(arguments);
        } catch (OutOfMemoryError e) {
            messages.error("there is not enough memory");
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    @Override
    public void run() {
        throw new WrongCall(
                "name a command: " + String.join(", ", spec.subcommands().keySet()));
    }

    /** Says why in one line, and returns the status. */
    static int fail(Messages messages, Exception failure) {
        if (failure instanceof ParameterException wrong) {
            messages.error(causeOf(wrong) + "; see '"
                    + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'");
            return WRONG_CALL;
        }
        boolean expected = failure instanceof BadInputException
                || failure instanceof WrongCall
                || failure instanceof InvalidPathException
                || failure instanceof UncheckedIOException;
        messages.error(
                expected ? String.valueOf(failure.getMessage()) : "internal error: " + failure + origin(failure));
        return failure instanceof WrongCall ? WRONG_CALL : FAILED;
    }

    private static String causeOf(ParameterException wrong) {
        if (wrong instanceof UnmatchedArgumentException extra && !extra.isUnknownOption()) {
            List<String> words = extra.getUnmatched();
            boolean atTop = wrong.getCommandLine().getParent() == null;
            return (atTop ? "there is no command '" : "unexpected argument '") + words.get(0) + "'";
        }
        return String.valueOf(wrong.getMessage());
    }

    private static String origin(Exception failure) {
        return failure.getStackTrace().length == 0 ? "" : " at " + failure.getStackTrace()[0];
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"tragus " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
