package tragus.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tragus.testing.ChildJvm;

class ManualExampleTest {
    // With no options at all, so this also plays the scalar twins in a JVM that lacks the Vector API.
    @Test
    void theManualsExampleCompilesAndHearsTheClickOnTheLeft(@TempDir Path folder) throws Exception {
        Matcher code = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/library.md")));
        assertThat(code.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), code.group(1));
        assertThat(ChildJvm.run(source.toString())).endsWith("left" + System.lineSeparator());
    }
}
