package tragus.kernel;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;

/** Loads a vector kernel at a forced width. A width that the processor lacks is emulated: slow, but exact. */
final class Widths extends ClassLoader {
    private static final Map<Integer, Widths> LOADERS = new HashMap<>();

    private Widths() {
        super(Widths.class.getClassLoader());
    }

    /** The class {@code Vector<family's name>} with vectors of {@code bits}. */
    static synchronized <K> K load(Class<K> family, int bits) {
        Widths loader = LOADERS.computeIfAbsent(bits, unused -> new Widths());
        System.setProperty("tragus.vectorBits", Integer.toString(bits));
        try {
            Class.forName("tragus.kernel.Simd", true, loader);
            var constructor = loader.loadClass("tragus.kernel.Vector" + family.getSimpleName())
                    .getDeclaredConstructor();
            constructor.setAccessible(true);
            return family.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        } finally {
            System.clearProperty("tragus.vectorBits");
        }
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("tragus.kernel.Vector") && !name.equals("tragus.kernel.Simd")) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            byte[] code = in.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }
}
