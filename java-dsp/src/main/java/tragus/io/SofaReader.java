package tragus.io;

import io.jhdf.HdfFile;
import io.jhdf.exceptions.HdfException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;
import tragus.hrtf.Measurements;

/** Reads ear responses from a SOFA file (AES69). */
public final class SofaReader {
    private SofaReader() {}

    public static Measurements read(Path path) {
        try (HdfFile file = new HdfFile(path)) {
            double[][][] responses =
                    (double[][][]) file.getDatasetByPath("Data.IR").getData();
            double[][] places =
                    (double[][]) file.getDatasetByPath("SourcePosition").getData();
            double[][] delays = (double[][]) file.getDatasetByPath("Data.Delay").getData();
            double rateHz =
                    ((double[]) file.getDatasetByPath("Data.SamplingRate").getDataFlat())[0];
            List<Measurements.Pair> pairs = new ArrayList<>();
            for (int m = 0; m < responses.length; m++) {
                float[][] ears = new float[2][responses[m][0].length];
                for (int ear = 0; ear < 2; ear++) {
                    for (int n = 0; n < ears[ear].length; n++) {
                        ears[ear][n] = (float) responses[m][ear][n];
                    }
                }
                double[] delay = delays[m % delays.length];
                pairs.add(new Measurements.Pair(Direction.ofDegrees(places[m][0], places[m][1]), ears, new double[] {
                    delay[0] / rateHz, delay[1] / rateHz
                }));
            }
            return new Measurements(String.valueOf(path.getFileName()), rateHz, pairs);
        } catch (HdfException e) {
            throw new BadInputException(path + ": not a readable SOFA file", e);
        }
    }
}
