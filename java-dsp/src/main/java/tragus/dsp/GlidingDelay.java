package tragus.dsp;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import tragus.kernel.FirKernels;
import tragus.kernel.MixKernels;

/**
 * A short delay that moves by band-limited resampling, as an ear's does. It adds {@link DelayTaps#latencyFrames} to the
 * delay that is set.
 */
public final class GlidingDelay {
    private final FirKernels fir = FirKernels.get();
    private final MixKernels mix = MixKernels.get();
    private final DelayTaps design;
    private final History input;
    private final float maxFrames;
    private final float[] restingTaps;
    private final float[] scratch = new float[BLOCK_FRAMES];
    private float restingFraction = Float.NaN;
    private float startFrames;
    private float endFrames;

    public GlidingDelay(int rateHz, float maxFrames) {
        this.design = DelayTaps.forRate(rateHz);
        this.maxFrames = maxFrames;
        input = new History((int) maxFrames + design.count() + 1);
        restingTaps = new float[design.count()];
    }

    /** Write each piece of the signal here before {@link #process}; the delay advances it. */
    public History input() {
        return input;
    }

    /** Starts a block in which the delay moves evenly from where it is to {@code frames}. */
    public void glideTo(float frames) {
        startFrames = endFrames;
        endFrames = Math.max(0, Math.min(maxFrames, frames));
    }

    /** Starts a block with the delay at {@code frames}. */
    public void jumpTo(float frames) {
        glideTo(frames);
        startFrames = endFrames;
    }

    /** Adds the delayed signal to {@code out}. */
    public void process(float[] out, int from, int to) {
        if (startFrames == endFrames) {
            rest(out, from, to);
        } else {
            glide(out, from, to);
        }
        if (to == BLOCK_FRAMES) {
            input.advance();
        }
    }

    private void rest(float[] out, int from, int to) {
        int whole = (int) endFrames;
        float fraction = endFrames - whole;
        int at = input.blockAt() - whole;
        if (fraction == 0) {
            mix.addRamped(input.samples(), at - design.latencyFrames() + from, out, from, to - from, 1, 0);
            return;
        }
        if (fraction != restingFraction) {
            restingFraction = fraction;
            design.evaluate(fraction, restingTaps);
        }
        fir.filter(input.samples(), at, restingTaps, scratch, from, to);
        mix.addRamped(scratch, from, out, from, to - from, 1, 0);
    }

    // In runs of frames that share the whole part of their delay.
    private void glide(float[] out, int from, int to) {
        double step = ((double) endFrames - startFrames) / BLOCK_FRAMES;
        for (int start = from; start < to; ) {
            int whole = (int) (startFrames + start * step);
            double crossing = ((step > 0 ? whole + 1 : whole) - (double) startFrames) / step;
            int end = (int) Math.max(start + 1.0, Math.min(to, Math.ceil(crossing)));
            float u = startFrames - whole - 0.5f;
            fir.glide(
                    input.samples(),
                    input.blockAt() - whole,
                    design.polynomials(),
                    u,
                    (float) step,
                    scratch,
                    start,
                    end);
            mix.addRamped(scratch, start, out, start, end - start, 1, 0);
            start = end;
        }
    }
}
