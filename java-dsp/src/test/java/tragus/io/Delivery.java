package tragus.io;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import tragus.downmix.Framing;
import tragus.downmix.StreamDecoder;
import tragus.dsp.Timing;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.graph.SideDataWiring;
import tragus.testing.Signals;
import tragus.testing.Take;

/** A stereo file and its side file. */
record Delivery(Path stereo, Path side) {
    private static final int OGG = 0x200000;

    /** Encodes a 5.1 bed, with its LFE at -3 dB. */
    static Delivery of(Path folder, String name, float[][] bed, int rateHz, boolean residual) {
        Path in = write(folder.resolve(name + "-bed.wav"), bed, rateHz, null);
        Delivery made = new Delivery(folder.resolve(name + ".wav"), folder.resolve(name + ".wav.spatial"));
        SpatialEncoding encoding = new SpatialEncoding(
                in, ChannelOrder.WAV.of(Layout.SURROUND_5_1), (float) Math.pow(10, -3 / 20.0), residual);
        try (AudioWriter stereo = AudioWriter.create(
                        made.stereo, AudioFormat.of(made.stereo, null), rateHz, 2, ChannelLabels.NONE);
                SpatialWriter side = new SpatialWriter(made.side, encoding.header())) {
            encoding.write(stereo, side, done -> {});
            stereo.commit();
            side.commit();
        }
        return made;
    }

    static Path write(Path path, float[][] channels, int rateHz, AudioFormat.Depth depth) {
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, depth), rateHz, channels.length, ChannelLabels.NONE)) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
        return path;
    }

    float[][] samples() {
        try (AudioReader reader = AudioReader.open(stereo)) {
            return reader.readAll(1 << 24);
        }
    }

    Delivery throughFlac(int rateHz) {
        Path flac = stereo.resolveSibling("coded.flac");
        return new Delivery(write(flac, samples(), rateHz, AudioFormat.Depth.INT_16), side);
    }

    /** At libsndfile's default quality, 4, which is about 128 kbit/s. */
    Delivery throughVorbis(int rateHz) {
        Path ogg = stereo.resolveSibling("coded.ogg");
        float[][] samples = samples();
        ByteBuffer frame = Sndfile.buffer(2 * Integer.BYTES * samples[0].length);
        for (int i = 0; i < 2 * samples[0].length; i++) {
            frame.putInt(Integer.BYTES * i, (int) (samples[i % 2][i / 2] * 0x1p31));
        }
        try (Sndfile file = Sndfile.write(ogg, ogg, rateHz, 2, OGG | Sndfile.VORBIS)) {
            file.write(frame, samples[0].length);
        }
        return new Delivery(ogg, side);
    }

    /** The ears, with the latency taken out. The side data is fed in pieces of {@code feedFrames}. */
    float[][] heard(Take take, int rateHz, int feedFrames) {
        float[][] samples = samples();
        int latency = new Framing(rateHz).latencyFrames() + Timing.DIRECT_LATENCY_FRAMES;
        int frames = samples[0].length + latency;
        float[][] in = Signals.slice(new float[][] {samples[0], samples[1], {}, {}}, 0, frames);
        try (SpatialFeed feed = new SpatialFeed(side, stereo, rateHz, samples[0].length)) {
            for (int at = 0; at < frames; at += feedFrames) {
                int count = Math.min(feedFrames, frames - at);
                float[][] block = Signals.slice(in, at, at + count);
                feed.fill(block, count);
                for (int row = 0; row < StreamDecoder.CHANNELS; row++) {
                    System.arraycopy(block[row], 0, in[row], at, count);
                }
            }
            take.at(rateHz).wired(SideDataWiring.of(feed.header().residual(), 2));
            return Signals.slice(take.render(in), latency, frames);
        }
    }

    float[][] heard(int rateHz) {
        return heard(Take.dry(), rateHz, 4096);
    }
}
