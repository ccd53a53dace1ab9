package tragus.io;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.checksum.ChecksumUtils;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import tragus.dsp.BadInputException;

/**
 * jHDF's access to a file, with bounds. By itself jHDF allocates whatever length a damaged file names, follows loops
 * for ever, and refuses a file over one attribute that nobody reads.
 */
final class HdfStorage extends HdfFileChannel {
    private static final int MAX_READ_BYTES = 8 * InputFiles.MEGABYTE;

    /** What all of a file's headers and indexes may come to, with each read counted as a kilobyte or more. */
    private static final long STRUCTURE_BUDGET_BYTES = 64L * InputFiles.MEGABYTE;

    private static final String UNREAD_ATTRIBUTE = "REFERENCE_LIST\0";
    private static final int NEWEST_KNOWN_DATATYPE = 3;
    private static final byte TEXT_DATATYPE = 0x13;

    private final long fileBytes;
    private long budgetBytes = STRUCTURE_BUDGET_BYTES;

    private HdfStorage(FileChannel channel, Superblock superblock) throws IOException {
        super(channel, superblock);
        fileBytes = channel.size() - superblock.getBaseAddressByte();
    }

    /** The file's root group. The caller closes the channel. */
    static HdfFile open(FileChannel channel) throws IOException {
        Superblock superblock = Superblock.readSuperblock(channel, 0);
        if (superblock.getEndOfFileAddress() > channel.size()) {
            throw new BadInputException(
                    "is cut short: it has " + channel.size() + " of " + superblock.getEndOfFileAddress() + " bytes");
        }
        try {
            // jHDF has no public way to take a storage of the caller's.
            Constructor<HdfFile> constructor = HdfFile.class.getDeclaredConstructor(HdfBackingStorage.class);
            constructor.setAccessible(true);
            return constructor.newInstance(new HdfStorage(channel, superblock));
        } catch (InvocationTargetException e) {
            throw new HdfException("no root group", e);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of jHDF cannot take a storage", e);
        }
    }

    @Override
    public ByteBuffer readBufferFromAddress(long address, int length) {
        checkInside(address, length);
        budgetBytes -= Math.max(length, 1024);
        if (length > MAX_READ_BYTES || budgetBytes < 0) {
            throw new HdfException("the file's structure is too large");
        }
        return withoutNewDatatypes(super.readBufferFromAddress(address, length));
    }

    /** A large piece is mapped, to keep it off the heap. A small one is copied, since a mapping outlives its use. */
    @Override
    public ByteBuffer map(long address, long length) {
        checkInside(address, length);
        return length > MAX_READ_BYTES
                ? super.map(address, length)
                : super.readBufferFromAddress(address, (int) length);
    }

    private void checkInside(long address, long length) {
        if (address < 0 || length < 0 || length > fileBytes || address > fileBytes - length) {
            throw new HdfException("an address lies outside the file");
        }
    }

    /**
     * HDF5 1.12 and later give a dimension's list of users a datatype version that jHDF refuses, which hides every
     * variable. This retypes that attribute as text.
     */
    private static ByteBuffer withoutNewDatatypes(ByteBuffer header) {
        String text = Chunks.text(header);
        int datatypeAt = text.indexOf(UNREAD_ATTRIBUTE) + UNREAD_ATTRIBUTE.length();
        // A header's first block is read twice: once to parse, and once, with its signature, for the checksum.
        if (datatypeAt < UNREAD_ATTRIBUTE.length() || datatypeAt == text.length() || text.startsWith("OHDR")) {
            return header;
        }
        if (text.charAt(datatypeAt) >> 4 > NEWEST_KNOWN_DATATYPE) {
            header.put(datatypeAt, TEXT_DATATYPE);
            if (text.startsWith("OCHK")) {
                int checksumAt = header.limit() - Integer.BYTES;
                header.putInt(checksumAt, ChecksumUtils.checksum(header.slice(0, checksumAt)));
            }
        }
        return header;
    }
}
