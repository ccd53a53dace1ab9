package tragus.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tragus.dsp.BadInputException;
import tragus.geometry.Speaker;

/** What an audio file's header says beyond what libsndfile passes on: labels, an AmbiX matrix, and missing data. */
final class AudioHeader {
    static final String FLAC_MASK_TAG = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x";
    static final int WAVE_MASK_AT = 20;
    static final int CAF_MASK = 1;
    static final int CAF_B_FORMAT = 107;
    static final int CAF_SN3D = 190;
    static final int CAF_N3D = 191;
    static final int CAF_DESCRIPTION_BYTES = 20;

    private static final Pattern FLAC_MASK =
            Pattern.compile(FLAC_MASK_TAG + "(\\p{XDigit}{1,8})", Pattern.CASE_INSENSITIVE);
    private static final int B_FORMAT_GUID_PART = 0x0721;
    private static final int MAX_AMBIX_CHANNELS = 64;
    private static final List<ByteBuffer> AMBIX_UUIDS = List.of(
            ByteBuffer.wrap(HexFormat.of().parseHex("1ad318c300e55576be2d0dca2460bc89")),
            ByteBuffer.wrap("IEM.AT/AMBIX/XML".getBytes(StandardCharsets.US_ASCII)));

    private final Path path;
    private final int channels;
    private final List<String> notes = new ArrayList<>();
    private ChannelLabels labels = ChannelLabels.NONE;
    private float[][] matrix = new float[0][];
    private boolean cutShort;

    private AudioHeader(Path path, int channels) {
        this.path = path;
        this.channels = channels;
    }

    static AudioHeader read(Path path, int channels, boolean ogg) {
        AudioHeader header = new AudioHeader(path, channels);
        try (FileChannel file = FileChannel.open(path)) {
            Chunks chunks = new Chunks(file);
            header.readWave(chunks.body("fmt "));
            header.readCoreAudio(chunks.body(chunks.magic().equals("caff") ? "chan" : "CHAN"));
            if (ogg) {
                header.readOgg();
            } else if (chunks.magic().equals("fLaC")) {
                header.readFlac(chunks.body(Chunks.FLAC_COMMENTS));
            } else if (chunks.magic().equals("caff")) {
                header.readAmbix(chunks);
            }
            header.readData(chunks, file.size());
        } catch (IOException e) {
            throw InputFiles.failure(path, e);
        }
        if (InputFiles.extension(path).equals("amb")
                && header.labels.ambisonics().isEmpty()
                && channels > 2) {
            header.labels = ChannelLabels.FUMA;
        }
        return header;
    }

