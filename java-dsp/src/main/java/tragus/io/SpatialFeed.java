package tragus.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import tragus.downmix.StreamDecoder;
import tragus.dsp.BadInputException;

/** Joins a side file to its stereo file as the channels of a {@link StreamDecoder}, and checks that they belong together. */
public final class SpatialFeed implements AutoCloseable {
    // Some lossy encoders round the length to a block of their own.
    private static final double LENGTH_SLACK_SECONDS = 0.1;
    private static final double PRE_ECHO_SECONDS = 0.25;
    private static final float LOUDEST_SILENCE = 0.003f;

    private final Path path;
    private final Path audio;
    private final SpatialReader reader;
    private final SpatialHeader header;
    private final AudioSignature signature = new AudioSignature();
    private final float[][] hop;
    private long frame;
    private int stored;

    /** Refuses a side file that is damaged, or that was made for audio of another rate or length. */
    public SpatialFeed(Path path, Path audio, int rateHz, long frames) {
        this.path = path;
        this.audio = audio;
        reader = SpatialReader.open(path);
        header = reader.header();
        if (rateHz != header.rateHz() || Math.abs(frames - header.frames()) > LENGTH_SLACK_SECONDS * rateHz) {
            reader.close();
            throw otherAudio(
                    "it describes " + extent(header.frames(), header.rateHz()) + ", not " + extent(frames, rateHz));
        }
        hop = new float[StreamDecoder.CHANNELS][header.hopFrames()];
    }

    public SpatialHeader header() {
        return header;
    }

    /**
     * Takes the next frames of the stereo file in rows 0 and 1, or silence after its end. Restores their level and fills
     * the other rows. Refuses the side file as soon as the audio proves to be another.
     */
    public void fill(float[][] block, int frames) {
        int hopFrames = hop[0].length;
        for (int row = 2; row < StreamDecoder.CHANNELS; row++) {
            Arrays.fill(block[row], 0, frames, 0);
        }
        int at = (int) Math.max(0, Math.min(frames, header.leadFrames() - frame));
        checkLead(block, at);
        while (at < frames) {
            long index = (frame + at - header.leadFrames()) / hopFrames;
            int within = (int) ((frame + at - header.leadFrames()) % hopFrames);
            int count = Math.min(frames - at, hopFrames - within);
            if (within == 0) {
                startHop(index);
            }
            for (int side = 0; side < 2; side++) {
                System.arraycopy(block[side], at, hop[side], within, count);
                System.arraycopy(hop[2 + side], within, block[2 + side], at, count);
            }
            if (within + count == hopFrames) {
                check(index);
            }
            at += count;
        }
        frame += frames;
        for (int row = 0; row < StreamDecoder.CUE_CHANNEL; row++) {
            for (int i = 0; i < frames; i++) {
                block[row][i] /= header.gain();
            }
        }
    }

    @Override
    public void close() {
        reader.close();
    }

    /** Nothing of the silence before the first hop is played. A codec may smear the first sound back into its end. */
    private void checkLead(float[][] block, int frames) {
        long end = Math.min(frames, header.leadFrames() - frame - (long) (PRE_ECHO_SECONDS * header.rateHz()));
        for (int i = 0; i < end; i++) {
            if (Math.abs(block[0][i]) + Math.abs(block[1][i]) > LOUDEST_SILENCE) {
                throw differs(frame + i);
            }
        }
    }

    /** Past the last record its cues stay, so that the decoder plays out what it holds. */
    private void startHop(long index) {
        Arrays.fill(hop[StreamDecoder.RESIDUAL_CHANNEL], 0);
        if (index < header.hops()) {
            SpatialHop next = reader.next();
            stored = next.signature();
            System.arraycopy(next.residual(), 0, hop[StreamDecoder.RESIDUAL_CHANNEL], 0, next.residual().length);
            StreamDecoder.spell(next.cues(), hop[StreamDecoder.CUE_CHANNEL]);
        }
    }

    private void check(long index) {
        long last = header.hops() - 1;
        boolean same = index >= last
                || (signature.accepts(stored, AudioSignature.of(hop, index, header.rateHz()))
                        && (index < last - 1 || signature.acceptsEnd()));
        if (!same) {
            throw differs(header.leadFrames() + index * hop[0].length);
        }
    }

    private BadInputException differs(long byFrame) {
        return otherAudio(String.format(
                Locale.ROOT, "the sound differs at or before %.1f s", (double) byFrame / header.rateHz()));
    }

    private static String extent(long frames, int rateHz) {
        return String.format(Locale.ROOT, "%.2f s at %d Hz", (double) frames / rateHz, rateHz);
    }

    private BadInputException otherAudio(String evidence) {
        return new BadInputException(path + ": was made for other audio than " + audio + " (" + evidence
                + "); input=stereo plays that without it");
    }
}
