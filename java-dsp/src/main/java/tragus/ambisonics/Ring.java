package tragus.ambisonics;

import java.util.Arrays;

/** The recent past or near future of some channels, addressed by time in frames. Blocks never straddle its end. */
final class Ring {
    private final float[][] channels;
    private final int length;

    /** @param length a power of two, at least one block */
    Ring(int channelCount, int length) {
        this.length = length;
        channels = new float[channelCount][length];
    }

    private int place(long time) {
        return (int) time & (length - 1);
    }

    void write(float[][] blocks, int from, int to, long blockStart) {
        for (int channel = 0; channel < channels.length; channel++) {
            System.arraycopy(blocks[channel], from, channels[channel], place(blockStart) + from, to - from);
        }
    }

    /** Adds part of a block to {@code blocks}, and leaves silence in its place. */
    void drainInto(float[][] blocks, int from, int to, long blockStart) {
        int at = place(blockStart);
        for (int channel = 0; channel < channels.length; channel++) {
            float[] samples = channels[channel];
            float[] block = blocks[channel];
            for (int i = from; i < to; i++) {
                block[i] += samples[at + i];
                samples[at + i] = 0;
            }
        }
    }

    /** Fills {@code frame} from {@code time} on. */
    void read(int channel, long time, float[] frame) {
        int at = place(time);
        int head = Math.min(frame.length, length - at);
        System.arraycopy(channels[channel], at, frame, 0, head);
        System.arraycopy(channels[channel], 0, frame, head, frame.length - head);
    }

    /** Stores {@code frame} from {@code time} on. */
    void store(int channel, long time, float[] frame) {
        int at = place(time);
        int head = Math.min(frame.length, length - at);
        System.arraycopy(frame, 0, channels[channel], at, head);
        System.arraycopy(frame, head, channels[channel], 0, frame.length - head);
    }

    void clear() {
        for (float[] samples : channels) {
            Arrays.fill(samples, 0);
        }
    }
}
