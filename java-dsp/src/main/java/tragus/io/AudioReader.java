package tragus.io;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tragus.dsp.BadInputException;

/** Reads any file that libsndfile can, a piece at a time, as floats with full scale at 1. */
public final class AudioReader implements AutoCloseable {
    /** Small enough to stay in the processor's cache while it is taken apart. */
    private static final int PIECE_SAMPLES = 1 << 14;

    private final Path path;
    private final Sndfile file;
    private final AudioHeader header;
    private final AudioInfo info;
    private final ByteBuffer bytes = Sndfile.buffer(PIECE_SAMPLES * Float.BYTES);
    private final FloatBuffer floats = bytes.asFloatBuffer();
    private final float[] interleaved = new float[PIECE_SAMPLES];
    private long framesRead;

    private AudioReader(Path path, Sndfile file) {
        this.path = path;
        this.file = file;
        boolean ogg = file.encoding() == Sndfile.VORBIS || file.encoding() == Sndfile.OPUS;
        header = AudioHeader.read(path, file.channels(), ogg);
        if (file.frames() == 0) {
            throw new BadInputException(path + ": holds no audio");
        }
        List<String> notes = new ArrayList<>(header.notes());
        if (header.cutShort()) {
            notes.add("it is cut short: its header promises more audio than there is");
        }
        info = new AudioInfo(
                Sndfile.nameOf(file.container()) + ", " + Sndfile.nameOf(file.encoding()),
                file.rateHz(),
                header.matrix().length > 0 ? header.matrix().length : file.channels(),
                file.frames() == Long.MAX_VALUE ? AudioInfo.UNKNOWN_FRAMES : file.frames(),
                header.labels(),
                List.copyOf(notes));
    }

    public static AudioReader open(Path path) {
        InputFiles.check(path, Long.MAX_VALUE);
        Sndfile file = Sndfile.read(path);
        try {
            return new AudioReader(path, file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public AudioInfo info() {
        return info;
    }

    /**
     * Fills the start of one array for each channel.
     *
     * @return the frames read, which are fewer than {@code frames} only at the end
     */
    public int read(float[][] channels, int frames) {
        int done = 0;
        while (done < frames) {
            int count = file.readFloats(bytes, Math.min(frames - done, PIECE_SAMPLES / file.channels()));
            if (count <= 0) {
                checkEnd();
                break;
            }
            floats.get(0, interleaved, 0, count * file.channels());
            if (header.matrix().length > 0) {
                expand(channels, done, count);
            } else {
                for (int channel = 0; channel < file.channels(); channel++) {
                    pick(interleaved, channel, file.channels(), channels[channel], done, count);
                }
            }
            done += count;
            framesRead += count;
        }
        return done;
    }

    /**
     * A whole file of responses, by channel. One that is cut short, has samples that are not numbers, or has more than
     * {@code maxSamples} over all its channels is refused, the last before anything is allocated.
     */
    public float[][] readAll(long maxSamples) {
        if (header.cutShort() || info.frames() == AudioInfo.UNKNOWN_FRAMES) {
            throw new BadInputException(path + ": is cut short, or does not give its length");
        }
        if (info.frames() > maxSamples / info.channels()) {
            throw new BadInputException(path + ": has " + info.frames() + " frames; the limit for " + info.channels()
                    + " channels is " + maxSamples / info.channels());
        }
        float[][] channels = new float[info.channels()][(int) info.frames()];
        int frames = read(channels, (int) info.frames());
        for (int channel = 0; channel < channels.length; channel++) {
            if (frames < info.frames()) {
                channels[channel] = Arrays.copyOf(channels[channel], frames);
            }
            for (float sample : channels[channel]) {
                if (!Float.isFinite(sample)) {
                    throw new BadInputException(path + ": channel " + (channel + 1) + " holds NaN or infinity");
                }
            }
        }
        return channels;
    }

    @Override
    public void close() {
        file.close();
    }

    private void checkEnd() {
        if (framesRead == 0) {
            throw new BadInputException(path + ": holds no audio that can be decoded");
        }
        // Only FLAC both states its exact length and can stop before it.
        if (file.container() == Sndfile.FLAC && framesRead < info.frames()) {
            throw new BadInputException(
                    path + ": is cut short or damaged at frame " + framesRead + " of " + info.frames());
        }
    }

    private static void pick(float[] from, int first, int stride, float[] to, int at, int count) {
        for (int i = 0; i < count; i++) {
            to[at + i] = from[first + i * stride];
        }
    }

    private void expand(float[][] channels, int at, int count) {
        int stride = file.channels();
        for (int row = 0; row < header.matrix().length; row++) {
            float[] gains = header.matrix()[row];
            for (int i = 0; i < count; i++) {
                float sum = 0;
                for (int column = 0; column < gains.length; column++) {
                    sum += gains[column] * interleaved[i * stride + column];
                }
                channels[row][at + i] = sum;
            }
        }
    }
}
