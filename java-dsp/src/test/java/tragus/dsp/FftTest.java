package tragus.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.graph.Preload;
import tragus.testing.Allocation;
import tragus.testing.Signals;

class FftTest {
    // Single precision rounds at -150 dB, and the error grows with the root of the number of passes.
    private static final double ROUNDING_DB = -130;

    @ParameterizedTest
    @ValueSource(ints = {64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768, 65536})
    void agreesWithJTransformsAndInverts(int size) {
        Fft fft = new Fft(size);
        float[] padded = Signals.noise(size + 3, size);
        float[] samples = Arrays.copyOfRange(padded, 3, size + 3);
        double[] reference = Signals.spectrum(samples, size);
        float[][] expected = new float[2][fft.bins()];
        for (int k = 0; k < fft.bins(); k++) {
            expected[0][k] = (float) reference[2 * k];
            expected[1][k] = (float) reference[2 * k + 1];
        }
        float[][] bins = new float[2][fft.bins()];
        float[] back = new float[size + 5];

        fft.forward(padded, 3, bins[0], bins[1]);
        fft.inverse(bins[0], bins[1], back, 5);

        assertThat(Signals.errorDb(bins, expected)).isLessThan(ROUNDING_DB);
        assertThat(Signals.errorDb(Arrays.copyOfRange(back, 5, size + 5), samples))
                .isLessThan(ROUNDING_DB);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 128, 2048, 32768})
    void allocatesNothing(int size) {
        Preload.from(FftTest.class);
        Fft fft = new Fft(size);
        float[] samples = Signals.noise(size, 1);
        float[][] bins = new float[2][fft.bins()];
        assertThat(Allocation.bytesDuring(() -> {
                    for (int round = 0; round < 100; round++) {
                        fft.forward(samples, 0, bins[0], bins[1]);
                        fft.inverse(bins[0], bins[1], samples, 0);
                    }
                }))
                .isZero();
    }

    @Test
    void refusesOtherSizes() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Fft(32));
        assertThatIllegalArgumentException().isThrownBy(() -> new Fft(129));
    }
}
