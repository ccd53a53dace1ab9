package tragus.room;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.testing.Allocation;
import tragus.testing.Ears;
import tragus.testing.IdealTail;
import tragus.testing.Signals;
import tragus.testing.Tail;

/** What every late reverb must do. It prints what it measures, beside the same figures for ideal decaying noise. */
abstract class LateReverbContract {
    private static final int RATE_HZ = 48_000;

    abstract LateReverb create(int rateHz, RoomCurves curves);

    @ParameterizedTest
    @CsvSource({
        "0.3, 44100",
        "0.3, 48000",
        "0.3, 96000",
        "0.6, 48000",
        "1.2, 44100",
        "1.2, 96000",
        "3, 48000",
        "10, 44100"
    })
    void followsTheCurves(double decaySeconds, int rateHz) {
        checkCurves(new RoomCurves().setDecay(decaySeconds, 0.5), rateHz);
    }

    @Test
    void followsOtherShapesOfCurve() {
        checkCurves(
                new RoomCurves()
                        .setDecay(1.5, 0.2)
                        .setDirectToLate(6, 10, -6)
                        .setLowCut(400, 20)
                        .setCoherence(-0.5, 0.5, 1200),
                RATE_HZ);
    }

    @Test
    void followsAJaggedDecay() {
        RoomCurves curves = new RoomCurves().setDecay(1.5, 0.7);
        double[] factors = {1, 1.4, 0.7, 1.5, 0.75, 1.4, 0.7, 1.3, 1};
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            curves.setDecayFactor(octave, factors[octave]);
        }
        checkCurves(curves, RATE_HZ);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2, 8})
    void neitherRingsNorFlutters(double decaySeconds) {
        RoomCurves curves = new RoomCurves().setDecay(decaySeconds, 1);
        double from = 0.1 + decaySeconds / 10;
        double seconds = Math.min(1, decaySeconds / 2);
        Tail tail = new Tail(response(curves, RATE_HZ, from + seconds), RATE_HZ);
        double peakDb = 0;
        double periodicity = 0;
        for (int seed = 0; seed < 4; seed++) {
            Tail noise = new Tail(IdealTail.noise(curves, RATE_HZ, from + seconds, seed), RATE_HZ);
            peakDb += noise.peakDb(from, seconds) / 4;
            periodicity += noise.periodicity(from, seconds) / 4;
        }
        System.out.printf(
                "%s %.1f s: highest peak %.1f dB (noise %.1f), periodicity %.2f (noise %.2f)%n",
                getClass().getSimpleName(),
                decaySeconds,
                tail.peakDb(from, seconds),
                peakDb,
                tail.periodicity(from, seconds),
                periodicity);
        // Single draws of noise stray by up to 1.5 dB and 0.05; a bare loop reads over 0.5.
        assertThat(tail.peakDb(from, seconds)).isLessThan(peakDb + 3);
        assertThat(tail.periodicity(from, seconds)).isLessThan(periodicity + 0.1);
    }

    @ParameterizedTest
    @ValueSource(ints = {8_000, 192_000, 384_000})
    void worksAtTheOuterRates(int rateHz) {
        RoomCurves curves = new RoomCurves().setDecay(0.8, 0.5);
        Tail tail = new Tail(response(curves, rateHz, 0.65), rateHz);
        // Three times the scatter of noise in this octave.
        assertThat(tail.t60Seconds(1000)).isCloseTo(0.8, within(0.08));
        assertThat(tail.levelDb(1000)).isCloseTo(-curves.directToLateDb(1000), within(1.5));
    }

    @Test
    void startsWhenItSays() {
        RoomCurves curves = new RoomCurves();
        LateReverb reverb = create(RATE_HZ, curves);
        float[] left = play(reverb, curves, Signals.impulse(RATE_HZ / 2), block -> {})[0];
        // The rise may take 10 ms to either side; 20 ms of this decay hold two thirds of its energy.
        int slack = RATE_HZ / 100;
        double total = Signals.energy(left);
        assertThat(Signals.energy(Arrays.copyOf(left, Math.max(0, reverb.onsetFrames() - slack))))
                .isLessThan(0.02 * total);
        assertThat(Signals.energy(Arrays.copyOf(left, reverb.onsetFrames() + 2 * slack)))
                .isGreaterThan(0.3 * total);
    }

    @Test
    void forgetsEverythingOnReset() {
        RoomCurves curves = new RoomCurves().setDecay(0.7, 0.4);
        float[] input = Signals.noise(RATE_HZ / 4, 1);
        float[][] fresh = play(create(RATE_HZ, curves), curves, input, block -> {});
        LateReverb used = create(RATE_HZ, new RoomCurves());
        play(used, new RoomCurves(), Signals.noise(37 * BLOCK_FRAMES, 2), block -> {});
        used.reset(curves);
        assertThat(Signals.errorDb(play(used, curves, input, block -> {}), fresh))
                .isLessThan(-100);
    }

    @Test
    void staysBoundedAndAllocatesNothingUnderWildAutomation() {
        RoomCurves curves = new RoomCurves().setDecay(20, 1);
        LateReverb reverb = create(RATE_HZ, curves);
        Random random = new Random(3);
        float[] send = new float[BLOCK_FRAMES];
        float[] noise = Signals.noise(RATE_HZ, 4);
        float[][] ears = new float[2][BLOCK_FRAMES];
        double[] loudest = {0};
        Runnable threeSeconds = () -> {
            for (int block = 0; block < 3 * RATE_HZ / BLOCK_FRAMES; block++) {
                if (block % 750 < 20 || block % 250 == 0) {
                    scramble(curves, random);
                }
                System.arraycopy(noise, block * BLOCK_FRAMES % RATE_HZ, send, 0, BLOCK_FRAMES);
                Arrays.fill(ears[0], 0);
                Arrays.fill(ears[1], 0);
                reverb.process(curves, send, ears[0], ears[1]);
                loudest[0] = Math.max(loudest[0], Signals.energy(ears[0]) / BLOCK_FRAMES);
            }
            reverb.reset(curves);
        };
        threeSeconds.run();
        assertThat(Allocation.bytesDuring(threeSeconds)).isZero();
        // No curve here lies over 0 dB, and one block of noise may stand 6 dB over its mean.
        assertThat(10 * Math.log10(loudest[0])).isBetween(-30.0, 6.0);
    }

    @Test
    void doesNotClickWhenEveryControlJumps() {
        RoomCurves curves = new RoomCurves().setDecay(1, 0.5);
        Random random = new Random(5);
        float[] tone = Signals.tone(2 * RATE_HZ, 440, RATE_HZ);
        for (int i = 0; i < 4800; i++) {
            tone[i] *= (float) Math.pow(Math.sin(Math.PI * i / 9600), 2);
        }
        float[][] ears = play(create(RATE_HZ, curves), curves, tone, block -> {
            if (block >= 400 && block % 200 == 0) {
                scramble(curves, random);
            }
        });
        // A step of 1 dB would put about -50 dB this far from the tone.
        assertThat(Ears.splatterDb(ears[0], RATE_HZ, 440, 1500)).isLessThan(-60);
    }

    @Test
    void diesAwayWithoutSubnormals() {
        RoomCurves curves = new RoomCurves().setDecay(0.1, 1);
        float[] left = response(curves, RATE_HZ, 3)[0];
        assertThat(IntStream.range(0, left.length).filter(i -> left[i] != 0 && Math.abs(left[i]) < Float.MIN_NORMAL))
                .isEmpty();
        assertThat(Signals.levelDb(Arrays.copyOfRange(left, RATE_HZ / 2, left.length)))
                .isLessThan(Signals.levelDb(left) - 100);
    }

    float[][] response(RoomCurves curves, int rateHz, double seconds) {
        LateReverb reverb = create(rateHz, curves);
        float[][] ears = play(reverb, curves, Signals.impulse((int) (seconds * rateHz) + BLOCK_FRAMES), block -> {});
        reverb.retire();
        return ears;
    }

    /** Plays the whole blocks of {@code input}, telling {@code beforeBlock} the number of each. */
    static float[][] play(LateReverb reverb, RoomCurves curves, float[] input, IntConsumer beforeBlock) {
        int blocks = input.length / BLOCK_FRAMES;
        float[][] ears = new float[2][blocks * BLOCK_FRAMES];
        for (int block = 0; block < blocks; block++) {
            int at = block * BLOCK_FRAMES;
            float[][] out = new float[2][BLOCK_FRAMES];
            beforeBlock.accept(block);
            reverb.process(curves, Arrays.copyOfRange(input, at, at + BLOCK_FRAMES), out[0], out[1]);
            System.arraycopy(out[0], 0, ears[0], at, BLOCK_FRAMES);
            System.arraycopy(out[1], 0, ears[1], at, BLOCK_FRAMES);
        }
        return ears;
    }

    /** Beside a slower octave even ideal noise reads long, so anything from the curve to that reading is no error. */
    static double t60Error(Tail tail, RoomCurves curves, double hz) {
        double measured = tail.t60Seconds(hz);
        double fromCurve = measured / curves.t60Seconds(hz) - 1;
        double fromNoise = measured / IdealTail.expectedT60Seconds(curves, hz) - 1;
        return fromCurve * fromNoise < 0 ? 0 : Math.abs(fromCurve) < Math.abs(fromNoise) ? fromCurve : fromNoise;
    }

    private void checkCurves(RoomCurves curves, int rateHz) {
        float[][] ears = response(curves, rateHz, 0.1 + 0.8 * curves.longestT60Seconds());
        Tail tail = new Tail(ears, rateHz);
        SoftAssertions soft = new SoftAssertions();
        StringBuilder line = new StringBuilder(String.format(
                "%s %.1f s, %d Hz; T60 %%/level dB/coherence off by:",
                getClass().getSimpleName(), curves.t60Seconds(1000), rateHz));
        for (double hz = 125; hz <= 8000; hz *= 2) {
            double t60Error = t60Error(tail, curves, hz);
            double levelError = tail.levelDb(hz) + curves.directToLateDb(hz);
            double coherenceError = tail.coherence(hz) - curves.coherence(hz);
            line.append(String.format(" %.0f: %+.0f/%+.1f/%+.2f", hz, 100 * t60Error, levelError, coherenceError));
            double allowed = hz < 500 ? 0.15 : 0.07;
            if (Math.abs(t60Error) > allowed) {
                // No reverb can be asked to read closer than ideal noise does, 19 times in 20.
                double scatter = IdealTail.t60Scatter(curves, hz);
                line.append(String.format(" (noise scatters %.0f %%)", 100 * scatter));
                allowed = Math.max(allowed, 2 * scatter);
            }
            soft.assertThat(t60Error).as("T60 at %.0f Hz", hz).isCloseTo(0, within(allowed));
            if (hz >= 250) {
                soft.assertThat(levelError).as("level at %.0f Hz", hz).isCloseTo(0, within(1.5));
                soft.assertThat(coherenceError).as("coherence at %.0f Hz", hz).isCloseTo(0, within(0.12));
            }
        }
        System.out.printf(
                "%s; balance %+.2f dB; dense at %.0f ms%n", line, Ears.ildDb(ears), 1000 * tail.denseAfterSeconds());
        soft.assertThat(Ears.ildDb(ears)).as("balance").isCloseTo(0, within(0.5));
        // The largest rooms put 70 ms of pre-delay in front, and the limit is 150 ms in all.
        soft.assertThat(tail.denseAfterSeconds()).as("echo density").isLessThan(0.08);
        soft.assertAll();
    }

    private static void scramble(RoomCurves curves, Random random) {
        curves.setDecay(random.nextBoolean() ? 20 : 0.1 * Math.pow(200, random.nextDouble()), between(0.1, 1, random))
                .setDirectToLate(between(12, 24, random), between(0, 12, random), between(-12, 0, random))
                .setLowCut(between(20, 500, random), between(0, 40, random))
                .setCoherence(between(-1, 1, random), between(-1, 1, random), between(300, 1500, random));
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            curves.setDecayFactor(octave, Math.pow(4, random.nextInt(3) - 1));
        }
    }

    private static double between(double low, double high, Random random) {
        return low + (high - low) * random.nextDouble();
    }
}
