package tragus.cli;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tragus.io.AudioFormat.Container;
import tragus.io.AudioInfo;
import tragus.io.AudioReader;
import tragus.io.InputFiles;
import tragus.io.SpatialFeed;
import tragus.settings.MixParameters;

/** Where a stereo file's side data lies. */
final class SideData {
    private static final String SUFFIX = ".spatial";

    private SideData() {}

    /** The side file that {@code tragus encode} writes for this stereo file. */
    static Path beside(Path stereo) {
        return stereo.resolveSibling(stereo.getFileName() + SUFFIX);
    }

    /** Null where the file plays without side data: it has none, is not stereo, or {@code values} name its format. */
    static @Nullable SpatialFeed open(Path input, AudioInfo info, float[] values) {
        if (info.channels() != 2 || !Inputs.text(MixParameters.INPUT, values).equals("auto")) {
            return null;
        }
        return find(input)
                .map(side -> new SpatialFeed(side, input, info.rateHz(), frames(input, info)))
                .orElse(null);
    }

    /** A file that was converted has another extension than the one that its side file was named after. */
    static Optional<Path> find(Path stereo) {
        String stem = InputFiles.stem(stereo);
        Stream<String> originals = Arrays.stream(Container.values()).map(kind -> stem + "." + kind.extension());
        return Stream.concat(Stream.of(String.valueOf(stereo.getFileName()), stem), originals)
                .map(name -> stereo.resolveSibling(name + SUFFIX))
                .filter(side -> Files.exists(side, LinkOption.NOFOLLOW_LINKS))
                .findFirst();
    }

    private static long frames(Path input, AudioInfo info) {
        if (info.frames() != AudioInfo.UNKNOWN_FRAMES) {
            return info.frames();
        }
        try (AudioReader reader = AudioReader.open(input)) {
            float[][] chunk = new float[2][Rendering.CHUNK_FRAMES];
            long frames = 0;
            for (int count; (count = reader.read(chunk, Rendering.CHUNK_FRAMES)) > 0; ) {
                frames += count;
            }
            return frames;
        }
    }
}
