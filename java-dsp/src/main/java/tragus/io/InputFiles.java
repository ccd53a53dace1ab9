package tragus.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import tragus.dsp.BadInputException;

/** What every reader checks first, and the words for a file that the system will not give or take. */
public final class InputFiles {
    public static final int MEGABYTE = 1 << 20;

    private InputFiles() {}

    /** Returns the size of an ordinary file that can be read, is not empty and has at most {@code maxBytes}. */
    public static long check(Path path, long maxBytes) {
        if (Files.isDirectory(path)) {
            throw new BadInputException(path + ": is a folder, not a file");
        }
        try {
            long bytes = Files.size(path);
            if (!Files.isRegularFile(path)) {
                throw new BadInputException(path + ": is a pipe or a device, not a file");
            }
            if (!Files.isReadable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            if (bytes == 0) {
                throw new BadInputException(path + ": is empty");
            }
            if (bytes > maxBytes) {
                throw new BadInputException(path + ": is larger than the limit of " + maxBytes / MEGABYTE + " MB");
            }
            return bytes;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** Up to {@code count} bytes from the start of a file. */
    public static byte[] head(Path path, int count) {
        check(path, Long.MAX_VALUE);
        try (InputStream stream = Files.newInputStream(path)) {
            return stream.readNBytes(count);
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** The file's name without its folder and its extension. */
    public static String stem(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(0, dot) : name;
    }

    /** The extension in lower case, without its dot; empty if there is none. */
    public static String extension(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot > 0 ? name.substring(dot + 1).toLowerCase(Locale.ROOT) : "";
    }

    /** One line that names the file and the system's reason. */
    public static BadInputException failure(Path path, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileSystemException system && system.getReason() != null) {
            reason = system.getReason();
        } else {
            reason = String.valueOf(cause.getMessage());
        }
        return new BadInputException(path + ": " + reason, cause);
    }
}
