package tragus.graph;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * The classes and the string literals that a class file names (JVM specification, section 4.4).
 *
 * @param classes in the file's own spelling, such as {@code java/lang/Math}
 */
record ConstantPool(List<String> classes, List<String> strings) {
    private static final int COUNT_AT = 8;
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int CLASS = 7;
    private static final int STRING = 8;
    // By tag; text adds its own length.
    private static final int[] ENTRY_BYTES = {0, 3, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3};

    static ConstantPool of(byte[] file) {
        ByteBuffer bytes = ByteBuffer.wrap(file);
        int[] offsets = new int[bytes.getChar(COUNT_AT)];
        for (int index = 1, at = COUNT_AT + 2; index < offsets.length; ) {
            int tag = file[at];
            offsets[index] = at;
            at += ENTRY_BYTES[tag] + (tag == UTF8 ? bytes.getChar(at + 1) : 0);
            index += tag == LONG || tag == DOUBLE ? 2 : 1;
        }
        ConstantPool pool = new ConstantPool(new ArrayList<>(), new ArrayList<>());
        for (int at : offsets) {
            if (at > 0 && (file[at] == CLASS || file[at] == STRING)) {
                int textAt = offsets[bytes.getChar(at + 1)];
                String text = new String(file, textAt + 3, bytes.getChar(textAt + 1), StandardCharsets.UTF_8);
                (file[at] == CLASS ? pool.classes : pool.strings).add(text);
            }
        }
        return pool;
    }
}
