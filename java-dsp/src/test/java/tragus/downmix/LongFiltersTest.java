package tragus.downmix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tragus.geometry.HeadPose;
import tragus.io.BuiltInHrtf;
import tragus.testing.Ears;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Responses of 80 ms, which span four frames, against plain convolution. */
class LongFiltersTest {
    private static final int RATE_HZ = 48_000;
    private static final int RESPONSE_FRAMES = 3840;

    private final Framing framing = new Framing(RATE_HZ);

    @Test
    void oneChannelIsConvolvedExactly() {
        for (int channel = 0; channel < 5; channel++) {
            float[][] five = new float[5][12_000];
            five[channel] = Signals.noise(12_000, channel);
            // Only the floats' rounding is left.
            assertThat(Signals.errorDb(decoded(five), convolved(five))).isLessThan(-90);
        }
    }

    @Test
    void fiveNoisesKeepTheirSpectrum() {
        float[][] five = Take.noises(5, 2 * RATE_HZ);
        double[] errors = Ears.differencesDb(decoded(five), convolved(five), RATE_HZ, 250, 12_500);
        // The same bounds as for a free field.
        assertThat(Ears.rms(errors)).isLessThan(0.5);
        assertThat(Ears.worst(errors)).isLessThan(1.5);
    }

    /** A click, and decaying noise of as much energy. */
    private static float[] response(int speaker, int ear) {
        float[] response = Signals.noise(RESPONSE_FRAMES, 100 + 2 * speaker + ear);
        for (int i = 0; i < response.length; i++) {
            response[i] *= (float) (0.03 * Math.exp(-i / 2000.0));
        }
        response[3 * speaker + 7 * ear] += 1;
        return response;
    }

    private float[][] decoded(float[][] five) {
        Responses room = new Responses(BuiltInHrtf.get().at(RATE_HZ), new HeadPose(), RESPONSE_FRAMES);
        room.set(1, 0, 1);
        room.setEarly(IntStream.range(0, 5)
                .mapToObj(speaker -> new float[][] {response(speaker, 0), response(speaker, 1)})
                .toArray(float[][][]::new));
        int frames = five[0].length + RESPONSE_FRAMES + framing.latencyFrames();
        Fold fold = new Fold(Fold.FIVE, frames);
        fold.process(Signals.slice(five, 0, frames), 0, frames, 0, 0);
        float[][] ears = new float[2][frames];
        new LiveCodec(framing, room).process(fold, Compensation.EAR, ears, 0, frames);
        return Signals.slice(ears, framing.latencyFrames(), frames);
    }

    private static float[][] convolved(float[][] five) {
        float[][] ears = new float[2][five[0].length + RESPONSE_FRAMES];
        for (int speaker = 0; speaker < 5; speaker++) {
            for (int ear = 0; ear < 2 && Signals.energy(five[speaker]) > 0; ear++) {
                float[] heard = Signals.convolve(five[speaker], response(speaker, ear));
                for (int i = 0; i < heard.length; i++) {
                    ears[ear][i] += heard[i];
                }
            }
        }
        return ears;
    }
}
