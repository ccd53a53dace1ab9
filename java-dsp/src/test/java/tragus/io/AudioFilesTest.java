package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.dsp.BadInputException;
import tragus.geometry.ChannelOrder;
import tragus.geometry.Layout;
import tragus.io.AudioFormat.Depth;
import tragus.testing.Fuzz;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;
import tragus.testing.WavFiles;

class AudioFilesTest {
    private static final int OGG = 0x200000;

    @TempDir
    Path folder;

    private static AudioInfo info(Path path) {
        try (AudioReader reader = AudioReader.open(path)) {
            return reader.info();
        }
    }

    private Path written(String name, Depth depth, ChannelLabels labels, float[]... channels) {
        Path path = folder.resolve(name);
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, depth), 48_000, channels.length, labels)) {
            writer.write(channels, 0, channels[0].length);
            writer.commit();
        }
        return path;
    }

    // Rounding leaves a twelfth of a step squared, and dither triples that; the noise is 20 dB under full scale.
    @ParameterizedTest
    @CsvSource({"a.wav,FLOAT,-300", "a.wav,INT_32,-165", "a.flac,INT_24,-128", "a.caf,INT_24,-128", "a.wav,INT_16,-76"})
    void samplesComeBackToTheirDepth(String name, Depth depth, double errorDb) {
        float[][] sound = Take.noises(3, 20_000);
        assertThat(Signals.errorDb(WavFiles.read(written(name, depth, ChannelLabels.NONE, sound)), sound))
                .isLessThan(errorDb);
    }

    @Test
    void integersClipAndDoNotWrap() {
        Path path = folder.resolve("loud.wav");
        try (AudioWriter writer =
                AudioWriter.create(path, AudioFormat.of(path, Depth.INT_24), 8000, 1, ChannelLabels.NONE)) {
            writer.write(new float[][] {{2, -3, 1.5f, 0.5f, 0}}, 0, 5);
            writer.commit();
            assertThat(writer.samplesOver()).isEqualTo(3);
            assertThat(writer.peak()).isEqualTo(3);
        }
        assertThat(WavFiles.read(path)[0]).containsExactly(new float[] {1, -1, 1, 0.5f, 0}, within(2e-7f));
    }

    @ParameterizedTest
    @CsvSource({
        "0x3F,6,L R C LFE Ls Rs",
        "0x60F,6,L R C LFE Ls Rs",
        "0x63F,8,L R C LFE Lr Rr Ls Rs",
        "0x2D63F,12,L R C LFE Lr Rr Ls Rs Ltf Rtf Ltr Rtr",
        "0x560F,8,L R C LFE Ls Rs Lts Rts",
        "0x70F,7,L R C LFE Cs Ls Rs",
        "0x33,4,L R Ls Rs",
        "0x1,1,C",
        "0x3,6,''",
        "0x0,4,''"
    })
    void honoursWaveMasks(int mask, int channels, String labels) {
        byte[] bytes = WavFiles.bytes(48_000, mask, WavFiles.FLOAT_GUID, new float[channels][8]);
        assertThat(info(WavFiles.write(folder.resolve("a.wav"), bytes)).labels().text())
                .isEqualTo(labels);
    }

    @ParameterizedTest
    @CsvSource({"5.1,0x60F", "7.1,0x63F", "7.1.4,0x2D63F", "5.1.2,0x560F"})
    void writesTheMaskOfEachLayout(String layout, int mask) throws IOException {
        var speakers = ChannelOrder.WAV.of(Layout.named(layout).orElseThrow());
        byte[] file =
                Files.readAllBytes(written("a.wav", null, ChannelLabels.of(speakers), new float[speakers.size()][8]));
        int format = new String(file, StandardCharsets.ISO_8859_1).indexOf("fmt ");
        assertThat(Integer.reverseBytes(ByteBuffer.wrap(file).getInt(format + 28)))
                .isEqualTo(mask);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.caf", "a.flac"})
    void everyLayoutKeepsItsLabels(String name) {
        for (Layout layout : Layout.values()) {
            ChannelLabels labels = ChannelLabels.of(ChannelOrder.WAV.of(layout));
            if (layout.channels() > 2 && (layout.channels() <= 8 || !name.endsWith("flac"))) {
                assertThat(info(written(name, null, labels, new float[layout.channels()][8]))
                                .labels())
                        .isEqualTo(labels);
            }
        }
        assertThat(info(written(name, null, ChannelLabels.AMBIX, new float[4][8]))
                        .labels()
                        .speakers())
                .isEmpty();
    }

    @Test
    void oggIsInTheFilmOrder() {
        Path path = folder.resolve("a.ogg");
        try (Sndfile file = Sndfile.write(path, path, 48_000, 6, OGG | Sndfile.VORBIS)) {
            file.write(Sndfile.buffer(4 * 6 * 500), 500);
        }
        assertThat(info(path).labels().speakers()).isEqualTo(ChannelOrder.FILM.of(Layout.SURROUND_5_1));
    }

    @Test
    void recognisesBFormatByItsHeader() {
        byte[] bytes = WavFiles.bytes(48_000, 0, WavFiles.B_FORMAT_GUID, new float[4][8]);
        assertThat(info(WavFiles.write(folder.resolve("a.wav"), bytes)).labels())
                .isEqualTo(ChannelLabels.FUMA);
        assertThat(info(written("basic.caf", null, ChannelLabels.NONE, new float[16][8]))
                        .labels())
                .isEqualTo(ChannelLabels.AMBIX);
        assertThat(info(written("tagged.caf", null, ChannelLabels.N3D, new float[9][8]))
                        .labels())
                .isEqualTo(ChannelLabels.N3D);
    }

    /** One frame of W, X, Y and an extra channel, with the matrix that makes W Y Z X of them. */
    private static byte[] extendedAmbix() {
        ByteBuffer file = ByteBuffer.allocate(168);
        file.put("caff".getBytes(StandardCharsets.US_ASCII)).putInt(0x10000);
        file.put("desc".getBytes(StandardCharsets.US_ASCII)).putLong(32).putDouble(48_000);
        file.put("lpcm".getBytes(StandardCharsets.US_ASCII))
                .putInt(1)
                .putInt(16)
                .putInt(1)
                .putInt(4)
                .putInt(32);
        file.put("uuid".getBytes(StandardCharsets.US_ASCII)).putLong(72);
        file.put(HexFormat.of().parseHex("1ad318c300e55576be2d0dca2460bc89"))
                .putInt(4)
                .putInt(3);
        for (float gain : new float[] {2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0}) {
            file.putFloat(gain);
        }
        file.put("data".getBytes(StandardCharsets.US_ASCII)).putLong(20).putInt(0);
        return file.putFloat(0.25f)
                .putFloat(0.125f)
                .putFloat(-0.75f)
                .putFloat(1)
                .array();
    }

    @Test
    void appliesAnExtendedAmbixMatrix() {
        Path path = WavFiles.write(folder.resolve("a.caf"), extendedAmbix());
        assertThat(info(path).labels()).isEqualTo(ChannelLabels.AMBIX);
        assertThat(WavFiles.read(path)).isDeepEqualTo(new float[][] {{0.5f}, {-0.75f}, {0}, {0.125f}});
    }

    @ParameterizedTest
    @CsvSource({
        "wav/f32_rifx.wav,2,441,0.8",
        "wav/f64_extensible.wav,2,480,0.8",
        "wav/s16.aif,1,4484,1",
        "wav/s16_junk_chunks.wav,2,19031,0.963",
        "wav/s16_streamed_unknown_length.wav,2,27648,0.614",
        "wav/s24_rf64.wav,2,22050,0.756",
        "wav/u8_stereo.wav,2,800,0.711",
        "surround/ietf_5.1_id.flac,6,357223,0.365",
        "surround/vorbis_8ch.ogg,8,106380,0.695"
    })
    void readsRealFiles(String name, int channels, int frames, double peak) {
        float[][] sound = WavFiles.read(RealFiles.data(name));
        assertThat(sound).hasDimensions(channels, frames);
        // The files' published peaks have three digits.
        assertThat(Arrays.stream(sound).mapToDouble(SofaResponses::peak).max().orElseThrow())
                .isCloseTo(peak, within(0.001));
    }

    @Test
    void namesAac() {
        Path path = RealFiles.data("wav/aac.caf");
        assertThatThrownBy(() -> info(path)).hasMessageStartingWith(path + ": is AAC");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.wav", "a.flac"})
    void noticesAFileCutShort(String name) throws IOException {
        Path path = written(name, null, ChannelLabels.NONE, Take.noises(2, 20_000));
        Files.write(path, Arrays.copyOf(Files.readAllBytes(path), 50_000));
        assertThatThrownBy(() -> WavFiles.read(path))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cut short");
    }

    @Test
    void anUnfinishedFileLeavesTheOldOneAndNothingElse() throws IOException {
        Path path = Files.writeString(folder.resolve("a.wav"), "old");
        try (AudioWriter writer = AudioWriter.create(path, AudioFormat.of(path, null), 48_000, 2, ChannelLabels.NONE)) {
            writer.write(new float[2][100], 0, 100);
        }
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.wav");
    }

    @Test
    void headersSurviveFuzzing() throws IOException {
        ChannelLabels wide = ChannelLabels.of(ChannelOrder.WAV.of(Layout.SURROUND_9_1_6));
        for (byte[] sample : new byte[][] {
            extendedAmbix(),
            WavFiles.bytes(48_000, 0x3f, WavFiles.FLOAT_GUID, new float[6][8]),
            Files.readAllBytes(written("a.caf", null, wide, new float[16][8])),
            Files.readAllBytes(written("a.flac", null, ChannelLabels.NONE, new float[6][8]))
        }) {
            Fuzz.run(sample, 400, 300, "fuzz", bytes -> {
                try (AudioReader reader = AudioReader.open(WavFiles.write(folder.resolve("fuzz"), bytes))) {
                    AudioInfo info = reader.info();
                    assertThat(info.labels().speakers().size()).isIn(0, info.channels());
                    assertThat(reader.read(new float[info.channels()][4], 4)).isBetween(1, 4);
                }
            });
        }
    }
}
