package tragus.bridge;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import tragus.io.AudioFormat;
import tragus.io.AudioWriter;
import tragus.io.ChannelLabels;
import tragus.settings.Parameters;

/** The build's step that starts the plugin's half and the command once, so that the JVM can archive their classes. */
public final class Training {
    private static final int RATE_HZ = 48_000;
    private static final int INPUTS = 6;
    private static final int FRAMES = 256;

    private Training() {}

    /** Writes two small files into the working folder. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        ByteBuffer controls = ByteBuffer.allocateDirect(SharedBlock.VALUES_AT + SharedBlock.MAX_VALUES * Float.BYTES);
        controls.slice(SharedBlock.VALUES_AT, SharedBlock.MAX_VALUES * Float.BYTES)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer()
                .put(Parameters.defaults());
        Session session = new Session(controls);
        ByteBuffer audio = ByteBuffer.allocateDirect((INPUTS + 2) * FRAMES * Float.BYTES);
        session.prepare(RATE_HZ, INPUTS, 2, new String[0], "", false, audio);
        session.takeStatus();
        session.close();

        Path in = Path.of("in.wav");
        try (AudioWriter writer =
                AudioWriter.create(in, AudioFormat.of(in, null), RATE_HZ, INPUTS, ChannelLabels.NONE)) {
            writer.write(new float[INPUTS][FRAMES], 0, FRAMES);
            writer.commit();
        }
        // By name, because the two front ends do not know each other.
        String[] call = {"render", in.toString(), "out.wav", "--preset", "dry"};
        Class.forName("tragus.cli.Main").getMethod("main", String[].class).invoke(null, (Object) call);
    }
}
