package tragus.ambisonics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tragus.kernel.TileKernels.BINS;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.geometry.Direction;
import tragus.geometry.HeadPose;
import tragus.testing.Signals;

/** The arithmetic under the decoders. Tolerances are a few roundings of a float. */
class FieldMathTest {
    private final Random random = new Random(6);

    private Direction anywhere() {
        return Direction.toward(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }

    @Test
    void harmonicsMatchTheirDefinitionAndTheFurseMalhamEquations() {
        FieldFormat fuma = FieldFormat.of(Convention.FUMA, 16);
        for (int trial = 0; trial < 50; trial++) {
            Direction u = anywhere();
            float[] gains = Harmonics.of(u);
            double[] fumaGains = Fields.fumaGains(u.azimuthDeg(), u.elevationDeg());
            for (int acn = 0; acn < 16; acn++) {
                double expected = Fields.harmonic(acn, u.azimuthDeg(), u.elevationDeg());
                assertThat((double) gains[acn]).isCloseTo(expected, within(1e-6));
                assertThat(fumaGains[fuma.inputOf(acn)] * fuma.gainOf(acn)).isCloseTo(expected, within(1e-6));
            }
        }
    }

    @Test
    void aTurnedFieldIsTheFieldOfTheTurnedSource() {
        FieldRotation rotation = new FieldRotation(3);
        HeadPose pose = new HeadPose();
        float[][] field = new float[16][64];
        float[][] turned = new float[16][64];
        for (int trial = 0; trial < 50; trial++) {
            Direction u = anywhere();
            float[] gains = Harmonics.of(u);
            for (int acn = 0; acn < 16; acn++) {
                Arrays.fill(field[acn], gains[acn]);
            }
            pose.setDegrees(random.nextDouble(-180, 180), random.nextDouble(-90, 90), random.nextDouble(-180, 180));
            rotation.update(pose);
            rotation.process(field, turned, 0, 0, 64);
            float[] expected = Harmonics.of(new Direction(
                    pose.forward(u.x(), u.y(), u.z()), pose.left(u.x(), u.y(), u.z()), pose.up(u.x(), u.y(), u.z())));
            for (int acn = 0; acn < 16; acn++) {
                assertThat(turned[acn][63]).isCloseTo(expected[acn], within(1e-5f));
            }
        }
    }

    @Test
    void twoWavesAreRecoveredWhateverTheirLevelsAndPhases() {
        WavePair pair = new WavePair(false);
        for (int trial = 0; trial < 2000; trial++) {
            Direction u = anywhere();
            Direction v = trial % 10 == 0 ? new Direction(-u.x(), -u.y(), -u.z()) : anywhere();
            if (u.dot(v) > Math.cos(Math.toRadians(12))) {
                continue;
            }
            double phase = random.nextDouble(2 * Math.PI);
            double other = phase + random.nextDouble(0.3, Math.PI - 0.3);
            double level = random.nextDouble(0.1, 1);
            double ur = Math.cos(phase);
            double ui = Math.sin(phase);
            double vr = level * Math.cos(other);
            double vi = level * Math.sin(other);
            pair.find(
                    ur + vr,
                    ur * u.x() + vr * v.x(),
                    ur * u.y() + vr * v.y(),
                    ur * u.z() + vr * v.z(),
                    ui + vi,
                    ui * u.x() + vi * v.x(),
                    ui * u.y() + vi * v.y(),
                    ui * u.z() + vi * v.z());
            Direction first = new Direction(pair.x1, pair.y1, pair.z1);
            Direction second = new Direction(pair.x2, pair.y2, pair.z2);
            assertThat(Math.max(first.dot(u) + second.dot(v), first.dot(v) + second.dot(u)))
                    .isCloseTo(2, within(1e-9));
        }
    }

    /** Small whole numbers make every degenerate bin: silent, real, circular, with equal or opposite waves. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theSpeakersOfAnyBinEncodeBackToTheField(boolean horizontal) {
        VirtualSpeakers speakers = new VirtualSpeakers(1, horizontal);
        float[] tile = speakers.tile(0);
        for (int trial = 0; trial < 300; trial++) {
            for (int channel = 0; channel < 4; channel++) {
                float[][] parts = {Signals.noise(BINS, random.nextLong()), Signals.noise(BINS, random.nextLong())};
                for (float[] part : parts) {
                    for (int i = 0; i < BINS; i++) {
                        part[i] = horizontal && channel == 2 ? 0 : trial % 3 == 0 ? part[i] : Math.round(part[i]);
                    }
                }
                speakers.load(channel, parts[0], parts[1]);
            }
            speakers.place(0);
            for (int i = 0; i < BINS; i++) {
                assertThat(worstRoundTrip(tile, i, horizontal)).isLessThan(1e-3);
            }
        }
    }

    private static double worstRoundTrip(float[] tile, int i, boolean horizontal) {
        int[] rows = {-1, VirtualSpeakers.Y, VirtualSpeakers.Z, VirtualSpeakers.X};
        double worst = 0;
        for (int from = 0; from < 4; from++) {
            for (int to = 0; to < 4; to++) {
                double sum = 0;
                for (int at = i; at < VirtualSpeakers.ROWS; at += BINS) {
                    sum += tile[VirtualSpeakers.DECODE + from * VirtualSpeakers.ROWS + at]
                            * (to == 0 ? 1 : tile[rows[to] + at]);
                }
                double expected = from == to && !(horizontal && to == 2) ? 1 : 0;
                worst = Math.max(worst, Math.abs(sum / tile[VirtualSpeakers.WEIGHT + i] - expected));
            }
        }
        return worst;
    }
}
