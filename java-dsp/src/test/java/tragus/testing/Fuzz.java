package tragus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Random;
import tragus.dsp.BadInputException;

/** Feeds a parser damaged copies of a good file. TRAGUS_FUZZ multiplies the rounds, for a long run. */
public final class Fuzz {
    private static final int FACTOR = Integer.parseInt(System.getenv().getOrDefault("TRAGUS_FUZZ", "1"));

    /** Reads the bytes, and checks whatever it accepts. */
    public interface Parser {
        void accept(byte[] bytes) throws IOException;
    }

    private Fuzz() {}

    /** Each copy must be accepted, or refused with a message that has {@code name} in it. */
    public static void run(byte[] sample, int reach, int rounds, String name, Parser parser) throws IOException {
        parser.accept(sample);
        int refused = 0;
        for (int round = 0; round < rounds * FACTOR; round++) {
            try {
                parser.accept(Resaved.damaged(sample, reach, new Random(31L * round * round + round)));
            } catch (BadInputException e) {
                assertThat(e.getMessage()).as("round %d", round).contains(name).hasSizeLessThan(2000);
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("round " + round, e);
            }
        }
        assertThat(refused).as("copies refused").isPositive();
    }
}