    /** The name of a well-known format that libsndfile does not decode, if the file is in one. */
    static Optional<String> foreignFormat(Path path) {
        String head = new String(InputFiles.head(path, 64), StandardCharsets.ISO_8859_1);
        if ((head.startsWith("caff") && head.startsWith("aac", 28)) || head.matches("(?s)\u00ff[\u00f1\u00f9].*")) {
            return Optional.of("AAC audio");
        }
        if (head.startsWith("ftyp", 4)) {
            return Optional.of("an MP4 or M4A file (AAC, ALAC or video)");
        }
        return Map.of(
                        "\u000bw", "Dolby Digital audio",
                        "\u001aE\u00df\u00a3", "a Matroska or WebM file",
                        "wvpk", "WavPack audio",
                        "0&\u00b2u", "Windows Media audio")
                .entrySet()
                .stream()
                .filter(format -> head.startsWith(format.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    ChannelLabels labels() {
        return labels;
    }

    /** From the file's first channels to a full AmbiX set, a row for each of that set; no rows if there is none. */
    float[][] matrix() {
        return matrix;
    }

    /** Whether the header promises more samples than the file holds. */
    boolean cutShort() {
        return cutShort;
    }

    List<String> notes() {
        return notes;
    }

    private void readWave(ByteBuffer format) {
        if (format.limit() < 40 || format.getShort(0) != (short) 0xfffe) {
            return;
        }
        if (format.getShort(28) == B_FORMAT_GUID_PART) {
            labels = ChannelLabels.FUMA;
        } else {
            useMask(format.getInt(WAVE_MASK_AT));
        }
    }

    private void readFlac(ByteBuffer comments) {
        // Each comment has its length in front, and the next one's length could pass for a digit.
        for (int at = 0, item = 0; at + 4 <= comments.limit(); item++) {
            int length = item == 1 ? 0 : comments.getInt(at);
            if (length < 0 || length > comments.limit() - at - 4) {
                break;
            }
            Matcher mask = FLAC_MASK.matcher(Chunks.text(comments.slice(at + 4, length)));
            if (mask.lookingAt()) {
                useMask(Integer.parseUnsignedInt(mask.group(1), 16));
                return;
            }
            at += 4 + length;
        }
        labels = ChannelLabels.of(SpeakerCodes.ofFlac(channels));
    }

    private void readOgg() {
        String head = new String(InputFiles.head(path, 128), StandardCharsets.ISO_8859_1);
        int opus = head.indexOf("OpusHead");
        // Opus names its mapping family: 1 is the Vorbis order, 2 is AmbiX, and 255 is no order.
        int family = opus >= 0 && opus + 18 < head.length() ? head.charAt(opus + 18) : 1;
        if (family == 1) {
            labels = ChannelLabels.of(SpeakerCodes.ofOgg(channels));
        } else if (family == 2) {
            labels = ChannelLabels.AMBIX;
        }
    }

    private void readCoreAudio(ByteBuffer layout) {
        if (layout.limit() < 12) {
            return;
        }
        int tag = layout.getInt(0) >>> 16;
        switch (tag) {
            case 0 -> {
                List<Integer> codes = IntStream.range(0, (layout.limit() - 12) / CAF_DESCRIPTION_BYTES)
                        .mapToObj(channel -> layout.getInt(12 + channel * CAF_DESCRIPTION_BYTES))
                        .toList();
                use(SpeakerCodes.ofCoreAudioLabels(codes), "its channel descriptions");
            }
            case CAF_MASK -> useMask(layout.getInt(4));
            case CAF_B_FORMAT -> labels = ChannelLabels.FUMA;
            case CAF_SN3D -> labels = ChannelLabels.AMBIX;
            case CAF_N3D -> labels = ChannelLabels.N3D;
            default -> use(SpeakerCodes.ofCoreAudioLayout(tag), "its channel layout " + tag);
        }
    }

    /** A basic AmbiX file is a CAF file with a full set of channels and no labels. An extended one has a matrix. */
    private void readAmbix(Chunks chunks) throws IOException {
        for (Chunks.Chunk chunk : chunks.all("uuid")) {
            ByteBuffer body = chunks.body(chunk);
            if (body.limit() >= 24 && AMBIX_UUIDS.contains(body.slice(0, 16))) {
                readMatrix(body);
            }
        }
        if (matrix.length > 0 || (chunks.first("chan").isEmpty() && channels > 1 && isSquare(channels))) {
            labels = ChannelLabels.AMBIX;
        }
    }

    private void readMatrix(ByteBuffer body) {
        int rows = body.getInt(16);
        int columns = body.getInt(20);
        boolean shaped = rows > 0 && rows <= MAX_AMBIX_CHANNELS && isSquare(rows) && columns > 0 && columns <= channels;
        if (!shaped || body.limit() < 24 + Float.BYTES * rows * columns) {
            throw new BadInputException(path + ": its AmbiX matrix is damaged, or above the seventh order");
        }
        matrix = new float[rows][columns];
        for (int row = 0; row < rows; row++) {
            body.position(24 + Float.BYTES * row * columns).asFloatBuffer().get(matrix[row]);
        }
        if (columns < channels) {
            notes.add("its " + (channels - columns) + " channels beside the AmbiX set are left out");
        }
    }

    private void readData(Chunks chunks, long fileBytes) throws IOException {
        ByteBuffer sizes = chunks.body("ds64");
        chunks.first("data").or(() -> chunks.first("SSND")).ifPresent(data -> {
            long bytes = sizes.limit() >= 16 ? sizes.getLong(8) : data.bytes();
            // A program that streams a file writes a size at or just under the largest, signed or not.
            boolean streamed = sizes.limit() < 16 && (bytes & 0x7fffffffL) >= 0x7fff0000L;
            cutShort = !streamed && bytes > fileBytes - data.at() + 1;
        });
        if (chunks.first("chna").isPresent() && chunks.first("axml").isPresent()) {
            notes.add("its ADM metadata is not read");
        }
    }

    private void useMask(int mask) {
        if (mask != 0) {
            use(SpeakerCodes.ofMask(mask, channels), "its channel mask 0x" + Integer.toHexString(mask));
        }
    }

    private void use(List<Speaker> speakers, String source) {
        if (speakers.size() == channels) {
            labels = ChannelLabels.of(speakers);
        } else if (channels > 2) {
            notes.add("ignoring " + source + ", which Tragus has no layout for");
        }
    }

    private static boolean isSquare(int count) {
        return Math.sqrt(count) == Math.rint(Math.sqrt(count));
    }
}
