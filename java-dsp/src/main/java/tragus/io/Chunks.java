package tragus.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The chunks of a WAV, RF64, W64, AIFF, CAF or FLAC file. Any other file has none. */
final class Chunks {
    /** A FLAC block's id is its type as a number. */
    static final String FLAC_COMMENTS = "4";

    private static final int MAX_CHUNKS = 256;
    private static final int MAX_BODY_BYTES = 1 << 16;

    /** The place and the size of a chunk's body, as its header gives them. */
    record Chunk(String id, long at, long bytes) {}

    private final FileChannel file;
    private final List<Chunk> chunks = new ArrayList<>();
    private final String magic;
    private final ByteOrder order;

    Chunks(FileChannel file) throws IOException {
        this.file = file;
        magic = text(read(0, 4, ByteOrder.BIG_ENDIAN));
        order = List.of("RIFX", "FORM", "caff").contains(magic) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        switch (magic) {
            case "RIFF", "RIFX", "RF64", "BW64", "FORM" -> walk(12, 8);
            case "riff" -> walk(40, 24);
            case "caff" -> walk(8, 12);
            case "fLaC" -> walk(4, 4);
            default -> {}
        }
    }

    static String text(ByteBuffer bytes) {
        return StandardCharsets.ISO_8859_1.decode(bytes.duplicate()).toString();
    }

    /** The file's first four bytes. */
    String magic() {
        return magic;
    }

    List<Chunk> all(String id) {
        return chunks.stream().filter(chunk -> chunk.id.equals(id)).toList();
    }

    Optional<Chunk> first(String id) {
        return all(id).stream().findFirst();
    }

    /** The start of a chunk's body, in the file's byte order. */
    ByteBuffer body(Chunk chunk) throws IOException {
        return read(chunk.at, (int) Math.max(0, Math.min(chunk.bytes, MAX_BODY_BYTES)), order);
    }

    /** The start of the first body with this id; empty if there is none. */
    ByteBuffer body(String id) throws IOException {
        return body(first(id).orElse(new Chunk(id, 0, 0)));
    }

    private void walk(long start, int headerBytes) throws IOException {
        long at = start;
        boolean last = false;
        while (!last && chunks.size() < MAX_CHUNKS && at + headerBytes <= file.size()) {
            ByteBuffer header = read(at, headerBytes, headerBytes == 4 ? ByteOrder.BIG_ENDIAN : order);
            String id = headerBytes == 4 ? Integer.toString(header.get(0) & 0x7f) : text(header.slice(0, 4));
            long bytes =
                    switch (headerBytes) {
                        case 4 -> header.getInt(0) & 0xffffff;
                        case 8 -> Integer.toUnsignedLong(header.getInt(4));
                        // W64 names a chunk by a GUID that begins with its id, and counts the header in its size.
                        case 24 -> header.getLong(16) - headerBytes;
                        default -> header.getLong(4);
                    };
            chunks.add(new Chunk(id, at + headerBytes, bytes));
            last = bytes < 0 || bytes > file.size() || (headerBytes == 4 && header.get(0) < 0);
            at += headerBytes + bytes + (headerBytes == 8 ? bytes & 1 : headerBytes == 24 ? -bytes & 7 : 0);
        }
    }

    private ByteBuffer read(long at, int count, ByteOrder byteOrder) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(count).order(byteOrder);
        int got = 0;
        while (got >= 0 && bytes.hasRemaining()) {
            got = file.read(bytes, at + bytes.position());
        }
        return bytes.flip();
    }
}
