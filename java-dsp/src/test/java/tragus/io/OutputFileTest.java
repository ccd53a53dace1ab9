package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    /** Starts a file, says so, and waits. */
    static final class Writer {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            try (OutputFile file = OutputFile.create(Path.of(arguments[0]))) {
                Files.writeString(file.draft(), "half");
                System.out.println();
                Thread.sleep(60_000);
            }
        }
    }

    @Test
    void aSignalLeavesNoDraft() throws IOException, InterruptedException {
        Path path = Files.writeString(folder.resolve("out.txt"), "earlier");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process writer = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Writer.class.getName(), path.toString())
                .start();
        try {
            assertThat(writer.getInputStream().read()).isPositive();
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(folder.toFile().list()).containsExactly("out.txt");
        assertThat(path).hasContent("earlier");
    }

    @Test
    void replacingAFileKeepsItsLinkAndItsPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real.txt"), "earlier");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.txt"), real);
        OutputFile.write(link, "later");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("later");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-------");
    }
}
