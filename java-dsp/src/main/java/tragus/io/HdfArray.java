package tragus.io;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.PipelineFilterWithData;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import tragus.dsp.BadInputException;

/** A numeric HDF5 variable, read a chunk at a time straight into floats. jHDF would hold it whole three times over. */
final class HdfArray {
    private static final int MAX_SMALL_VALUES = 1 << 20;
    private static final int MAX_CHUNK_BYTES = 512 * InputFiles.MEGABYTE;
    private static final int MAX_TEXT_BYTES = 1 << 16;
    private static final int MAX_CHUNKS = 1 << 19;
    private static final int BEST_COMPRESSION = 1100;
    private static final int DEFLATE = 1;
    private static final int SHUFFLE = 2;
    private static final Set<List<Integer>> OWN_PIPELINES =
            Set.of(List.of(), List.of(DEFLATE), List.of(SHUFFLE), List.of(SHUFFLE, DEFLATE));

    private final Dataset dataset;
    private final int[] shape;
    private final int valueBytes;
    private final boolean floating;
    private final boolean signed;
    private final boolean bigEndian;
    private final List<Integer> filters;
    private byte[] scratch = new byte[0];

    HdfArray(Dataset dataset) {
        this.dataset = dataset;
        shape = dataset.isScalar() ? new int[] {1} : dataset.getDimensions();
        filters =
                dataset.getFilters().stream().map(PipelineFilterWithData::getId).toList();
        valueBytes = dataset.getDataType().getSize();
        floating = dataset.getDataType() instanceof FloatingPoint && (valueBytes == 4 || valueBytes == 8);
        signed = dataset.getDataType() instanceof FixedPoint integer && integer.isSigned();
        if (!floating && !(dataset.getDataType() instanceof FixedPoint && valueBytes > 0 && valueBytes <= 8)) {
            throw new BadInputException(
                    "its " + dataset.getName() + " holds neither integers nor floats of 32 or 64 bits");
        }
        bigEndian = ((OrderedDataType) dataset.getDataType()).getByteOrder().equals(ByteOrder.BIG_ENDIAN);
    }

    /** An attribute as one line of text; empty if it is absent or is not text. */
    static String text(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        if (attribute == null || attribute.isEmpty() || attribute.getSizeInBytes() > MAX_TEXT_BYTES) {
            return "";
        }
        // jHDF trusts the declared encoding, and files declare ASCII for whatever they hold.
        Object value = attribute.getDataType() instanceof StringData
                ? TextFile.utf8OrWestern(Chunks.text(attribute.getBuffer()).getBytes(StandardCharsets.ISO_8859_1))
                : attribute.getData();
        Object first = value instanceof String[] lines && lines.length > 0 ? lines[0] : value;
        return first instanceof String line
                ? line.replaceAll("[\\p{Cntrl}\\s]+", " ").strip()
                : "";
    }

    String text(String attribute) {
        return text(dataset, attribute);
    }

    int[] shape() {
        return shape.clone();
    }

    /** As a double, which cannot overflow. */
    double count() {
        return product(shape);
    }

    /** Whether the variable was declared and never written. */
    boolean isBlank() {
        return count() == 0 || (chunks() <= MAX_CHUNKS && dataset.isEmpty());
    }

    /** Refuses a variable whose stored bytes could not fill its shape, which a small file can declare at any size. */
    void checkStored() {
        if (chunks() > MAX_CHUNKS) {
            throw new BadInputException("its " + dataset.getName() + " is in more than " + MAX_CHUNKS + " chunks");
        }
        double most = (double) dataset.getStorageInBytes() * (filters.isEmpty() ? 1 : BEST_COMPRESSION);
        if (most < count() * valueBytes) {
            throw new BadInputException("most of its " + dataset.getName() + " was never written");
        }
    }

    private double chunks() {
        double chunks = 1;
        if (dataset instanceof ChunkedDataset chunked) {
            for (int d = 0; d < shape.length; d++) {
                chunks *= Math.ceil((double) shape[d] / chunked.getChunkDimensions()[d]);
            }
        }
        return chunks;
    }

    /** The heap that reading takes, beside the result. */
    long workingBytes() {
        return dataset instanceof ChunkedDataset chunked ? chunkBytes(chunked) * (isOwnPipeline() ? 1L : 4L) : 0;
    }

    /** All of a small variable, with the last index running fastest. */
    float[] values() {
        if (count() > MAX_SMALL_VALUES || workingBytes() > (long) MAX_SMALL_VALUES * Long.BYTES) {
            throw new BadInputException("its " + dataset.getName() + " is larger than any set of responses needs");
        }
        checkStored();
        float[] values = new float[(int) count()];
        int last = shape.length - 1;
        read(
                last,
                (row, source, first, stride, at, length) ->
                        source.copy(first, stride, values, row * shape[last] + at, length));
        return values;
    }

    /** Fills the runs along {@code axis}. They are numbered by the other indices; an empty one is skipped. */
    void readRows(int axis, float[][] rows) {
        read(axis, (row, source, first, stride, at, length) -> {
            if (rows[row].length > 0) {
                source.copy(first, stride, rows[row], at, length);
            }
        });
    }

