package tragus.ambisonics;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import tragus.dsp.History;
import tragus.dsp.Order;
import tragus.dsp.Worker;
import tragus.geometry.HeadPose;
import tragus.hrtf.HrirSet;
import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;

/** Turns the field with the head, and plays each harmonic through a short pair of {@link MagLs} filters. */
public final class LinearDecoder implements FieldDecoder {
    private static final float FADE_STEP = 1f / BLOCK_FRAMES;
    // The filters are designed again for each step of the ITD's scale, which is 7 microseconds at the side.
    private static final float ITD_SCALE_STEPS = 100;

    private final FirKernels fir = FirKernels.get();
    private final MixKernels mix = MixKernels.get();
    private final FieldRotation rotation;
    private final History[] histories;
    private final float[][] turned;
    private final float[][] filtered = new float[2][BLOCK_FRAMES];
    private final Order<float[][]> order;
    private final float[] key = new float[1];
    private final int taps;
    private final int latencyFrames;
    private float[][] filters;
    private float[][] fadingFilters;
    private int blocksToSleep;

    public LinearDecoder(int fieldOrder, HrirSet hrirs, float itdScale, Worker worker) {
        taps = MagLs.taps(hrirs);
        latencyFrames = MagLs.latencyFrames(hrirs.rateHz());
        rotation = new FieldRotation(fieldOrder);
        histories = new History[Harmonics.channels(fieldOrder)];
        Arrays.setAll(histories, channel -> new History(taps));
        turned = Arrays.stream(histories).map(History::samples).toArray(float[][]::new);
        key[0] = stepped(itdScale);
        filters = new MagLs(hrirs, fieldOrder).filters(key[0]);
        fadingFilters = filters;
        order = worker.order(key.length, scale -> new MagLs(hrirs, fieldOrder).filters(scale[0]));
        order.assume(key);
    }

    private static float stepped(float itdScale) {
        return Math.round(itdScale * ITD_SCALE_STEPS) / ITD_SCALE_STEPS;
    }

    @Override
    public int outputs() {
        return 2;
    }

    @Override
    public int latencyFrames() {
        return latencyFrames;
    }

    @Override
    public int tailFrames() {
        return taps;
    }

    @Override
    public void update(HeadPose pose, float itdScale) {
        rotation.update(pose);
        key[0] = stepped(itdScale);
        order.ask(key);
        float[][] next = order.take();
        fadingFilters = filters;
        if (next != null) {
            filters = next;
            fadingFilters = blocksToSleep == 0 ? next : fadingFilters;
        }
        blocksToSleep = Math.max(0, blocksToSleep - 1);
    }

    @Override
    public void process(float[][] field, float[][] out, int from, int to) {
        if (sounds(field, from, to)) {
            blocksToSleep = taps / BLOCK_FRAMES + 3;
        } else if (blocksToSleep == 0) {
            return;
        }
        rotation.process(field, turned, taps, from, to);
        if (fadingFilters == filters) {
            filter(filters, out, from, to, 1, 0);
        } else {
            filter(filters, out, from, to, from * FADE_STEP, FADE_STEP);
            filter(fadingFilters, out, from, to, 1 - from * FADE_STEP, -FADE_STEP);
        }
        if (to == BLOCK_FRAMES) {
            for (History history : histories) {
                history.advance();
            }
        }
    }

    private boolean sounds(float[][] field, int from, int to) {
        for (int channel = 0; channel < turned.length; channel++) {
            if (mix.energy(field[channel], from, to - from) > 0) {
                return true;
            }
        }
        return false;
    }

    private void filter(float[][] pairs, float[][] out, int from, int to, float gain, float step) {
        for (int channel = 0; channel < turned.length; channel++) {
            fir.filterPair(turned[channel], taps, pairs[channel], filtered[0], filtered[1], 0, from, to);
            mix.addRamped(filtered[0], from, out[0], from, to - from, gain, step);
            mix.addRamped(filtered[1], from, out[1], from, to - from, gain, step);
        }
    }

    @Override
    public void reset() {
        rotation.reset();
        for (History history : histories) {
            history.clear();
        }
        blocksToSleep = 0;
    }

    @Override
    public void retire() {
        order.cancel();
    }
}
