package tragus.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import tragus.dsp.BadInputException;
import tragus.hrtf.Measurements;

/** Reads ear responses from a SOFA file (AES69). */
public final class SofaReader {
    private static final String HDF5_SIGNATURE = "\u0089HDF\r\n\u001a\n";
    private static final List<Map.Entry<String, String>> CREDITS = List.of(
            Map.entry("convention", "SOFAConventions"),
            Map.entry("title", "Title"),
            Map.entry("database", "DatabaseName"),
            Map.entry("listener", "ListenerShortName"),
            Map.entry("organization", "Organization"),
            Map.entry("license", "License"));

    private SofaReader() {}

    public static Measurements read(Path path) {
        return open(path, file -> new SofaResponses(file).read(String.valueOf(path.getFileName())));
    }

    /** Those of the attributes that say what the file is and whose. */
    public static Map<String, String> credits(Path path) {
        return open(path, file -> {
            Map<String, String> credits = new LinkedHashMap<>();
            CREDITS.forEach(credit -> credits.put(credit.getKey(), file.text(credit.getValue())));
            credits.values().removeIf(String::isEmpty);
            return credits;
        });
    }

    /** Whether the file begins as a SOFA file does. */
    public static boolean recognises(Path path) {
        return head(path).startsWith(HDF5_SIGNATURE);
    }

    private static String head(Path path) {
        return new String(InputFiles.head(path, 64), StandardCharsets.ISO_8859_1);
    }

    private static <T> T open(Path path, Function<SofaFile, T> reader) {
        InputFiles.check(path, ResponseLimits.MAX_FILE_BYTES);
        if (!recognises(path)) {
            throw new BadInputException(path + ": is not a SOFA file" + likelyCause(head(path)));
        }
        try (FileChannel channel = FileChannel.open(path)) {
            return reader.apply(new SofaFile(HdfStorage.open(channel)));
        } catch (BadInputException e) {
            throw new BadInputException(path + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            // jHDF meets damage with exceptions of every kind.
            throw new BadInputException(path + ": is damaged, or uses a part of HDF5 that Tragus cannot read", e);
        }
    }

    private static String likelyCause(String head) {
        if (head.startsWith("version https://git-lfs")) {
            return ", but a Git LFS pointer to one; download the file itself";
        }
        return head.stripLeading().startsWith("<") ? ", but a web page; download the file itself" : "";
    }
}
