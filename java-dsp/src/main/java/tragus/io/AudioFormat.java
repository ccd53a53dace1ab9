package tragus.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tragus.dsp.BadInputException;

/** How an audio file is written. */
public record AudioFormat(Container container, Depth depth) {
    /** The kinds of file. WAV becomes RF64 past 4 GB. */
    public enum Container {
        WAV,
        FLAC,
        CAF;

        public String extension() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** The kind that a file's name asks for. */
        public static Optional<Container> of(Path path) {
            String extension = InputFiles.extension(path);
            return Arrays.stream(values())
                    .filter(container -> container.extension().equals(extension.equals("rf64") ? "wav" : extension))
                    .findFirst();
        }
    }

    /** The kinds of sample. */
    public enum Depth {
        INT_16("16", 16, Sndfile.PCM_16),
        INT_24("24", 24, Sndfile.PCM_24),
        INT_32("32", 32, Sndfile.PCM_32),
        FLOAT("float", 32, Sndfile.FLOAT);

        final int bits;
        final int encoding;
        private final String id;

        Depth(String id, int bits, int encoding) {
            this.id = id;
            this.bits = bits;
            this.encoding = encoding;
        }

        /** As users write it; picocli matches this too. */
        @Override
        public String toString() {
            return id;
        }
    }

    public AudioFormat {
        if (container == Container.FLAC && depth.bits > 24) {
            throw new BadInputException("FLAC takes a depth of 16 or 24, not " + depth);
        }
    }

    /** The format for a file of this name. With no depth given it is float, or 24 bits for FLAC. */
    public static AudioFormat of(Path path, @Nullable Depth depth) {
        Container container = InputFiles.extension(path).isEmpty()
                ? Container.WAV
                : Container.of(path)
                        .orElseThrow(() -> new BadInputException(path + ": Tragus writes .wav, .flac and .caf files"));
        return new AudioFormat(
                container, depth != null ? depth : container == Container.FLAC ? Depth.INT_24 : Depth.FLOAT);
    }
}
