package tragus.io;

import java.nio.ByteBuffer;

/** Reads or writes bits, the highest first, and small signed numbers in the exponential Golomb code. */
final class Bits {
    private static final int MAX_ZEROS = 16;

    private final ByteBuffer bytes;
    private int held;
    private int heldBits;

    Bits(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    static int signedLength(int value) {
        return 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(rank(value))) - 1;
    }

    /** 0, 1, -1, 2, -2 and so on become 1, 2, 3, 4, 5. */
    private static int rank(int value) {
        return value > 0 ? 2 * value : 1 - 2 * value;
    }

    void write(int value, int count) {
        held = held << count | value;
        for (heldBits += count; heldBits >= Byte.SIZE; heldBits -= Byte.SIZE) {
            bytes.put((byte) (held >> (heldBits - Byte.SIZE)));
        }
    }

    void writeSigned(int value) {
        write(rank(value), signedLength(value));
    }

    /** Fills the last byte with zeros. */
    void pad() {
        write(0, -heldBits & (Byte.SIZE - 1));
    }

    int read(int count) {
        for (; heldBits < count; heldBits += Byte.SIZE) {
            held = held << Byte.SIZE | Byte.toUnsignedInt(bytes.get());
        }
        heldBits -= count;
        return (held >> heldBits) & ((1 << count) - 1);
    }

    int readSigned() {
        int zeros = 0;
        while (read(1) == 0) {
            if (++zeros > MAX_ZEROS) {
                throw new IllegalArgumentException("a code is out of range");
            }
        }
        int rank = 1 << zeros | read(zeros);
        return rank % 2 == 0 ? rank / 2 : -(rank / 2);
    }
}
