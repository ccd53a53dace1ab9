package tragus.cli;

import java.nio.file.Path;
import java.util.function.Supplier;
import tragus.dsp.BadInputException;
import tragus.io.OutputFile;

/** A fault in the command line itself, as opposed to one in a file. It ends the command with status 2. */
final class WrongCall extends RuntimeException {
    private static final long serialVersionUID = 1L;

    WrongCall(String message) {
        super(message);
    }

    private WrongCall(BadInputException cause) {
        super(cause.getMessage(), cause);
    }

    /** Refuses an output that would replace {@code input}. */
    static void refuseSame(Path output, Path input) {
        try {
            OutputFile.refuseSame(output, input);
        } catch (BadInputException e) {
            throw new WrongCall(e);
        }
    }

    /** Runs a check of the arguments, whose refusal is then a wrong call. */
    static <T> T unless(Supplier<T> check) {
        try {
            return check.get();
        } catch (BadInputException e) {
            throw new WrongCall(e);
        }
    }
}
