package tragus.io;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import tragus.dsp.BadInputException;

/**
 * A text file, however it was saved: UTF-8, UTF-16 or UTF-32 with or without a byte-order mark, or a Western code page.
 *
 * @param name for messages
 * @param text with every line ended by a line feed alone, and plain spaces and minus signs
 */
public record TextFile(String name, String text) {
    private static final int EXCERPT_CHARACTERS = 40;

    public static TextFile read(Path path, int maxBytes) {
        int bytes = (int) InputFiles.check(path, maxBytes);
        return decode(path.toString(), InputFiles.head(path, bytes));
    }

    public static TextFile decode(String name, byte[] bytes) {
        String text = characters(bytes)
                .replace("\ufeff", "")
                .replace("\u200b", "")
                .replace("\u001a", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2212', '-');
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(name + ": is not a text file");
        }
        if (text.isBlank()) {
            throw new BadInputException(name + ": is empty");
        }
        return new TextFile(name, text);
    }

    /** The lines one at a time, so that a long file is not held twice. */
    public Iterable<String> lines() {
        return () -> text.lines().iterator();
    }

    public BadInputException refusal(String cause) {
        return new BadInputException(name + ": " + cause);
    }

    /** A refusal that names a line, counted from 1. */
    public BadInputException refusal(int line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }

    /** A piece of a file in quotes, short enough for a message. */
    public static String quoted(String piece) {
        String word = piece.strip();
        return "'" + (word.length() > EXCERPT_CHARACTERS ? word.substring(0, EXCERPT_CHARACTERS) + "..." : word) + "'";
    }

    private static String characters(byte[] bytes) {
        Charset charset = charsetOf(bytes);
        return charset.equals(StandardCharsets.UTF_8) ? utf8OrWestern(bytes) : new String(bytes, charset);
    }

    static String utf8OrWestern(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        // Only titles and comments can hold anything but ASCII, so a wrong code page changes no value.
        return text.indexOf('\ufffd') < 0 || isUtf8(bytes) ? text : new String(bytes, Charset.forName("windows-1252"));
    }

    private static boolean isUtf8(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .hasRemaining();
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** Goes by the mark if there is one, and otherwise by where the zero bytes of ASCII characters fall. */
    private static Charset charsetOf(byte[] bytes) {
        int[] zeros = new int[4];
        int sampled = Math.min(bytes.length, 4096) / 4;
        for (int i = 0; i < 4 * sampled; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (2 * zeros[1] > sampled && 2 * zeros[2] > sampled) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        if (mark == 0xfffe || (mark != 0xfeff && zeros[1] + zeros[3] > sampled)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xfeff || zeros[0] + zeros[2] > sampled ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
