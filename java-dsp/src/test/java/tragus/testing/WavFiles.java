package tragus.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import tragus.io.AudioReader;

/** Writes float WAV files byte by byte, with no help from the code under test. */
public final class WavFiles {
    public static final String FLOAT_GUID = "0300000000001000800000aa00389b71";
    public static final String B_FORMAT_GUID = "030000002107d3118644c8c1ca000000";

    private WavFiles() {}

    public static Path write(Path path, int rateHz, float[]... channels) {
        return write(path, bytes(rateHz, 0, FLOAT_GUID, channels));
    }

    public static Path write(Path path, byte[] bytes) {
        try {
            return Files.write(path, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static byte[] bytes(int rateHz, int mask, String guid, float[]... channels) {
        int frameBytes = 4 * channels.length;
        int dataBytes = frameBytes * channels[0].length;
        ByteBuffer file = ByteBuffer.allocate(68 + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        file.put(ascii("RIFF")).putInt(60 + dataBytes).put(ascii("WAVEfmt ")).putInt(40);
        file.putShort((short) 0xfffe).putShort((short) channels.length).putInt(rateHz);
        file.putInt(rateHz * frameBytes).putShort((short) frameBytes).putShort((short) 32);
        file.putShort((short) 22).putShort((short) 32).putInt(mask);
        file.put(HexFormat.of().parseHex(guid)).put(ascii("data")).putInt(dataBytes);
        for (int frame = 0; frame < channels[0].length; frame++) {
            for (float[] channel : channels) {
                file.putFloat(channel[frame]);
            }
        }
        return file.array();
    }

    /** Any audio file, by channel. */
    public static float[][] read(Path path) {
        try (AudioReader reader = AudioReader.open(path)) {
            return reader.readAll(1 << 26);
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
