package tragus.downmix;

import java.util.Arrays;
import java.util.List;
import tragus.geometry.Layout;
import tragus.geometry.Speaker;
import tragus.kernel.MixKernels;

/** Folds a bed to the five channels that the cues describe, and those to stereo. */
public final class Fold {
    /** The five channels in the order used throughout this package: each side's front and surround, then the centre. */
    public static final List<Speaker> FIVE =
            List.of(Speaker.LEFT, Speaker.SIDE_LEFT, Speaker.RIGHT, Speaker.SIDE_RIGHT, Speaker.CENTRE);

    static final int CHANNELS = 5;
    static final int CENTRE = 4;
    static final float CENTRE_GAIN = (float) Math.sqrt(0.5);

    private final MixKernels mix = MixKernels.get();
    private final int[] targets;
    private final int lfeChannel;
    private final float[][] five;
    private final float[][] stereo;

    /** For a bed with one of {@code speakers} on each channel, in blocks of up to {@code blockFrames}. */
    public Fold(List<Speaker> speakers, int blockFrames) {
        targets = speakers.stream().mapToInt(s -> FIVE.indexOf(target(s))).toArray();
        lfeChannel = speakers.indexOf(Speaker.LFE);
        five = new float[CHANNELS][blockFrames];
        stereo = new float[2][blockFrames];
    }

    /** Mono and stereo have nothing for cues to describe. */
    public static boolean takes(Layout layout) {
        return layout.has(Speaker.SIDE_LEFT);
    }

    private static Speaker target(Speaker speaker) {
        return switch (speaker) {
            case CENTRE, LFE, TOP_CENTRE, TOP_FRONT_CENTRE, REAR_CENTRE, TOP_REAR_CENTRE -> Speaker.CENTRE;
            case LEFT, CENTRE_LEFT, WIDE_LEFT, TOP_FRONT_LEFT -> Speaker.LEFT;
            case RIGHT, CENTRE_RIGHT, WIDE_RIGHT, TOP_FRONT_RIGHT -> Speaker.RIGHT;
            case SIDE_LEFT, REAR_LEFT, TOP_SIDE_LEFT, TOP_REAR_LEFT -> Speaker.SIDE_LEFT;
            case SIDE_RIGHT, REAR_RIGHT, TOP_SIDE_RIGHT, TOP_REAR_RIGHT -> Speaker.SIDE_RIGHT;
        };
    }

    /** Fills {@link #five} and {@link #stereo}. At index i, LFE joins the centre at {@code lfeGain + i * lfeStep}. */
    public void process(float[][] bed, int from, int to, float lfeGain, float lfeStep) {
        int frames = to - from;
        for (float[] channel : five) {
            Arrays.fill(channel, from, to, 0);
        }
        for (int channel = 0; channel < targets.length; channel++) {
            float gain = channel == lfeChannel ? lfeGain : 1;
            float step = channel == lfeChannel ? lfeStep : 0;
            mix.addRamped(bed[channel], from, five[targets[channel]], from, frames, gain + from * step, step);
        }
        for (int side = 0; side < 2; side++) {
            mix.copyRamped(five[CENTRE], from, stereo[side], from, frames, CENTRE_GAIN, 0);
            mix.addRamped(five[2 * side], from, stereo[side], from, frames, 1, 0);
            mix.addRamped(five[2 * side + 1], from, stereo[side], from, frames, 1, 0);
        }
    }

    public float[][] five() {
        return five;
    }

    public float[][] stereo() {
        return stereo;
    }

    /** The first index at which any of the five channels sounds, or {@code to}. */
    public int firstSound(int from, int to) {
        int first = to;
        for (float[] channel : five) {
            int i = mix.energy(channel, from, first - from) == 0 ? first : from;
            while (i < first && channel[i] == 0) {
                i++;
            }
            first = i;
        }
        return first;
    }
}
