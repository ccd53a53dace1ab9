package tragus.bridge;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tragus.dsp.BadInputException;
import tragus.io.ListenerFile;

/**
 * A file that a project remembers. One text setting holds its path. A second, with {@code .sha256} added to that name,
 * holds its hash, a space and the path again; a path that the second does not repeat is the user's new choice.
 */
final class FileReference<T extends ListenerFile> {
    private final Texts texts;
    private final String setting;
    private final String meanwhile;
    private final Function<Path, T> reader;
    private String path = "";
    private String sha256 = "";
    private boolean hashStored;
    private boolean missing;
    private @Nullable T file;

    /** {@code meanwhile} says what is heard without the file. */
    FileReference(Texts texts, String setting, String meanwhile, Function<Path, T> reader) {
        this.texts = texts;
        this.setting = setting;
        this.meanwhile = meanwhile;
        this.reader = reader;
    }

    /** What plays; null for no file. */
    @Nullable
    T file() {
        return file;
    }

    /** Follows the settings, and says whether another file may now play. */
    boolean configure(Map<String, String> settings) {
        String wanted = settings.getOrDefault(setting, "");
        String stored = settings.getOrDefault(setting + ".sha256", "");
        int space = stored.indexOf(' ');
        String wantedSha256 = space > 0 && stored.substring(space + 1).equals(wanted) ? stored.substring(0, space) : "";
        // A hash is saved a moment after its file has been read. Once it has been, its removal asks for a new reading.
        boolean same = wanted.equals(path) && (wantedSha256.isEmpty() ? !hashStored : wantedSha256.equals(sha256));
        hashStored = !wantedSha256.isEmpty();
        if (same) {
            return false;
        }
        if (wanted.isEmpty()) {
            play("", "", null, "");
            texts.save(setting + ".sha256", "");
        } else if (hashStored) {
            reopen(wanted, wantedSha256);
        } else {
            choose(wanted);
        }
        return true;
    }

    /** Looks again for a file that was not there, and says whether it plays now. */
    boolean retry() {
        if (!missing) {
            return false;
        }
        reopen(path, sha256);
        return file != null;
    }

    void publish(boolean mirrorOn) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        String warnings = file == null ? "" : String.join("; ", file.warnings(mirrorOn));
        texts.status(setting + ".name", file == null ? "" : name);
        texts.status(setting + ".summary", file == null ? "" : file.summary());
        texts.status("warning." + setting, warnings.isEmpty() ? "" : name + ": " + warnings);
    }

    // A refused choice changes nothing: the sound and the reference stay as they were.
    private void choose(String wanted) {
        try {
            T read = read(wanted);
            play(wanted, read.sha256(), read, "");
        } catch (BadInputException refusal) {
            if (sha256.isEmpty()) {
                play(wanted, "", null, String.valueOf(refusal.getMessage()));
                return;
            }
            texts.status("error." + setting, String.valueOf(refusal.getMessage()));
            texts.save(setting, path);
        }
        texts.save(setting + ".sha256", sha256 + " " + path);
    }

    private void reopen(String wanted, String wantedSha256) {
        if (file != null && wanted.equals(path) && wantedSha256.equals(sha256)) {
            return;
        }
        String fault;
        try {
            T read = read(wanted);
            if (read.sha256().equals(wantedSha256)) {
                play(wanted, wantedSha256, read, "");
                return;
            }
            fault = wanted + ": has changed since the project was saved; choose it again to use it as it is now";
        } catch (BadInputException refusal) {
            fault = exists(wanted) ? String.valueOf(refusal.getMessage()) : wanted + ": has moved or is missing";
        }
        play(wanted, wantedSha256, null, fault + ". " + meanwhile);
        missing = !exists(wanted);
    }

    private void play(String newPath, String newSha256, @Nullable T newFile, String error) {
        path = newPath;
        sha256 = newSha256;
        file = newFile;
        missing = false;
        texts.status("error." + setting, error);
    }

    // Whatever goes wrong with a file, the engine plays on.
    private T read(String name) {
        try {
            return reader.apply(Path.of(name));
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (OutOfMemoryError exhausted) {
            throw new BadInputException(name + ": there is not enough memory to read it", exhausted);
        } catch (RuntimeException failure) {
            throw new BadInputException(name + ": cannot be read: " + failure, failure);
        }
    }

    private static boolean exists(String name) {
        try {
            return Files.exists(Path.of(name));
        } catch (InvalidPathException foreign) {
            return false;
        }
    }
}
