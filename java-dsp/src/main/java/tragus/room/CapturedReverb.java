package tragus.room;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tragus.acoustics.RoomCurves;
import tragus.dsp.BlockConvolver;
import tragus.dsp.Order;
import tragus.dsp.Partitions;
import tragus.dsp.Subbands;
import tragus.dsp.Worker;
import tragus.kernel.MixKernels;

/**
 * The engine {@code captured}: a worker records the response of {@code bands}, and a convolver plays it.
 *
 * <p>A change of curves is recorded anew and crossfaded, tail and all. When a response outgrows the convolver a larger
 * one takes over the input, and the smaller rings out.
 */
public final class CapturedReverb implements LateReverb {
    // 66 dB of the slowest octave, which fade out from 60 dB on.
    private static final double LENGTH_IN_T60S = 1.1;
    private static final double FADING_SHARE = 0.09;
    private static final int MOST_FRAMES = 1 << 21;
    private static final int LEAST_CAPACITY = 1 << 15;
    // Capacities grow fourfold from the least to the most.
    private static final int GENERATIONS = 4;
    private static final int SPLIT_AND_DIFFUSION_HOPS = 64;
    private static final int DROPPED_HOPS = 3;
    private static final double FADE_SECONDS = 0.04;
    // Recording takes some thousandths of the response's length, so automation leaves the worker mostly free.
    private static final int RECORDINGS_PER_LENGTH = 30;

    private final MixKernels mix = MixKernels.get();
    private final int rateHz;
    private final int hopFrames;
    private final int fadeFrames;
    private final int onsetFrames;
    private final Order<Capture> order;
    private final float[] key = new float[RoomCurves.VALUE_COUNT];
    private final RoomCurves firstCurves = new RoomCurves();
    private final @Nullable BlockConvolver[] ringingOut = new BlockConvolver[GENERATIONS];
    private final float[][] input = new float[1][BLOCK_FRAMES];

    private Capture latest;
    private BlockConvolver convolver;
    private boolean asked;
    private int restFrames;
    private int handoverFramesLeft;

    // The worker's own.
    private final SubbandReverb bands;
    private final Map<Integer, BlockConvolver> byCapacity = new HashMap<>();

    public CapturedReverb(int rateHz, RoomCurves curves, Worker worker) {
        this.rateHz = rateHz;
        hopFrames = Subbands.hopFrames(rateHz);
        fadeFrames = BLOCK_FRAMES * (int) Math.ceil(FADE_SECONDS * rateHz / BLOCK_FRAMES);
        bands = SubbandReverb.bands(rateHz, curves);
        onsetFrames = bands.onsetFrames() - DROPPED_HOPS * hopFrames;
        latest = capture(curves);
        convolver = latest.convolver();
        convolver.set(0, latest.response());
        firstCurves.copyFrom(curves);

        order = worker.order(key.length, values -> capture(new RoomCurves().load(values)));
    }

    @Override
    public void process(RoomCurves curves, float[] send, float[] left, float[] right) {
        restFrames = Math.max(0, restFrames - BLOCK_FRAMES);
        if (restFrames == 0) {
            follow(curves);
        }
        // The two sides of a handover share the input under a ramp, since a step in it would sound in both.
        float share = (float) handoverFramesLeft / fadeFrames;
        float step = handoverFramesLeft > 0 ? 1f / fadeFrames : 0;
        handoverFramesLeft = Math.max(0, handoverFramesLeft - BLOCK_FRAMES);
        mix.copyRamped(send, 0, input[0], 0, BLOCK_FRAMES, 1 - share, step);
        convolver.process(input, left, right);
        for (int age = 0; age < GENERATIONS; age++) {
            BlockConvolver old = ringingOut[age];
            if (old != null) {
                mix.copyRamped(send, 0, input[0], 0, BLOCK_FRAMES, age == 0 ? share : 0, age == 0 ? -step : 0);
                old.process(input, left, right);
                ringingOut[age] = old.idle() && handoverFramesLeft == 0 ? null : old;
            }
        }
    }

    @Override
    public int onsetFrames() {
        return onsetFrames;
    }

    /** Live, the last recording plays until the worker has made one of these curves. */
    @Override
    public void reset(RoomCurves curves) {
        follow(curves);
        // Back to the smallest convolver, or a bounce would hand over at other moments than the one before it.
        convolver = latest.convolver();
        convolver.reset();
        convolver.set(0, latest.response());
        Arrays.fill(ringingOut, null);
        restFrames = 0;
        handoverFramesLeft = 0;
    }

    @Override
    public void retire() {
        order.cancel();
    }

    private void follow(RoomCurves curves) {
        if (asked || !firstCurves.sameAs(curves)) {
            asked = true;
            curves.store(key);
            order.ask(key);
        }
        Capture next = order.take();
        if (next == null) {
            return;
        }
        latest = next;
        if (next.response().frames() > convolver.maxFrames()) {
            System.arraycopy(ringingOut, 0, ringingOut, 1, GENERATIONS - 1);
            ringingOut[0] = convolver;
            convolver = next.convolver();
            convolver.reset();
            handoverFramesLeft = fadeFrames;
        }
        convolver.set(0, next.response());
        restFrames = Math.max(fadeFrames, next.response().frames() / RECORDINGS_PER_LENGTH);
    }

    private Capture capture(RoomCurves curves) {
        Partitions response = record(curves);
        int capacity = LEAST_CAPACITY;
        while (capacity < response.frames()) {
            capacity *= 4;
        }
        return new Capture(
                response, byCapacity.computeIfAbsent(capacity, frames -> new BlockConvolver(1, frames, fadeFrames)));
    }

    private Partitions record(RoomCurves curves) {
        double wanted = LENGTH_IN_T60S * curves.longestT60Seconds() * rateHz + SPLIT_AND_DIFFUSION_HOPS * hopFrames;
        int frames = BLOCK_FRAMES * (int) (Math.min(MOST_FRAMES, wanted) / BLOCK_FRAMES);
        float[][] ears = new float[2][frames];
        float[] send = new float[BLOCK_FRAMES];
        float[][] block = new float[2][BLOCK_FRAMES];
        bands.reset(curves);
        send[0] = 1;
        for (int at = 0; at < frames; at += BLOCK_FRAMES) {
            bands.process(curves, send, block[0], block[1]);
            send[0] = 0;
            for (int ear = 0; ear < 2; ear++) {
                System.arraycopy(block[ear], 0, ears[ear], at, BLOCK_FRAMES);
                Arrays.fill(block[ear], 0);
            }
        }
        int dropped = DROPPED_HOPS * hopFrames;
        int fading = (int) (FADING_SHARE * frames);
        for (float[] ear : ears) {
            mix.copyRamped(ear, dropped, ear, dropped, hopFrames, 0, 1f / hopFrames);
            mix.copyRamped(ear, frames - fading, ear, frames - fading, fading, 1, -1f / fading);
        }
        return new Partitions(ears[0], ears[1], dropped);
    }

    /** A recording, and the smallest convolver that can hold it. */
    private record Capture(Partitions response, BlockConvolver convolver) {}
}
