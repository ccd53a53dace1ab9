package tragus.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import tragus.geometry.Speaker;

/**
 * Puts channel labels into a finished file. libsndfile guesses a WAVE mask from the number of channels, knows few CAF
 * layouts, and writes none to FLAC.
 */
final class LabelStamp {
    private static final String FLAC_COMMENT_KEY = "comment=";

    /** A comment that, with its key, takes as much room as the mask's tag. */
    static final String FLAC_PLACEHOLDER = "#".repeat(flacTag(0).length() - FLAC_COMMENT_KEY.length());

    private static final int CAF_HEADER_BYTES = 12;

    private LabelStamp() {}

    static void write(Path path, ChannelLabels labels, int channels) throws IOException {
        int mask = SpeakerCodes.maskOf(labels.speakers());
        try (FileChannel file = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            Chunks chunks = new Chunks(file);
            Optional<Chunks.Chunk> format = chunks.first("fmt ");
            Optional<Chunks.Chunk> comments = chunks.first(Chunks.FLAC_COMMENTS);
            Optional<Chunks.Chunk> padding = chunks.first("free");
            if (format.isPresent() && (channels > 2 || mask != 0)) {
                ByteBuffer word = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
                file.write(word.putInt(0, mask), format.get().at() + AudioHeader.WAVE_MASK_AT);
            } else if (comments.isPresent()) {
                int at = Chunks.text(chunks.body(comments.get())).indexOf(FLAC_PLACEHOLDER);
                if (at >= 0) {
                    file.write(ascii(flacTag(mask)), comments.get().at() + at - FLAC_COMMENT_KEY.length());
                }
            } else if (padding.isPresent() && !labels.equals(ChannelLabels.NONE)) {
                file.write(
                        cafChunks(labels, channels, padding.get().bytes()),
                        padding.get().at() - CAF_HEADER_BYTES);
            }
        }
    }

    private static String flacTag(int mask) {
        return AudioHeader.FLAC_MASK_TAG + HexFormat.of().withUpperCase().toHexDigits(mask);
    }

    /** A layout chunk and the header of what is left of the padding that it replaces. */
    private static ByteBuffer cafChunks(ChannelLabels labels, int channels, long paddingBytes) throws IOException {
        // More programs read a mask than a list of descriptions, so that is the last resort.
        int mask = SpeakerCodes.maskOf(labels.speakers());
        List<Speaker> described = Integer.bitCount(mask) == channels ? List.of() : labels.speakers();
        int bodyBytes = 12 + described.size() * AudioHeader.CAF_DESCRIPTION_BYTES;
        if (paddingBytes < bodyBytes + CAF_HEADER_BYTES) {
            throw new IOException("the header has no room for channel labels");
        }
        int tag =
                switch (labels.ambisonics()) {
                    case "ambix" -> AudioHeader.CAF_SN3D << 16 | channels;
                    case "n3d" -> AudioHeader.CAF_N3D << 16 | channels;
                    case "fuma" -> AudioHeader.CAF_B_FORMAT << 16 | channels;
                    default -> described.isEmpty() ? AudioHeader.CAF_MASK << 16 : 0;
                };
        ByteBuffer chunks = ByteBuffer.allocate(2 * CAF_HEADER_BYTES + bodyBytes);
        chunks.put(ascii("chan")).putLong(bodyBytes);
        chunks.putInt(tag).putInt(described.isEmpty() ? mask : 0).putInt(described.size());
        for (Speaker speaker : described) {
            chunks.putInt(SpeakerCodes.coreAudioLabel(speaker));
            chunks.put(new byte[AudioHeader.CAF_DESCRIPTION_BYTES - Integer.BYTES]);
        }
        return chunks.put(ascii("free"))
                .putLong(paddingBytes - bodyBytes - CAF_HEADER_BYTES)
                .flip();
    }

    private static ByteBuffer ascii(String text) {
        return StandardCharsets.US_ASCII.encode(text);
    }
}
