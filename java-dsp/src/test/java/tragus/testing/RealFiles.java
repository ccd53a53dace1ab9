package tragus.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public files that are not part of the project. A test that asks for a missing one is skipped, with a notice. */
public final class RealFiles {
    /** The SOFA file behind the built-in HRTF, which the build needs anyway. */
    public static final Path KEMAR = Path.of("/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa");

    private static final Path FOLDER = Path.of(System.getenv().getOrDefault("TRAGUS_TEST_DATA", "../../shared/data"));

    private RealFiles() {}

    /** A file or folder under the data folder, such as {@code sofa/listen_1002.sofa}. */
    public static Path data(String name) {
        return present(FOLDER.resolve(name));
    }

    public static Path present(Path path) {
        if (!Files.exists(path)) {
            System.out.println("Skipping a test: " + path + " is absent.");
        }
        assumeTrue(Files.exists(path), path + " is absent");
        return path;
    }
}
