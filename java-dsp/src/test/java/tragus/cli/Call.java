package tragus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** One run of the command. */
record Call(int status, String out, String err) {
    /** The words are separated by spaces. One that begins with {@code ./} lies in {@code folder}. */
    static Call of(Path folder, String words) {
        String[] arguments = Arrays.stream(words.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.startsWith("./") ? folder + word.substring(1) : word)
                .toArray(String[]::new);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Call(status, out.toString(), err.toString());
    }

    Call succeeded() {
        assertThat(status).as(err).isZero();
        return this;
    }
}
