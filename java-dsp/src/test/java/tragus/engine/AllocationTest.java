package tragus.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import tragus.testing.Allocation;
import tragus.testing.ChildJvm;
import tragus.testing.Take;

class AllocationTest {
    // In a JVM of its own, since the first run of any code is the likeliest to allocate.
    @Test
    void nothingIsAllocatedFromTheFirstLiveBlockWhileEveryParameterMoves() throws Exception {
        String report = ChildJvm.run("@config/jvm.options", "-XX:+UseZGC", "-Xmx1g", LivePlay.class.getName());
        assertThat(report).doesNotContain("allocated").contains("7.1.4", "objects", "ambix");
    }

    @Test
    void theLibrarySetsAndRendersWithoutAllocating() {
        float[][] in = Take.noises(2, 100);
        float[][] out = new float[2][100];
        try (Engine engine = new Engine(48_000, 2)) {
            engine.set("input", "objects");
            engine.process(in, out, 100);
            engine.setRealTime(true);
            int[] step = {0};
            Runnable block = () -> {
                engine.set("yaw", step[0]++);
                engine.setObject(1, -step[0], 10, 2, -3);
                engine.process(in, out, 100);
            };
            block.run();
            for (int i = 0; i < 100; i++) {
                assertThat(Allocation.bytesDuring(block)).isZero();
            }
        }
    }
}
