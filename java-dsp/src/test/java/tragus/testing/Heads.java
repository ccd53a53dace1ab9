package tragus.testing;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;

/** Measurements of a made-up spherical head, in a free field or a room. ci/bench runs this file by itself. */
public final class Heads {
    public static final int RATE_HZ = 48_000;

    private static final double RADIUS_SECONDS = 0.0875 / 343;
    private static final double FLIGHT_SECONDS = 0.001;
    private static final double FIRST_REFLECTION_SECONDS = 0.005;

    private Heads() {}

    /** Writes the benchmark's sets into a folder. */
    public static void main(String[] arguments) {
        write(freeField(sphere(2354), 256), Path.of(arguments[0], "sphere.sofa"));
        write(room(ring(72), 0.5, 0.5), Path.of(arguments[0], "room.sofa"));
    }

    public static List<Direction> sphere(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Direction.spread(i, count))
                .toList();
    }

    public static List<Direction> ring(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Direction.ofDegrees(360.0 * i / count, 0))
                .toList();
    }

    /** Woodworth's formula; positive when the left ear leads. */
    public static double itdMicros(Direction direction) {
        return 1e6 * RADIUS_SECONDS * (direction.y() + Math.asin(Math.max(-1, Math.min(1, direction.y()))));
    }

    public static Measurements freeField(List<Direction> directions, int frames) {
        return set(directions.stream()
                .map(direction -> new Pair(direction, direct(direction, frames), new double[2]))
                .toList());
    }

    public static Measurements room(List<Direction> directions, double t60Seconds, double seconds) {
        return set(directions.stream()
                .map(direction -> inRoom(direction, direction, t60Seconds, seconds))
                .toList());
    }

    /** The room is noise of its own for each place and direction, 3 dB under the direct sound in all. */
    public static Pair inRoom(Direction direction, Direction place, double t60Seconds, double seconds) {
        float[][] ears = direct(direction, (int) (seconds * RATE_HZ));
        Random random = new Random(31L * direction.hashCode() + place.hashCode());
        double fall = Math.pow(1e-3, 1 / (t60Seconds * RATE_HZ));
        for (float[] ear : ears) {
            double level = Math.sqrt(0.5 * (1 - fall * fall));
            for (int i = (int) (FIRST_REFLECTION_SECONDS * RATE_HZ); i < ear.length; i++) {
                ear[i] += (float) (level * random.nextGaussian());
                level *= fall;
            }
        }
        return new Pair(direction, ears, new double[2], place);
    }

    public static Measurements set(List<Pair> pairs) {
        return new Measurements("made-up", RATE_HZ, pairs);
    }

    /** As a compressed SOFA file of directions, in double precision like most. */
    public static Path write(Measurements set, Path path) {
        List<Pair> pairs = set.pairs();
        int frames = pairs.get(0).ears()[0].length;
        double[][][] responses = new double[pairs.size()][2][frames];
        double[][] positions = new double[pairs.size()][];
        double[][] delays = new double[pairs.size()][2];
        for (int m = 0; m < pairs.size(); m++) {
            Pair pair = pairs.get(m);
            positions[m] = new double[] {
                pair.direction().azimuthDeg(), pair.direction().elevationDeg(), 1.5
            };
            for (int ear = 0; ear < 2; ear++) {
                delays[m][ear] = pair.delaysSeconds()[ear] * set.rateHz();
                for (int i = 0; i < frames; i++) {
                    responses[m][ear][i] = pair.ears()[ear][i];
                }
            }
        }
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute("SOFAConventions", "SimpleFreeFieldHRIR");
            DatasetCreationOptions compressed = DatasetCreationOptions.builder()
                    .chunkDimensions(pairs.size(), 1, frames)
                    .shuffle()
                    .deflate()
                    .build();
            file.putDataset("Data.IR", responses, compressed);
            file.putDataset("Data.SamplingRate", new double[] {set.rateHz()});
            file.putDataset("Data.Delay", delays);
            file.putDataset("SourcePosition", positions).putAttribute("Type", "spherical");
        }
        return path;
    }

    // A sudden ring that dies away, so that the response starts as a real one does. The ears differ by up to 10 dB.
    private static float[][] direct(Direction direction, int frames) {
        float[][] ears = new float[2][frames];
        for (int ear = 0; ear < 2; ear++) {
            int side = 1 - 2 * ear;
            double onset = RATE_HZ * (FLIGHT_SECONDS - side * itdMicros(direction) / 2e6);
            double gain = Math.pow(10, side * direction.y() / 4);
            for (int i = (int) Math.ceil(onset); i < Math.min(frames, onset + 150); i++) {
                double t = i - onset;
                ears[ear][i] = (float) (gain * 0.25 * t * t * Math.exp(-t / 2.2) * Math.cos(0.25 * t));
            }
        }
        return ears;
    }
}
