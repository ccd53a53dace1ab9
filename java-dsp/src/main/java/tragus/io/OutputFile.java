package tragus.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import tragus.dsp.BadInputException;

/**
 * A file that appears whole or not at all. Write to {@link #draft}, then {@link #commit}. Closing without a commit, or
 * the end of the process by a signal, removes the draft and leaves any earlier file as it was.
 */
public final class OutputFile implements AutoCloseable {
    private static final Set<Path> DRAFTS = new HashSet<>();
    private static boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(OutputFile::discardAll, "tragus-cleanup"));
    }

    private final Path name;
    private final Path target;
    private final Path draft;

    private OutputFile(Path name, Path target, Path draft) {
        this.name = name;
        this.target = target;
        this.draft = draft;
    }

    public static OutputFile create(Path path) {
        try {
            // Writing through a link keeps the link.
            Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
            checkReplaceable(path, target);
            Path draft = target.resolveSibling(
                    ".tragus-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
            synchronized (DRAFTS) {
                if (exiting) {
                    throw new IOException("interrupted");
                }
                DRAFTS.add(Files.createFile(draft));
            }
            return new OutputFile(path, target, draft);
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    /** Writes a whole file in UTF-8. */
    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public static void write(Path path, byte[] bytes) {
        try (OutputFile file = create(path)) {
            Files.write(file.draft, bytes);
            file.commit();
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    /** Whether the two are one file, by any spelling or through any kind of link. */
    public static boolean isSame(Path output, Path input) {
        try {
            return Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input);
        } catch (IOException e) {
            throw InputFiles.failure(output, e);
        }
    }

    /** Refuses an output that would replace {@code input}. */
    public static void refuseSame(Path output, Path input) {
        if (isSame(output, input)) {
            throw new BadInputException(output + ": is the same file as the input " + input + "; choose another name");
        }
    }

    /** An empty file in the target's folder. */
    public Path draft() {
        return draft;
    }

    public void commit() {
        try {
            PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (earlier != null && Files.exists(target)) {
                keepPermissions(earlier);
            }
            synchronized (DRAFTS) {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                DRAFTS.remove(draft);
            }
        } catch (IOException e) {
            throw InputFiles.failure(name, e);
        }
    }

    @Override
    public void close() {
        synchronized (DRAFTS) {
            if (DRAFTS.remove(draft)) {
                discard(draft);
            }
        }
    }

    private void keepPermissions(PosixFileAttributeView earlier) throws IOException {
        var wanted = earlier.readAttributes().permissions();
        // A file system without permissions reports the same for both, and would refuse the change.
        if (!wanted.equals(Files.getPosixFilePermissions(draft))) {
            Files.setPosixFilePermissions(draft, wanted);
        }
    }

    private static void checkReplaceable(Path name, Path target) {
        Path folder = target.getParent();
        if (folder == null || Files.isDirectory(target)) {
            throw new BadInputException(name + ": is a folder, not a file");
        }
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(name + ": its folder does not exist");
        }
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            throw new BadInputException(name + ": is a pipe or a device, not a file");
        }
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new BadInputException(name + ": is read-only");
        }
    }

    private static void discardAll() {
        synchronized (DRAFTS) {
            exiting = true;
            DRAFTS.forEach(OutputFile::discard);
        }
    }

    private static void discard(Path draft) {
        // A failure here must not hide the error that led to it.
        draft.toFile().delete();
    }
}
