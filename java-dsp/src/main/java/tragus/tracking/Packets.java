package tragus.tracking;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads datagrams. A packet that is malformed, oversized or not finite anywhere yields no message at all. */
final class Packets {
    /** Room for a bundle that moves 128 objects. */
    static final int MAX_BYTES = 8192;

    private static final int MAX_BUNDLE_DEPTH = 8;
    private static final int BUNDLE_HEADER_BYTES = 16;
    private static final long BUNDLE_MARK = 0x2362756e646c6500L; // "#bundle" and a zero
    private static final int OPENTRACK_NUMBERS = 6;
    // Far beyond any angle or gain, and small enough that no later product overflows.
    private static final double MAX_MAGNITUDE = 1e30;

    private Packets() {}

    /** The messages of an OSC packet, in order. Time tags are ignored: a pose is wanted at once. */
    static List<Message> osc(ByteBuffer packet) {
        List<Message> messages = new ArrayList<>();
        boolean valid = packet.remaining() <= MAX_BYTES && readElement(packet.slice(), 0, messages);
        return valid ? messages : List.of();
    }

    /** Yaw, pitch and roll, which follow a position that Tragus does not use. */
    static List<Message> opentrack(ByteBuffer packet) {
        if (packet.remaining() != OPENTRACK_NUMBERS * Double.BYTES) {
            return List.of();
        }
        double[] numbers = new double[OPENTRACK_NUMBERS];
        packet.slice().order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(numbers);
        return usable(numbers)
                ? List.of(new Message(Message.OPENTRACK, Arrays.copyOfRange(numbers, 3, OPENTRACK_NUMBERS)))
                : List.of();
    }

    private static boolean readElement(ByteBuffer element, int depth, List<Message> messages) {
        if (!element.hasRemaining() || element.remaining() % 4 != 0) {
            return false;
        }
        if (element.get(0) == '/') {
            return readMessage(element, messages);
        }
        if (depth == MAX_BUNDLE_DEPTH
                || element.remaining() < BUNDLE_HEADER_BYTES
                || element.getLong(0) != BUNDLE_MARK) {
            return false;
        }
        element.position(BUNDLE_HEADER_BYTES);
        while (element.hasRemaining()) {
            int bytes = element.getInt();
            int start = element.position();
            if (!skip(element, bytes) || !readElement(element.slice(start, bytes), depth + 1, messages)) {
                return false;
            }
        }
        return true;
    }

    private static boolean readMessage(ByteBuffer in, List<Message> messages) {
        String address = readString(in);
        String tags = in.hasRemaining() ? readString(in) : ",";
        if (address.isEmpty() || !tags.startsWith(",")) {
            return false;
        }
        double[] numbers = new double[tags.length()];
        int count = 0;
        for (int i = 1; i < tags.length(); i++) {
            char tag = tags.charAt(i);
            int at = in.position();
            if (!skipArgument(tag, in)) {
                return false;
            }
            switch (tag) {
                case 'f' -> numbers[count++] = in.getFloat(at);
                case 'i' -> numbers[count++] = in.getInt(at);
                case 'd' -> numbers[count++] = in.getDouble(at);
                case 'h' -> numbers[count++] = (double) in.getLong(at);
                case 'T', 'F' -> numbers[count++] = tag == 'T' ? 1 : 0;
                default -> {}
            }
        }
        messages.add(new Message(address, Arrays.copyOf(numbers, count)));
        return !in.hasRemaining() && usable(numbers);
    }

    private static boolean skipArgument(char tag, ByteBuffer in) {
        return switch (tag) {
            case 'f', 'i', 'c', 'r', 'm' -> skip(in, 4);
            case 'd', 'h', 't' -> skip(in, 8);
            case 's', 'S' -> skipString(in);
            case 'b' -> in.hasRemaining() && skip(in, in.getInt());
            case 'T', 'F', 'N', 'I', '[', ']' -> true;
            default -> false;
        };
    }

    /** Empty when the string has no end. */
    private static String readString(ByteBuffer in) {
        int start = in.position();
        byte[] text = new byte[stringLength(in)];
        in.get(start, text);
        return skipString(in) ? new String(text, StandardCharsets.US_ASCII) : "";
    }

    private static boolean skipString(ByteBuffer in) {
        return skip(in, stringLength(in) + 1);
    }

    private static int stringLength(ByteBuffer in) {
        int length = 0;
        while (length < in.remaining() && in.get(in.position() + length) != 0) {
            length++;
        }
        return length;
    }

    /** Moves past {@code bytes} and their padding. What remains is always a multiple of four. */
    private static boolean skip(ByteBuffer in, int bytes) {
        if (bytes < 0 || bytes > in.remaining()) {
            return false;
        }
        in.position(in.position() + ((bytes + 3) & ~3));
        return true;
    }

    private static boolean usable(double[] numbers) {
        return Arrays.stream(numbers).allMatch(number -> Math.abs(number) <= MAX_MAGNITUDE);
    }
}
