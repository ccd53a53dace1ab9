package tragus.io;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;

/** Writes a side file, a block at a time. It appears only on {@link #commit}. */
public final class SpatialWriter implements AutoCloseable {
    private final Path path;
    private final OutputFile file;
    private final DataOutputStream stream;
    private final ByteBuffer block;
    private final CRC32 checksum = new CRC32();
    private final long hops;
    private long written;

    public SpatialWriter(Path path, SpatialHeader header) {
        this.path = path;
        hops = header.hops();
        block = ByteBuffer.allocate(Integer.BYTES + header.maxBlockBytes()).position(Integer.BYTES);
        file = OutputFile.create(path);
        try {
            stream = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file.draft())));
            writeChecked(header.bytes(), SpatialHeader.BYTES);
        } catch (IOException e) {
            file.close();
            throw InputFiles.failure(path, e);
        }
    }

    /** Appends the next of the header's {@link SpatialHeader#hops}. After the last, all is on the disk. */
    public void write(SpatialHop hop) {
        hop.write(block);
        written++;
        try {
            if (written % SpatialHeader.HOPS_PER_BLOCK == 0 || written == hops) {
                block.putInt(0, block.position() - Integer.BYTES);
                writeChecked(block.array(), block.position());
                block.position(Integer.BYTES);
            }
            if (written == hops) {
                stream.close();
            }
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    public void commit() {
        if (written != hops) {
            throw new IllegalStateException(written + " of " + hops + " hops were written");
        }
        file.commit();
    }

    @Override
    public void close() {
        try (file) {
            stream.close();
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
    }

    /** The checksum runs on from the start of the file, so a block cannot be moved, repeated or taken from another. */
    private void writeChecked(byte[] bytes, int count) throws IOException {
        stream.write(bytes, 0, count);
        checksum.update(bytes, 0, count);
        stream.writeInt((int) checksum.getValue());
    }
}
