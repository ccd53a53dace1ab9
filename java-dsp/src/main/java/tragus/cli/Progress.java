package tragus.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import tragus.io.AudioInfo;

/** A progress bar in seconds of audio. It shows only on a terminal, and only for work that takes a while. */
final class Progress implements AutoCloseable {
    private static final long DELAY_NANOS = 300_000_000;
    private static final int REDRAW_MILLIS = 200;
    private static final int NAME_CHARACTERS = 24;

    private final String name;
    private final AudioInfo info;
    private final long startNanos = System.nanoTime();
    private final boolean terminal = onTerminal();
    private @Nullable ProgressBar bar;

    private Progress(String name, AudioInfo info) {
        this.name = name.substring(0, Math.min(name.length(), NAME_CHARACTERS));
        this.info = info;
    }

    static Progress start(Path input, AudioInfo info) {
        return new Progress(Messages.printable(String.valueOf(input.getFileName())), info);
    }

    void reach(long frame) {
        if (bar == null && terminal && System.nanoTime() - startNanos > DELAY_NANOS) {
            bar = new ProgressBarBuilder()
                    .setTaskName(name)
                    .setInitialMax(info.frames())
                    .setUnit(" s", info.rateHz())
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(REDRAW_MILLIS)
                    .setConsumer(new ConsoleProgressBarConsumer(System.err))
                    .clearDisplayOnFinish()
                    .build();
        }
        if (bar != null) {
            bar.stepTo(frame);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
    private static boolean onTerminal() {
        Path errors = Path.of("/proc/self/fd/2");
        try {
            if (Files.isSymbolicLink(errors)) {
                return Files.readSymbolicLink(errors).toString().matches("/dev/(pts/|tty).*");
            }
        } catch (IOException e) {
            return false;
        }
        // Elsewhere Java tells only of the standard input and output.
        return System.console() != null;
    }
}
