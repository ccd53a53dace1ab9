package tragus.io;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import tragus.dsp.BadInputException;

/** A file that libsndfile has open. The numbers are those of sndfile.h. */
final class Sndfile implements AutoCloseable {
    static final int FLAC = 0x170000;
    static final int CAF = 0x180000;
    static final int RF64 = 0x220000;
    static final int PCM_16 = 2;
    static final int PCM_24 = 3;
    static final int PCM_32 = 4;
    static final int FLOAT = 6;
    static final int VORBIS = 0x60;
    static final int OPUS = 0x64;
    static final int RF64_AUTO_DOWNGRADE = 0x1210;

    private static final int READ = 0x10;
    private static final int WRITE = 0x20;
    private static final int GET_FORMAT_INFO = 0x1028;
    private static final int STRING_COMMENT = 5;
    private static final int UNRECOGNISED_FORMAT = 1;
    private static final int SYSTEM_ERROR = 2;

    /** What a file named .mp3 gets if it is not one; the library's own words are that it does not exist. */
    private static final int NOT_MPEG = 7;

    // The layout of SF_INFO.
    private static final int RATE_AT = 8;
    private static final int CHANNELS_AT = 12;
    private static final int FORMAT_AT = 16;
    private static final int INFO_BYTES = 32;

    private final Path name;
    private final Pointer handle;
    private final ByteBuffer info;
    private boolean closed;

    private Sndfile(Path name, Path path, int mode, ByteBuffer info) {
        this.name = name;
        this.info = info;
        // The library keeps the reason for a failed open in one global.
        synchronized (Sndfile.class) {
            Pointer opened = open(name, path, mode, info);
            if (opened == null) {
                throw new BadInputException(name + ": " + openFailure(path, mode));
            }
            handle = opened;
        }
    }

    static Sndfile read(Path path) {
        return new Sndfile(path, path, READ, buffer(INFO_BYTES));
    }

    /** Opens {@code path} for writing; messages speak of {@code name}. */
    static Sndfile write(Path name, Path path, int rateHz, int channels, int format) {
        ByteBuffer info = buffer(INFO_BYTES);
        info.putInt(RATE_AT, rateHz).putInt(CHANNELS_AT, channels).putInt(FORMAT_AT, format);
        return new Sndfile(name, path, WRITE, info);
    }

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }

    long frames() {
        return info.getLong(0);
    }

    int rateHz() {
        return info.getInt(RATE_AT);
    }

    int channels() {
        return info.getInt(CHANNELS_AT);
    }

    int container() {
        return info.getInt(FORMAT_AT) & 0x0fff0000;
    }

    int encoding() {
        return info.getInt(FORMAT_AT) & 0xffff;
    }

    /** The library's name for a container or an encoding, without the remark in brackets. */
    static String nameOf(int format) {
        // SF_FORMAT_INFO is an int and two pointers.
        ByteBuffer query = buffer(3 * Native.POINTER_SIZE).putInt(0, format);
        if (Calls.sf_command(null, GET_FORMAT_INFO, query, query.capacity()) != 0) {
            return "unnamed";
        }
        String name = Native.getDirectBufferPointer(query)
                .getPointer(Native.POINTER_SIZE)
                .getString(0);
        return name.contains(" (") ? name.substring(0, name.indexOf(" (")) : name;
    }

    void set(int command, boolean on) {
        Calls.sf_command(handle, command, null, on ? 1 : 0);
    }

    void setComment(String comment) {
        Calls.sf_set_string(handle, STRING_COMMENT, comment);
    }

    /** Reads interleaved floats, and returns the frames read. */
    int readFloats(ByteBuffer samples, int frames) {
        return (int) Calls.sf_readf_float(handle, samples, frames);
    }

    /** Writes interleaved floats, or integers of 32 bits of which the file keeps the highest. */
    void write(ByteBuffer samples, int frames) {
        long written = encoding() == FLOAT
                ? Calls.sf_writef_float(handle, samples, frames)
                : Calls.sf_writef_int(handle, samples, frames);
        if (written != frames) {
            throw new BadInputException(name + ": cannot be written: " + reason(handle));
        }
    }

    /** Closes a written file, whose header and last samples may yet fail to reach the disk. */
    void finish() {
        closed = true;
        if (Calls.sf_close(handle) != 0) {
            throw new BadInputException(name + ": cannot be written to its end");
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            Calls.sf_close(handle);
        }
    }

    private static @Nullable Pointer open(Path name, Path path, int mode, ByteBuffer info) {
        // An absolute path is never "-", which the library takes for a standard stream.
        String file = path.toAbsolutePath().toString();
        try {
            return Platform.isWindows()
                    ? WindowsCalls.sf_wchar_open(new WString(file), mode, info)
                    : Calls.sf_open(Native.toByteArray(file, System.getProperty("sun.jnu.encoding")), mode, info);
        } catch (LinkageError e) {
            throw new BadInputException(
                    name + ": audio files need libsndfile and JNA, which did not load: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
                    e);
        }
    }

    private static String openFailure(Path path, int mode) {
        int error = Calls.sf_error(null);
        String reason = reason(null);
        if (mode == WRITE || error == SYSTEM_ERROR) {
            return "cannot be opened: " + reason;
        }
        return AudioHeader.foreignFormat(path)
                .map(format -> "is " + format + ", which Tragus cannot read; convert it to WAV or FLAC")
                .orElse(
                        error == UNRECOGNISED_FORMAT || error == NOT_MPEG
                                ? "is not an audio file in any format that Tragus reads"
                                : "is damaged or cannot be decoded (" + reason + ")");
    }

    private static String reason(@Nullable Pointer handle) {
        return Calls.sf_strerror(handle).strip().replaceAll("^(System error|Error) ?: ?|\\.$", "");
    }

    private static String libraryName() {
        // Without the development package, Linux has only the versioned name.
        return Platform.isLinux() ? "libsndfile.so.1" : "sndfile";
    }

    private static final class Calls {
        static {
            Native.register(Calls.class, libraryName());
        }

        static native @Nullable Pointer sf_open(byte[] path, int mode, ByteBuffer info);

        static native int sf_close(Pointer file);

        static native int sf_error(@Nullable Pointer file);

        static native String sf_strerror(@Nullable Pointer file);

        static native int sf_command(@Nullable Pointer file, int command, @Nullable ByteBuffer data, int size);

        static native int sf_set_string(Pointer file, int kind, String text);

        static native long sf_readf_float(Pointer file, ByteBuffer samples, long frames);

        static native long sf_writef_float(Pointer file, ByteBuffer samples, long frames);

        static native long sf_writef_int(Pointer file, ByteBuffer samples, long frames);
    }

    private static final class WindowsCalls {
        static {
            Native.register(WindowsCalls.class, libraryName());
        }

        static native @Nullable Pointer sf_wchar_open(WString path, int mode, ByteBuffer info);
    }
}
