package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.acoustics.RoomCurves;
import tragus.kernel.MixKernels;
import tragus.room.CapturedReverb;
import tragus.room.LateReverb;
import tragus.room.NetworkReverb;
import tragus.room.SubbandReverb;
import tragus.settings.RoomParameters;

/** One of the late reverbs, between gates, asleep whenever its tail has died away. */
final class LateEngine {
    // A tail is followed until its slowest octave has fallen 100 dB, and then for longer than any engine's delays.
    private static final double AUDIBLE_DECAYS = 100.0 / 60;
    private static final double MARGIN_SECONDS = 0.3;

    private final MixKernels mix = MixKernels.get();
    private final int choice;
    private final LateReverb reverb;
    private final Gate input;
    private final Gate output;
    private final double blockSeconds;
    private final float[] send = new float[BLOCK_FRAMES];
    private final float[][] ears = new float[2][BLOCK_FRAMES];
    private double decaysLeft;
    private double secondsLeft;

    /** @param choice an index among the choices of {@code reverb} */
    LateEngine(Rig rig, int choice, RoomCurves first) {
        this.choice = choice;
        int rateHz = rig.rateHz();
        reverb = switch (RoomParameters.REVERB.format(choice)) {
            case "bands" -> SubbandReverb.bands(rateHz, first);
            case "captured" -> new CapturedReverb(rateHz, first, rig.worker());
            case "sparse" -> SubbandReverb.sparse(rateHz, first);
            default -> new NetworkReverb(rateHz, first);
        };
        input = new Gate(rateHz);
        output = new Gate(rateHz);
        output.jump(true);
        blockSeconds = (double) BLOCK_FRAMES / rateHz;
    }

    int choice() {
        return choice;
    }

    int onsetFrames() {
        return reverb.onsetFrames();
    }

    boolean asleep() {
        return secondsLeft <= 0;
    }

    /** Asleep, and with nothing more coming in. */
    boolean finished() {
        return asleep() && input.shut();
    }

    /** Falls silent at once, with its input open or shut. */
    void stop(boolean open) {
        secondsLeft = 0;
        input.jump(open);
        output.jump(true);
    }

    /**
     * Adds its answer to a whole block of {@code in} to {@code out}.
     *
     * @param fed false to fade the input out, and ring on
     * @param heard false to fade the output out
     */
    void process(RoomControls room, float[] in, boolean fed, boolean heard, float[][] out) {
        input.move(fed);
        output.move(heard);
        if (output.shut()) {
            stop(false);
            return;
        }
        boolean excited = !input.shut() && mix.energy(in, 0, BLOCK_FRAMES) > 0;
        if (!excited && asleep()) {
            return;
        }
        RoomCurves curves = room.curves();
        if (excited) {
            if (asleep()) {
                reverb.reset(curves);
            }
            decaysLeft = AUDIBLE_DECAYS;
            secondsLeft = MARGIN_SECONDS;
        } else if (decaysLeft > 0) {
            decaysLeft -= blockSeconds / curves.longestT60Seconds();
        } else {
            secondsLeft -= blockSeconds;
        }
        mix.copyRamped(in, 0, send, 0, BLOCK_FRAMES, input.start(), input.step());
        Arrays.fill(ears[0], 0);
        Arrays.fill(ears[1], 0);
        reverb.process(curves, send, ears[0], ears[1]);
        for (int ear = 0; ear < 2; ear++) {
            mix.addRamped(ears[ear], 0, out[ear], 0, BLOCK_FRAMES, output.start(), output.step());
        }
    }

    void retire() {
        reverb.retire();
    }
}
