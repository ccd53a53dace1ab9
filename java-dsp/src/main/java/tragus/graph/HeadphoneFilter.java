package tragus.graph;

import static tragus.dsp.Timing.BLOCK_FRAMES;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tragus.dsp.Biquad;
import tragus.dsp.BlockConvolver;
import tragus.dsp.Decibels;
import tragus.dsp.Fir;
import tragus.dsp.Partitions;
import tragus.io.Equalizer.Channel;
import tragus.io.Equalizer.Filter;
import tragus.io.HeadphoneFile;
import tragus.kernel.MixKernels;

/** One headphone correction at the playing rate, or none. It adds no latency, and sleeps through silence. */
final class HeadphoneFilter {
    // A resonance falls 80 dB in this many periods for each unit of its Q.
    private static final double RINGING_PERIODS = 3;
    private static final double MOST_RINGING_SECONDS = 2;
    private static final float[] NOTHING = {};

    private final MixKernels mix = MixKernels.get();
    private final float[] gains = {1, 1};
    private final Biquad[][] sections = new Biquad[2][0];
    // A response's first block runs in direct form, which gives the convolver one block of time for the rest.
    private final Fir[] heads;
    private final @Nullable BlockConvolver convolver;
    private final float[][] in = new float[2][BLOCK_FRAMES];
    private final float[][] convolved = new float[2][BLOCK_FRAMES];
    private final boolean[] ringing = new boolean[2];
    private final int tailFrames;

    HeadphoneFilter(int rateHz, @Nullable HeadphoneFile file) {
        double ringingSeconds = 0;
        for (int ear = 0; ear < 2 && file != null; ear++) {
            Channel channel =
                    ear == 0 ? file.sections().left() : file.sections().right();
            gains[ear] = (float) Decibels.toGain(channel.preampDb());
            sections[ear] = channel.filters().stream()
                    .map(filter -> section(filter, rateHz))
                    .toArray(Biquad[]::new);
            for (Filter filter : channel.filters()) {
                double q = Math.max(filter.q(), 0.25 / filter.q()) * Decibels.toGain(Math.abs(filter.gainDb()) / 2);
                ringingSeconds = Math.max(ringingSeconds, RINGING_PERIODS * q / filter.hz());
            }
        }
        List<float[]> responses = file == null ? List.of() : file.responses(rateHz);
        int frames = responses.stream().mapToInt(taps -> taps.length).max().orElse(0);
        heads = responses.stream()
                .map(taps -> new Fir(Arrays.copyOf(taps, BLOCK_FRAMES)))
                .toArray(Fir[]::new);
        convolver = frames > BLOCK_FRAMES ? convolver(responses, frames) : null;
        tailFrames = frames + (int) (Math.min(MOST_RINGING_SECONDS, ringingSeconds) * rateHz);
    }

    int tailFrames() {
        return tailFrames;
    }

    /** Takes these frames of the ears, under a ramp that has {@code gain} at the start of the block. */
    void take(float[][] ears, int from, int to, float gain, float step) {
        for (int ear = 0; ear < 2; ear++) {
            float first = gains[ear] * (gain + from * step);
            mix.copyRamped(ears[ear], from, in[ear], from, to - from, first, gains[ear] * step);
        }
    }

    /** Adds what it has taken, filtered, to the ears. */
    void play(float[][] ears, int from, int to) {
        for (int ear = 0; ear < 2; ear++) {
            if (heads.length > 0) {
                heads[ear].process(in[ear], ears[ear], from, to);
                mix.addRamped(convolved[ear], from, ears[ear], from, to - from, 1, 0);
            } else if (ringing[ear] || mix.energy(in[ear], from, to - from) > 0) {
                for (Biquad section : sections[ear]) {
                    section.process(in[ear], from, to);
                }
                mix.addRamped(in[ear], from, ears[ear], from, to - from, 1, 0);
                ringing[ear] = to < BLOCK_FRAMES || mix.energy(in[ear], 0, BLOCK_FRAMES) > 0;
            }
        }
        if (convolver != null && to == BLOCK_FRAMES) {
            Arrays.fill(convolved[0], 0);
            Arrays.fill(convolved[1], 0);
            convolver.process(in, convolved[0], convolved[1]);
        }
    }

    void reset() {
        for (int ear = 0; ear < 2; ear++) {
            for (Biquad section : sections[ear]) {
                section.reset();
            }
            Arrays.fill(convolved[ear], 0);
        }
        for (Fir head : heads) {
            head.reset();
        }
        if (convolver != null) {
            convolver.reset();
        }
    }

    private static BlockConvolver convolver(List<float[]> responses, int frames) {
        BlockConvolver convolver = new BlockConvolver(2, frames - BLOCK_FRAMES, BLOCK_FRAMES);
        convolver.set(0, new Partitions(responses.get(0), NOTHING, BLOCK_FRAMES));
        convolver.set(1, new Partitions(NOTHING, responses.get(1), BLOCK_FRAMES));
        return convolver;
    }

    private static Biquad section(Filter filter, int rateHz) {
        Biquad section = new Biquad(rateHz);
        return switch (filter.shape()) {
            case PEAK -> section.peak(filter.hz(), filter.q(), filter.gainDb());
            case LOW_SHELF -> section.lowShelf(filter.hz(), filter.q(), filter.gainDb());
            case HIGH_SHELF -> section.highShelf(filter.hz(), filter.q(), filter.gainDb());
            case LOW_PASS -> section.lowPass(filter.hz(), filter.q());
            case HIGH_PASS -> section.highPass(filter.hz(), filter.q());
            case BAND_PASS -> section.bandPass(filter.hz(), filter.q());
            case NOTCH -> section.notch(filter.hz(), filter.q());
            case ALL_PASS -> section.allPass(filter.hz(), filter.q());
        };
    }
}
