package tragus.testing;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableDataset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes small SOFA files. */
public final class SofaFiles {
    private record Variable(Object values, String... attributes) {}

    private final String convention;
    private final Map<String, Variable> variables = new LinkedHashMap<>();
    private int[] chunk;

    public SofaFiles(String convention) {
        this.convention = convention;
    }

    /** Impulses from these directions, each {azimuth, elevation, radius}. Pair m has the height m + 1 on the left. */
    public static SofaFiles freeField(double[]... positions) {
        double[][][] responses = new double[positions.length][2][32];
        for (int m = 0; m < positions.length; m++) {
            responses[m][0][4] = m + 1;
            responses[m][1][6] = 0.5;
        }
        return new SofaFiles("SimpleFreeFieldHRIR")
                .with("Data.IR", responses)
                .with("Data.SamplingRate", new double[] {48_000})
                .with("SourcePosition", positions, "Type", "spherical", "Units", "degree, degree, metre");
    }

    /** Adds or replaces a variable; {@code attributes} are names and texts in turn. */
    public SofaFiles with(String name, Object values, String... attributes) {
        variables.put(name, new Variable(values, attributes));
        return this;
    }

    public SofaFiles without(String name) {
        variables.remove(name);
        return this;
    }

    /** Stores Data.IR shuffled and deflated, in chunks of this shape. */
    public SofaFiles chunked(int... shape) {
        chunk = shape;
        return this;
    }

    public Path write(Path path) {
        try (WritableHdfFile file = HdfFile.write(path)) {
            file.putAttribute("SOFAConventions", convention);
            variables.forEach((name, variable) -> {
                WritableDataset dataset = chunk != null && name.equals("Data.IR")
                        ? file.putDataset(
                                name,
                                variable.values,
                                DatasetCreationOptions.builder()
                                        .chunkDimensions(chunk)
                                        .shuffle()
                                        .deflate()
                                        .build())
                        : file.putDataset(name, variable.values);
                for (int i = 0; i < variable.attributes.length; i += 2) {
                    dataset.putAttribute(variable.attributes[i], variable.attributes[i + 1]);
                }
            });
        }
        return path;
    }
}
