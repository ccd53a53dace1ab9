package tragus.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;

/** What the command says on the standard error, a line at a time. */
record Messages(PrintWriter err) {
    static Messages of(CommandSpec command) {
        return new Messages(command.commandLine().getErr());
    }

    void error(String text) {
        say("tragus: " + text);
    }

    void warn(String text) {
        say("tragus: warning: " + text);
    }

    void say(String text) {
        err.println(printable(text));
        err.flush();
    }

    /** Names and text from files could otherwise break the line or steer the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
