package tragus.testing;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import tragus.io.TextFile;

/** A text as other people and programs would have saved it. */
public final class Resaved {
    private static final List<Charset> CHARSETS = List.of(UTF_8, UTF_16LE, UTF_16BE, Charset.forName("UTF-32LE"));

    private Resaved() {}

    public static TextFile clean(String text) {
        return TextFile.decode("sample", text.getBytes(UTF_8));
    }

    /** With any mixture of encoding, mark, line ends, case, title and blank lines, semicolons and decimal commas. */
    public static TextFile anyWay(String clean, long seed) {
        Random random = new Random(seed);
        String text = clean;
        if (random.nextBoolean()) {
            text = text.replace(',', ';');
            text = random.nextBoolean() ? text.replace('.', ',') : text;
        }
        text = random.nextBoolean() ? text.toUpperCase(Locale.ROOT) : text;
        text = random.nextBoolean() ? "Caf\u00e9 session, take 2\n\n" + text : text;
        text = random.nextBoolean() ? text.replace("\n", " \n\n") : text;
        text = text.replace("\n", List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
        int charset = random.nextInt(CHARSETS.size() + 1);
        if (charset == CHARSETS.size()) {
            return TextFile.decode("sample", text.getBytes(Charset.forName("windows-1252")));
        }
        return TextFile.decode(
                "sample", ((random.nextBoolean() ? "\ufeff" : "") + text).getBytes(CHARSETS.get(charset)));
    }

    /** With a few bytes changed, dropped or repeated among the first {@code reach}, and sometimes cut short. */
    public static byte[] damaged(byte[] original, int reach, Random random) {
        List<Byte> head = new ArrayList<>();
        int length = Math.min(reach, original.length);
        for (int i = 0; i < length; i++) {
            head.add(original[i]);
        }
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            int at = random.nextInt(head.size());
            switch (random.nextInt(8)) {
                case 0 -> head.remove(at);
                case 1 -> head.add(at, head.get(random.nextInt(head.size())));
                case 2, 3 -> head.set(at, head.get(random.nextInt(head.size())));
                case 4 -> head.set(at, (byte) (random.nextBoolean() ? 0x7f : 0xff));
                default -> head.set(at, (byte) random.nextInt(256));
            }
        }
        byte[] bytes = new byte[head.size() + original.length - length];
        for (int i = 0; i < head.size(); i++) {
            bytes[i] = head.get(i);
        }
        System.arraycopy(original, length, bytes, head.size(), original.length - length);
        return random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    }
}
