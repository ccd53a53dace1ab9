package tragus.io;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tragus.geometry.Direction;
import tragus.hrtf.Hrtf;
import tragus.hrtf.Hrtf.Entry;

/** The HRTF inside the jar. The build prepares it from a SOFA file, so that the first instance starts sooner. */
public final class BuiltInHrtf {
    private static final String RESOURCE = "tragus/built-in.hrtf";

    private static @Nullable Hrtf loaded;

    private BuiltInHrtf() {}

    public static synchronized Hrtf get() {
        if (loaded == null) {
            try (InputStream in = BuiltInHrtf.class.getResourceAsStream("/" + RESOURCE)) {
                if (in == null) {
                    throw new IOException(RESOURCE + " is missing from the engine's jar");
                }
                loaded = read(ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return loaded;
    }

    /** The build's step. It takes the SOFA file and the folder of classes. */
    public static void main(String[] arguments) throws IOException {
        Hrtf hrtf = Hrtf.of(SofaReader.read(Path.of(arguments[0])));
        Path file = Path.of(arguments[1], RESOURCE);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeFloat((float) hrtf.rateHz());
            write(hrtf.colour(), out);
            for (Entry entry : hrtf.entries()) {
                out.writeFloat((float) entry.direction().azimuthDeg());
                out.writeFloat((float) entry.direction().elevationDeg());
                write(entry.ears()[0], out);
                write(entry.ears()[1], out);
                out.writeFloat(entry.itdSeconds());
            }
        }
    }

    private static Hrtf read(FloatBuffer in) {
        float rateHz = in.get();
        float[] colour = array(in);
        List<Entry> entries = new ArrayList<>();
        while (in.hasRemaining()) {
            entries.add(
                    new Entry(Direction.ofDegrees(in.get(), in.get()), new float[][] {array(in), array(in)}, in.get()));
        }
        return new Hrtf("Built-in", rateHz, entries, colour);
    }

    private static void write(float[] values, DataOutputStream out) throws IOException {
        out.writeFloat(values.length);
        for (float value : values) {
            out.writeFloat(value);
        }
    }

    private static float[] array(FloatBuffer in) {
        float[] values = new float[(int) in.get()];
        in.get(values);
        return values;
    }
}