    private interface RunSink {
        void accept(int row, Block source, int first, int stride, int at, int length);
    }

    /** Stored values. Shuffled ones have all their first bytes together, then all their second bytes, and so on. */
    private final class Block {
        private final ByteBuffer bytes;
        private final int valueStep;
        private final int byteStep;

        Block(ByteBuffer bytes, int count, boolean shuffled) {
            this.bytes = bytes.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            valueStep = shuffled ? 1 : valueBytes;
            byteStep = shuffled ? count : 1;
        }

        void copy(int first, int stride, float[] to, int at, int length) {
            if (floating && byteStep == 1) {
                for (int i = 0; i < length; i++) {
                    int from = (first + i * stride) * valueBytes;
                    to[at + i] = valueBytes == 8 ? (float) bytes.getDouble(from) : bytes.getFloat(from);
                }
                return;
            }
            int highest = bigEndian ? 0 : (valueBytes - 1) * byteStep;
            int step = bigEndian ? byteStep : -byteStep;
            for (int i = 0; i < length; i++) {
                int from = (first + i * stride) * valueStep + highest;
                long bits = signed ? bytes.get(from) : bytes.get(from) & 0xff;
                for (int b = 1; b < valueBytes; b++) {
                    bits = bits << 8 | (bytes.get(from + b * step) & 0xff);
                }
                to[at + i] = !floating
                        ? (float) bits
                        : valueBytes == 8 ? (float) Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits);
            }
        }
    }

    private void read(int axis, RunSink sink) {
        int[] origin = new int[shape.length];
        if (dataset instanceof ChunkedDataset chunked) {
            int[] size = Arrays.copyOf(chunked.getChunkDimensions(), shape.length);
            do {
                deliver(decode(chunked, origin), origin, size, axis, sink);
            } while (advance(origin, size, shape));
        } else {
            deliver(new Block(((DatasetBase) dataset).getDataBuffer().slice(), 0, false), origin, shape, axis, sink);
        }
    }

    private void deliver(Block block, int[] origin, int[] size, int axis, RunSink sink) {
        int[] inside = new int[shape.length];
        Arrays.setAll(inside, d -> Math.min(size[d], shape[d] - origin[d]));
        int[] steps = new int[shape.length];
        Arrays.setAll(steps, d -> d == axis ? inside[d] : 1);
        int stride = (int) product(Arrays.copyOfRange(size, axis + 1, size.length));
        int[] index = new int[shape.length];
        do {
            int row = 0;
            int first = 0;
            for (int d = 0; d < shape.length; d++) {
                row = d == axis ? row : row * shape[d] + origin[d] + index[d];
                first = first * size[d] + index[d];
            }
            sink.accept(row, block, first, stride, origin[axis], inside[axis]);
        } while (advance(index, steps, inside));
    }

    private Block decode(ChunkedDataset chunked, int[] origin) {
        int bytes = chunkBytes(chunked);
        if (!isOwnPipeline()) {
            return new Block(ByteBuffer.wrap(chunked.getDecompressedChunk(origin)), 0, false);
        }
        ByteBuffer stored = chunked.getRawChunkBuffer(origin).slice();
        return new Block(
                filters.contains(DEFLATE) ? inflate(stored, bytes) : stored,
                bytes / valueBytes,
                filters.contains(SHUFFLE));
    }

    /** Stops at the chunk's declared size, however much the stream would expand to. */
    private ByteBuffer inflate(ByteBuffer stored, int bytes) {
        if (scratch.length <= bytes) {
            scratch = new byte[bytes + 1];
        }
        Inflater inflater = new Inflater();
        try {
            inflater.setInput(stored);
            if (inflater.inflate(scratch) != bytes || !inflater.finished()) {
                throw new HdfException("a chunk has the wrong size");
            }
            return ByteBuffer.wrap(scratch);
        } catch (DataFormatException e) {
            throw new HdfException("a chunk does not inflate", e);
        } finally {
            inflater.end();
        }
    }

    private int chunkBytes(ChunkedDataset chunked) {
        double bytes = product(Arrays.copyOf(chunked.getChunkDimensions(), shape.length)) * valueBytes;
        if (bytes < 1 || bytes > MAX_CHUNK_BYTES) {
            throw new HdfException("a chunk has an impossible size");
        }
        return (int) bytes;
    }

    private boolean isOwnPipeline() {
        return OWN_PIPELINES.contains(filters);
    }

    /** Counts like an odometer, and returns false when it has been all the way round. */
    private static boolean advance(int[] index, int[] steps, int[] limits) {
        for (int d = index.length - 1; d >= 0; d--) {
            index[d] += steps[d];
            if (index[d] < limits[d]) {
                return true;
            }
            index[d] = 0;
        }
        return false;
    }

    private static double product(int[] sizes) {
        double product = 1;
        for (int size : sizes) {
            product *= Math.max(size, 0);
        }
        return product;
    }
}
