package tragus.room;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tragus.acoustics.RoomCurves;
import tragus.dsp.Worker;
import tragus.testing.Signals;

class CapturedReverbTest extends LateReverbContract {
    private static final int RATE_HZ = 48_000;

    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private final Worker worker = Worker.start(failures::add);

    @Override
    LateReverb create(int rateHz, RoomCurves curves) {
        return new CapturedReverb(rateHz, curves, worker);
    }

    @AfterEach
    void stopWorker() {
        worker.close();
        assertThat(failures).isEmpty();
    }

    @Test
    void soundsLikeBandsButSooner() {
        RoomCurves curves = new RoomCurves();
        float[] input = Signals.noise(RATE_HZ, 1);
        LateReverb bands = SubbandReverb.bands(RATE_HZ, curves);
        LateReverb captured = create(RATE_HZ, curves);
        int sooner = bands.onsetFrames() - captured.onsetFrames();
        float[][] expected = Signals.slice(play(bands, curves, input, block -> {}), sooner, RATE_HZ);
        assertThat(sooner).isPositive();
        // What is dropped is the filter bank's ringing ahead of the onset.
        assertThat(Signals.errorDb(play(captured, curves, input, block -> {}), expected))
                .isLessThan(-40);
    }

    @Test
    void anAutomatedBounceIsTheSameEachTime() {
        LateReverb reverb = create(RATE_HZ, new RoomCurves());
        float[][] first = automatedBounce(reverb);
        assertThat(automatedBounce(reverb)).isDeepEqualTo(first);
        assertThat(automatedBounce(create(RATE_HZ, new RoomCurves().setDecay(3, 1))))
                .isDeepEqualTo(first);
    }

    @Test
    void liveItKeepsPlayingAndThenFollows() throws InterruptedException {
        RoomCurves curves = new RoomCurves();
        LateReverb reverb = create(RATE_HZ, curves);
        worker.setOffline(false);
        curves.setDecay(1.5, 0.5);
        float[] input = Signals.noise(RATE_HZ / 4, 1);
        float[][] expected = play(create(RATE_HZ, curves), curves, input, block -> {});
        double errorDb = 0;
        for (int attempt = 0; attempt < 1000 && errorDb > -100; attempt++) {
            Thread.sleep(20);
            reverb.reset(curves);
            float[][] ears = play(reverb, curves, input, block -> {});
            // Both decays have the same level, but the longer takes its time to reach it.
            assertThat(Signals.levelDb(ears[0])).isGreaterThan(Signals.levelDb(expected[0]) - 6);
            errorDb = Signals.errorDb(ears, expected);
        }
        assertThat(errorDb).isLessThan(-100);
    }

    @Test
    void aTailSurvivesTheHandoverToALargerConvolver() {
        RoomCurves curves = new RoomCurves().setDecay(0.5, 1);
        float[] burst = Arrays.copyOf(Signals.noise(2000, 1), RATE_HZ / 4);
        float[][] steady = play(create(RATE_HZ, curves), curves, burst, block -> {});
        float[][] grown =
                play(create(RATE_HZ, curves), curves, burst, block -> curves.setDecay(block < 50 ? 0.5 : 4, 1));
        assertThat(Signals.errorDb(grown, steady)).isLessThan(-100);
    }

    private float[][] automatedBounce(LateReverb reverb) {
        RoomCurves curves = new RoomCurves();
        reverb.reset(curves);
        return play(reverb, curves, Signals.noise(RATE_HZ, 2), block -> curves.setDecay(0.3 + block / 700.0, 0.5));
    }
}
