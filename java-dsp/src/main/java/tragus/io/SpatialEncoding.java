package tragus.io;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;
import tragus.downmix.Cues;
import tragus.downmix.Fold;
import tragus.downmix.Framing;
import tragus.downmix.HopEncoder;
import tragus.dsp.BadInputException;
import tragus.geometry.Speaker;

/** Turns a bed's file into a stereo file and a side file. It reads the bed twice, and holds only a few hops of it. */
public final class SpatialEncoding {
    // 1 dB under full scale, which leaves a lossy codec some room.
    private static final float LOWERED_PEAK = 0.891f;
    private static final float LARGEST_SAMPLE = 1e4f;

    private final Path path;
    private final float lfeGain;
    private final Fold fold;
    private final float[][] bed;
    private final int hop;
    private final SpatialHeader header;

    /** Surveys the bed, which has one of {@code speakers} on each channel. */
    public SpatialEncoding(Path path, List<Speaker> speakers, float lfeGain, boolean residual) {
        this.path = path;
        this.lfeGain = lfeGain;
        try (AudioReader reader = AudioReader.open(path)) {
            hop = Framing.hopFrames(reader.info().rateHz());
            fold = new Fold(speakers, hop);
            bed = new float[reader.info().channels()][hop];
            header = survey(reader, residual);
        }
    }

    public SpatialHeader header() {
        return header;
    }

    /** Fills both writers without committing them, and tells {@code progress} how many frames are done. */
    public void write(AudioWriter stereo, SpatialWriter side, LongConsumer progress) {
        HopEncoder encoder = new HopEncoder(new Framing(header.rateHz()));
        Deque<SpatialHop> waiting = new ArrayDeque<>();
        int lag = header.residual() ? HopEncoder.RESIDUAL_LAG_HOPS : 0;
        try (AudioReader reader = AudioReader.open(path)) {
            long done = 0;
            while (done < header.leadFrames()) {
                done += copy(reader, stereo, header.leadFrames() - done);
            }
            for (long index = 0; index < header.hops() + lag; index++) {
                done += copy(reader, stereo, header.frames() - done);
                Cues cues = encoder.encode(fold.five());
                float[] residual = header.residual() ? encoder.residual(cues) : new float[0];
                waiting.add(new SpatialHop(AudioSignature.of(fold.stereo(), index, header.rateHz()), cues, residual));
                if (index >= lag) {
                    SpatialHop first = waiting.remove();
                    side.write(new SpatialHop(first.signature(), first.cues(), residual));
                }
                progress.accept(done);
            }
        }
    }

    private SpatialHeader survey(AudioReader reader, boolean residual) {
        long frames = 0;
        long lead = 0;
        float peak = 0;
        for (int count = reader.read(bed, hop); count > 0; count = reader.read(bed, hop)) {
            for (int channel = 0; channel < bed.length; channel++) {
                if (!(peak(bed[channel], count) <= LARGEST_SAMPLE)) {
                    throw new BadInputException(path + ": channel " + (channel + 1)
                            + " holds NaN, infinity or samples over 80 dB above full scale");
                }
            }
            fold.process(bed, 0, count, lfeGain, 0);
            lead += lead == frames ? fold.firstSound(0, count) : 0;
            frames += count;
            peak = Math.max(peak, Math.max(peak(fold.stereo()[0], count), peak(fold.stereo()[1], count)));
        }
        return new SpatialHeader(reader.info().rateHz(), frames, lead, peak > 1 ? LOWERED_PEAK / peak : 1, residual);
    }

    /** Folds and writes a hop, or what is {@code left} if that is less; the fold's rest is then silence. */
    private int copy(AudioReader reader, AudioWriter stereo, long left) {
        int count = (int) Math.min(hop, left);
        if (reader.read(bed, count) < count) {
            throw new BadInputException(path + ": changed while it was being read");
        }
        for (float[] channel : bed) {
            Arrays.fill(channel, count, hop, 0);
            for (int i = 0; i < count; i++) {
                channel[i] *= header.gain();
            }
        }
        fold.process(bed, 0, hop, lfeGain, 0);
        stereo.write(fold.stereo(), 0, count);
        return count;
    }

    private static float peak(float[] samples, int count) {
        float peak = 0;
        for (int i = 0; i < count; i++) {
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        return peak;
    }
}
