package tragus.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Path;
import java.util.SplittableRandom;
import tragus.dsp.BadInputException;
import tragus.io.AudioFormat.Container;
import tragus.io.AudioFormat.Depth;

/** Writes an audio file a piece at a time. It appears at {@link #commit}; closing before that leaves nothing. */
public final class AudioWriter implements AutoCloseable {
    private static final int PIECE_SAMPLES = 1 << 15;
    private static final int MAX_FLAC_CHANNELS = 8;

    private final Path path;
    private final Depth depth;
    private final int channelCount;
    private final ChannelLabels labels;
    private final OutputFile output;
    private final Sndfile file;
    private final ByteBuffer bytes = Sndfile.buffer(PIECE_SAMPLES * Integer.BYTES);
    private final IntBuffer words = bytes.asIntBuffer();
    private final int[] interleaved = new int[PIECE_SAMPLES];
    private final SplittableRandom[] dither;
    private float peak;
    private long samplesOver;

    private AudioWriter(Path path, Depth depth, ChannelLabels labels, OutputFile output, Sndfile file) {
        this.path = path;
        this.depth = depth;
        this.labels = labels;
        this.output = output;
        this.file = file;
        channelCount = file.channels();
        // Seeded by channel, so that a render comes out the same each time, in pieces of any length.
        dither = new SplittableRandom[channelCount];
        for (int channel = 0; channel < channelCount; channel++) {
            dither[channel] = new SplittableRandom(channel).split();
        }
    }

    public static AudioWriter create(Path path, AudioFormat format, int rateHz, int channels, ChannelLabels labels) {
        if (format.container() == Container.FLAC && channels > MAX_FLAC_CHANNELS) {
            throw new BadInputException(path + ": FLAC holds at most 8 channels, not " + channels + "; use WAV or CAF");
        }
        int container =
                switch (format.container()) {
                    case WAV -> Sndfile.RF64;
                    case FLAC -> Sndfile.FLAC;
                    case CAF -> Sndfile.CAF;
                };
        OutputFile output = OutputFile.create(path);
        try {
            Sndfile file = Sndfile.write(path, output.draft(), rateHz, channels, container | format.depth().encoding);
            file.set(Sndfile.RF64_AUTO_DOWNGRADE, true);
            if (container == Sndfile.FLAC && channels > 2) {
                file.setComment(LabelStamp.FLAC_PLACEHOLDER);
            }
            return new AudioWriter(path, format.depth(), labels, output, file);
        } catch (RuntimeException e) {
            output.close();
            throw e;
        }
    }

    /** Appends {@code frames} from index {@code from} of each channel. */
    public void write(float[][] channels, int from, int frames) {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, PIECE_SAMPLES / channelCount);
            for (int channel = 0; channel < channelCount; channel++) {
                place(channels[channel], from + done, count, channel);
            }
            words.put(0, interleaved, 0, count * channelCount);
            file.write(bytes, count);
            done += count;
        }
    }

    /** The largest magnitude given so far. */
    public float peak() {
        return peak;
    }

    /** The samples beyond full scale. A file of integers has clipped them; a file of floats keeps them. */
    public long samplesOver() {
        return samplesOver;
    }

    public void commit() {
        file.finish();
        try {
            LabelStamp.write(output.draft(), labels, channelCount);
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
        output.commit();
    }

    @Override
    public void close() {
        file.close();
        output.close();
    }

    private void place(float[] samples, int from, int count, int channel) {
        float threshold = Math.min(peak, 1);
        for (int i = 0; i < count; i++) {
            float sample = samples[from + i];
            if (Math.abs(sample) > threshold) {
                peak = Math.max(peak, Math.abs(sample));
                threshold = Math.min(peak, 1);
                samplesOver += Math.abs(sample) > 1 ? 1 : 0;
            }
            interleaved[channel + i * channelCount] =
                    depth == Depth.FLOAT ? Float.floatToRawIntBits(sample) : quantised(sample, channel);
        }
    }

    private int quantised(float sample, int channel) {
        double fullScale = (double) (1L << (depth.bits - 1));
        double steps = sample * fullScale;
        // Triangular dither, where the steps are large enough to hear. Digital silence stays silent.
        if (depth == Depth.INT_16 && sample != 0) {
            steps += dither[channel].nextDouble() + dither[channel].nextDouble() - 1;
        }
        return (int) Math.max(-fullScale, Math.min(fullScale - 1, Math.rint(steps))) << (Integer.SIZE - depth.bits);
    }
}
