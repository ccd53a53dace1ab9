package tragus.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tragus.downmix.Cues;
import tragus.dsp.BadInputException;
import tragus.testing.Signals;

class SpatialFormatTest {
    private static final SpatialHeader TWO_BLOCKS = new SpatialHeader(8000, 10_000, 50, 0.5f, false);

    @TempDir
    Path folder;

    private Path path() {
        return folder.resolve("mix.spatial");
    }

    @Test
    void anyHeaderAndCodesComeBack() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int frames = random.nextInt(30_000);
            SpatialHeader header = new SpatialHeader(
                    8000 << random.nextInt(6),
                    frames,
                    random.nextInt(frames / 4 + 1),
                    1f / (1 + trial),
                    trial % 2 == 0);
            List<SpatialHop> hops = write(header, random, 1 + random.nextInt(32));
            try (SpatialReader reader = SpatialReader.open(path())) {
                assertThat(reader.header()).isEqualTo(header);
                for (SpatialHop expected : hops) {
                    SpatialHop actual = reader.next();
                    assertThat(actual.signature()).isEqualTo(expected.signature());
                    assertThat(codes(actual)).isEqualTo(codes(expected));
                    // Half a step of 16 bits, under a peak of at most 6.
                    assertThat(actual.residual()).containsExactly(expected.residual(), within(1e-4f));
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {12_000, 44_100, 48_000, 48_001, 96_000, 384_000})
    void evenRandomCodesTakeUnder24KilobitsASecond(int rateHz) throws IOException {
        write(new SpatialHeader(rateHz, 10L * rateHz, 0, 1, false), new Random(2), 32);
        assertThat(Files.size(path()) * 8 / 10).isLessThan(24_000);
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        write(TWO_BLOCKS, new Random(3), 1);
        byte[] whole = Files.readAllBytes(path());
        for (int length = 1; length < whole.length; length++) {
            assertRefused(Arrays.copyOf(whole, length), "truncated");
        }
        assertRefused(new byte[0], "empty");
        assertRefused(Arrays.copyOf(whole, whole.length + 1), "corrupt");
    }

    @Test
    void everyDamagedByteIsRefused() throws IOException {
        write(TWO_BLOCKS, new Random(4), 1);
        byte[] whole = Files.readAllBytes(path());
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) (1 << at % 8);
            assertRefused(damaged, at < 4 ? "not a side file" : at < 6 ? "newer version" : at < 36 ? "corrupt" : "");
        }
        whole[100]++;
        assertRefused(whole, "checksum");
    }

    @Test
    void aNewerVersionIsNamed() throws IOException {
        assertRefused(new byte[] {'T', 'R', 'S', 'P', 0, 2}, "newer version of Tragus (format 2");
    }

    /** The checksums are mended, so that the damage reaches the parser. */
    @Test
    void fuzzedFilesAreReadOrRefused() throws IOException {
        Random random = new Random(5);
        int refused = 0;
        for (boolean residual : new boolean[] {false, true}) {
            write(new SpatialHeader(8000, 400, 0, 1, residual), random, 4);
            byte[] whole = Files.readAllBytes(path());
            for (int trial = 0; trial < 1000; trial++) {
                Files.write(path(), fuzzed(whole, random));
                try (SpatialReader reader = SpatialReader.open(path())) {
                    assertThat(Signals.energy(reader.next().residual())).isFinite();
                } catch (BadInputException e) {
                    assertThat(e).hasMessageStartingWith(path() + ": ").hasMessageNotContaining("null");
                    refused++;
                }
            }
        }
        assertThat(refused).isBetween(200, 1900);
    }

    @Test
    void anUnfinishedFileLeavesNothing() {
        try (SpatialWriter writer = new SpatialWriter(path(), TWO_BLOCKS)) {
            writer.write(new SpatialHop(0, new Cues(), new float[0]));
            assertThatThrownBy(writer::commit).isInstanceOf(IllegalStateException.class);
        }
        assertThat(folder).isEmptyDirectory();
    }

    private static byte[] fuzzed(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
            bytes[random.nextInt(Math.min(140, bytes.length))] = (byte) (random.nextInt(256) * random.nextInt(2));
        }
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, 32);
        ByteBuffer.wrap(bytes).putInt(32, (int) checksum.getValue());
        checksum.update(bytes, 36, bytes.length - 40);
        ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) checksum.getValue());
        return bytes;
    }

    private void assertRefused(byte[] bytes, String cause) throws IOException {
        Files.write(path(), bytes);
        assertThatThrownBy(() -> SpatialReader.open(path()).close())
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(path() + ": ")
                .hasMessageContaining(cause);
    }

    /** Codes are drawn from {@code spread} neighbouring values. */
    private List<SpatialHop> write(SpatialHeader header, Random random, int spread) {
        List<SpatialHop> hops = new ArrayList<>();
        try (SpatialWriter writer = new SpatialWriter(path(), header)) {
            for (int hop = 0; hop < header.hops(); hop++) {
                Cues cues = new Cues();
                int least = random.nextInt(33 - spread);
                IntStream.range(0, Cues.COUNT).forEach(i -> cues.setCode(i, least + random.nextInt(spread)));
                int frames = header.residualFrames();
                float[] residual = hop % 3 == 2 ? new float[frames] : Signals.noise(frames, hop);
                hops.add(new SpatialHop(random.nextInt(), cues, residual));
                writer.write(hops.get(hop));
            }
            writer.commit();
        }
        return hops;
    }

    private static int[] codes(SpatialHop hop) {
        return IntStream.range(0, Cues.COUNT).map(hop.cues()::code).toArray();
    }
}
