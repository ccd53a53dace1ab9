package tragus.direct;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.dsp.GlidingDelay;
import tragus.dsp.History;
import tragus.geometry.HeadPose;
import tragus.geometry.Source;
import tragus.geometry.Triangulation.Location;
import tragus.hrtf.HrirSet;
import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;

/** One source: its gain, its delay-free pair of filters, and then a delay for each ear. It sleeps through silence. */
final class Voice {
    private static final float MAX_ITD_SCALE = 1.5f;
    private static final float FADE_STEP = 1f / BLOCK_FRAMES;

    private final FirKernels fir = FirKernels.get();
    private final MixKernels mix = MixKernels.get();
    private final Shared shared;
    private final Source source;
    private final History input;
    private final GlidingDelay left;
    private final GlidingDelay right;
    private final Location location = new Location();
    private final int ringingBlocks;
    private HrirSet hrirs;
    private float[] filters;
    private float[] fadingFilters;
    private boolean fading;

    // What this block should end on.
    private double x = Double.NaN;
    private double y;
    private double z;
    private float itdScale;
    private float endGain;
    private float startGain = Float.NaN;
    private boolean moved;
    private double attenuatedMetres = 1;
    private float attenuatedLaw;
    private float attenuation = 1;

    private int blocksToSleep;

    /** What the voices of one renderer use in turn. */
    record Shared(HrirSet hrirs, float[][] entering, float[][] leaving) {
        Shared(HrirSet hrirs) {
            this(hrirs, new float[2][BLOCK_FRAMES], new float[2][BLOCK_FRAMES]);
        }
    }

    Voice(Shared shared, Source source) {
        this.shared = shared;
        this.source = source;
        hrirs = shared.hrirs();
        input = new History(hrirs.taps());
        left = new GlidingDelay(hrirs.rateHz(), MAX_ITD_SCALE * hrirs.maxItdFrames());
        right = new GlidingDelay(hrirs.rateHz(), MAX_ITD_SCALE * hrirs.maxItdFrames());
        filters = new float[2 * hrirs.taps()];
        fadingFilters = new float[2 * hrirs.taps()];
        ringingBlocks = tailFrames() / BLOCK_FRAMES + 2;
    }

    int tailFrames() {
        return input.blockAt() + left.input().blockAt();
    }

    void update(HeadPose head, float itdScale, float gain, float distanceLaw) {
        if (distanceLaw != attenuatedLaw || (distanceLaw != 0 && source.distanceMetres() != attenuatedMetres)) {
            attenuatedLaw = distanceLaw;
            attenuatedMetres = source.distanceMetres();
            attenuation = (float) Math.pow(attenuatedMetres, -distanceLaw);
        }
        startGain = Float.isNaN(startGain) ? gain * attenuation : endGain;
        endGain = gain * attenuation;

        double forward = head.forward(source.x(), source.y(), source.z());
        double leftward = head.left(source.x(), source.y(), source.z());
        double upward = head.up(source.x(), source.y(), source.z());
        boolean turned = forward != x || leftward != y || upward != z;
        moved |= turned;
        x = forward;
        y = leftward;
        z = upward;
        this.itdScale = itdScale;

        blocksToSleep = Math.max(0, blocksToSleep - 1);
        if (blocksToSleep > 0) {
            fading = moved;
            float itdFrames = aim();
            left.glideTo(-itdFrames);
            right.glideTo(itdFrames);
        }
    }

    void process(float[][] ears, int from, int to) {
        int frames = to - from;
        if ((startGain != 0 || endGain != 0) && mix.energy(source.block(), from, frames) > 0) {
            if (blocksToSleep == 0) {
                wake();
            }
            blocksToSleep = ringingBlocks + 1;
        } else if (blocksToSleep == 0) {
            return;
        }
        float step = (endGain - startGain) / BLOCK_FRAMES;
        mix.copyRamped(
                source.block(), from, input.samples(), input.blockAt() + from, frames, startGain + from * step, step);
        if (fading) {
            crossfade(from, to);
        } else {
            float[] leftInput = left.input().samples();
            float[] rightInput = right.input().samples();
            fir.filterPair(
                    input.samples(),
                    input.blockAt(),
                    filters,
                    leftInput,
                    rightInput,
                    left.input().blockAt(),
                    from,
                    to);
        }
        left.process(ears[0], from, to);
        right.process(ears[1], from, to);
        if (to == BLOCK_FRAMES) {
            input.advance();
        }
    }

    void reset() {
        input.clear();
        left.input().clear();
        right.input().clear();
        startGain = Float.NaN;
        blocksToSleep = 0;
    }

    // Nothing is sounding, so there is nothing to glide from.
    private void wake() {
        fading = false;
        float itdFrames = aim();
        left.jumpTo(-itdFrames);
        right.jumpTo(itdFrames);
    }

    // Brings the filters up to date, and returns the ITD.
    private float aim() {
        if (moved) {
            moved = false;
            float[] spare = fadingFilters;
            fadingFilters = filters;
            filters = spare;
            hrirs = shared.hrirs().forPlace(source.x(), source.y(), source.z());
            hrirs.locate(x, y, z, location);
            hrirs.filters(location, filters);
        }
        return itdScale * hrirs.itdFrames(location);
    }

    private void crossfade(int from, int to) {
        float[][] entering = shared.entering();
        float[][] leaving = shared.leaving();
        fir.filterPair(input.samples(), input.blockAt(), filters, entering[0], entering[1], 0, from, to);
        fir.filterPair(input.samples(), input.blockAt(), fadingFilters, leaving[0], leaving[1], 0, from, to);
        for (int ear = 0; ear < 2; ear++) {
            History delayed = (ear == 0 ? left : right).input();
            int at = delayed.blockAt() + from;
            mix.copyRamped(entering[ear], from, delayed.samples(), at, to - from, from * FADE_STEP, FADE_STEP);
            mix.addRamped(leaving[ear], from, delayed.samples(), at, to - from, 1 - from * FADE_STEP, -FADE_STEP);
        }
    }
}
