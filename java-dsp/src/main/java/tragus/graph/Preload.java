package tragus.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;

/**
 * Does ahead of time what the JVM would otherwise do on the audio thread, where it allocates and may read the jar: load
 * a class at its first use, and create all of a class's string literals when one of its methods becomes hot.
 */
public final class Preload {
    private static final List<String> NEVER_ON_THE_AUDIO_THREAD =
            List.of("tragus/io/", "tragus/cli/", "tragus/kernel/Vector");
    // From JDK 21 most of Math's functions are nested classes of this one.
    private static final String MATH_LIBRARY = "java/lang/FdLibm";
    // The JDK's classes whose methods the audio thread runs, directly or not.
    private static final List<String> JDK_CLASSES = List.of(
            MATH_LIBRARY,
            "java/lang/Math",
            "java/lang/StrictMath",
            "java/lang/Float",
            "java/lang/Double",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/String",
            "java/lang/System",
            "java/lang/Enum",
            "java/lang/Class",
            "java/lang/Thread",
            "java/lang/ref/Reference",
            "java/util/Arrays",
            "java/util/Objects",
            "java/util/HashMap",
            "java/nio/Buffer",
            "java/nio/ByteBuffer",
            "java/nio/FloatBuffer",
            "java/nio/DirectByteBuffer",
            "java/nio/DirectFloatBufferU",
            "java/util/concurrent/atomic/AtomicInteger",
            "java/util/concurrent/atomic/AtomicReference",
            "java/util/concurrent/atomic/AtomicLongArray",
            "java/util/concurrent/atomic/AtomicIntegerArray",
            "java/lang/invoke/MethodHandleImpl",
            "java/lang/invoke/VarHandle",
            "jdk/internal/misc/ScopedMemoryAccess",
            "jdk/internal/misc/Unsafe",
            "jdk/internal/util/ArraysSupport",
            "jdk/internal/util/Preconditions");

    private static final Set<String> SEEN = new HashSet<>();
    // The JVM's table of literals holds them only weakly.
    private static final List<String> LITERALS = new ArrayList<>();

    private Preload() {}

    /** Prepares {@code root} and all that it leads to. Call it before playing live; again, it costs nothing. */
    public static synchronized void from(Class<?> root) {
        linkAtomics();
        Deque<String> waiting = new ArrayDeque<>(JDK_CLASSES);
        String rootName = root.getName().replace('.', '/');
        waiting.add(rootName);
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            if (NEVER_ON_THE_AUDIO_THREAD.stream().anyMatch(name::startsWith) || !SEEN.add(name)) {
                continue;
            }
            boolean ours = name.startsWith("tragus/");
            boolean followed = ours || name.startsWith(MATH_LIBRARY);
            if (ours || name.startsWith("java/") || name.startsWith("[")) {
                load(name, followed);
            }
            if (followed || JDK_CLASSES.contains(name) || name.equals(rootName)) {
                ConstantPool pool = read(name, name.equals(rootName) ? root : ours ? Preload.class : Object.class);
                pool.strings().forEach(literal -> LITERALS.add(literal.intern()));
                waiting.addAll(followed ? pool.classes() : List.of());
            }
        }
    }

    // Each of these links a method handle the first time that it runs.
    private static void linkAtomics() {
        new AtomicReference<Object>().getAndSet(SEEN);
        AtomicLongArray longs = new AtomicLongArray(1);
        longs.lazySet(0, longs.get(0));
        longs.set(0, 0);
        AtomicIntegerArray integers = new AtomicIntegerArray(1);
        integers.lazySet(0, integers.get(0));
        integers.set(0, 0);
    }

    private static void load(String name, boolean initialise) {
        try {
            Class.forName(name.replace('/', '.'), initialise, Preload.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the class " + name + " is missing", e);
        }
    }

    private static ConstantPool read(String name, Class<?> neighbour) {
        try (InputStream in = neighbour.getResourceAsStream("/" + name + ".class")) {
            return in == null ? new ConstantPool(List.of(), List.of()) : ConstantPool.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
