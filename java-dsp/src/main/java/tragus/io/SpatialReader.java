package tragus.io;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;
import tragus.dsp.BadInputException;

/** Reads a side file, a block at a time. No byte is used before its checksum has matched. */
public final class SpatialReader implements AutoCloseable {
    private final Path path;
    private final DataInputStream stream;
    private final CRC32 checksum = new CRC32();
    private final SpatialHeader header;
    private ByteBuffer block = ByteBuffer.allocate(0);
    private long hopsRead;

    private SpatialReader(Path path, byte[] head) throws IOException {
        this.path = path;
        header = parse(head);
        stream = new DataInputStream(new BufferedInputStream(Files.newInputStream(path)));
    }

    /** Opens the file after checking all of it, so that damage near its end does not waste a long render. */
    public static SpatialReader open(Path path) {
        try (SpatialReader check = start(path)) {
            for (long hop = 0; hop < check.header.hops(); hop++) {
                check.next();
            }
        }
        return start(path);
    }

    private static SpatialReader start(Path path) {
        try {
            return new SpatialReader(path, InputFiles.head(path, SpatialHeader.BYTES + Integer.BYTES));
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    public SpatialHeader header() {
        return header;
    }

    /** The next of the header's {@link SpatialHeader#hops}. */
    public SpatialHop next() {
        try {
            if (hopsRead == 0) {
                stream.skipNBytes(SpatialHeader.BYTES + Integer.BYTES);
            }
            if (hopsRead % SpatialHeader.HOPS_PER_BLOCK == 0) {
                readBlock();
            }
            SpatialHop hop = SpatialHop.read(block, header.residualFrames());
            boolean last = ++hopsRead == header.hops();
            if ((last || hopsRead % SpatialHeader.HOPS_PER_BLOCK == 0) && block.hasRemaining()) {
                throw corrupt("a block is too long");
            }
            if (last && stream.read() >= 0) {
                throw corrupt("more follows its last block");
            }
            return hop;
        } catch (EOFException e) {
            throw truncated();
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        } catch (BufferUnderflowException e) {
            throw corrupt("a block is too short");
        } catch (IllegalArgumentException e) {
            throw corrupt(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    private SpatialHeader parse(byte[] head) {
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(head, SpatialHeader.BYTES + Integer.BYTES));
        int missingBits = Byte.SIZE * Math.max(0, Integer.BYTES - head.length);
        if (bytes.getInt() >> missingBits != SpatialHeader.MAGIC >> missingBits) {
            throw new BadInputException(path + ": is not a side file from 'tragus encode'");
        }
        int version = Short.toUnsignedInt(bytes.getShort());
        if (version > SpatialHeader.VERSION) {
            throw new BadInputException(path + ": is from a newer version of Tragus (format " + version
                    + "; this one reads up to " + SpatialHeader.VERSION + ")");
        }
        if (head.length < bytes.capacity()) {
            throw truncated();
        }
        checksum.update(head, 0, SpatialHeader.BYTES);
        if (version == 0 || bytes.getInt(SpatialHeader.BYTES) != (int) checksum.getValue()) {
            throw corrupt("its header's checksum is wrong");
        }
        try {
            return SpatialHeader.read(bytes);
        } catch (IllegalArgumentException e) {
            throw corrupt(String.valueOf(e.getMessage()));
        }
    }

    private void readBlock() throws IOException {
        int length = stream.readInt();
        if (length < 0 || length > header.maxBlockBytes()) {
            throw corrupt("a block is too long");
        }
        block = ByteBuffer.allocate(Integer.BYTES + length).putInt(length);
        stream.readFully(block.array(), Integer.BYTES, length);
        checksum.update(block.array());
        if (stream.readInt() != (int) checksum.getValue()) {
            throw corrupt("the checksum is wrong at " + hopsRead * header.hopFrames() / header.rateHz() + " s");
        }
    }

    private BadInputException truncated() {
        return new BadInputException(path + ": is truncated");
    }

    private BadInputException corrupt(String cause) {
        return new BadInputException(path + ": is corrupt (" + cause + ")");
    }
}
