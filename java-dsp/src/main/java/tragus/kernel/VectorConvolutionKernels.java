package tragus.kernel;

import static jdk.incubator.vector.FloatVector.fromArray;
import static tragus.kernel.Simd.FLOATS;
import static tragus.kernel.Simd.LANES;

import jdk.incubator.vector.FloatVector;

/** {@link ConvolutionKernels} on the Vector API. */
final class VectorConvolutionKernels implements ConvolutionKernels {
    @Override
    public void accumulate(
            float[] history,
            int slots,
            int newest,
            float[] filter,
            int partitions,
            int used,
            float[][] sums,
            int fromBin,
            int toBin) {
        int ring = slots * 2 * HISTORY_RUN;
        for (int bin = fromBin; bin < toBin; bin += LANES) {
            int x = bin / HISTORY_RUN * ring + (bin & (HISTORY_RUN - 1));
            int h = 4 * (bin & -FILTER_RUN) * partitions + (bin & (FILTER_RUN - 1));
            int slot = newest * 2 * HISTORY_RUN;
            FloatVector leftRe = fromArray(FLOATS, sums[0], bin);
            FloatVector leftIm = fromArray(FLOATS, sums[1], bin);
            FloatVector rightRe = fromArray(FLOATS, sums[2], bin);
            FloatVector rightIm = fromArray(FLOATS, sums[3], bin);
            FloatVector leftLess = FloatVector.zero(FLOATS);
            FloatVector rightLess = leftLess;
            for (int end = h + used * 4 * FILTER_RUN; h < end; h += 4 * FILTER_RUN) {
                FloatVector re = fromArray(FLOATS, history, x + slot);
                FloatVector im = fromArray(FLOATS, history, x + slot + HISTORY_RUN);
                FloatVector cos = fromArray(FLOATS, filter, h);
                FloatVector sin = fromArray(FLOATS, filter, h + FILTER_RUN);
                leftRe = re.fma(cos, leftRe);
                leftLess = im.fma(sin, leftLess);
                leftIm = re.fma(sin, im.fma(cos, leftIm));
                cos = fromArray(FLOATS, filter, h + 2 * FILTER_RUN);
                sin = fromArray(FLOATS, filter, h + 3 * FILTER_RUN);
                rightRe = re.fma(cos, rightRe);
                rightLess = im.fma(sin, rightLess);
                rightIm = re.fma(sin, im.fma(cos, rightIm));
                slot += 2 * HISTORY_RUN;
                slot &= (slot - ring) >> 31;
            }
            leftRe.sub(leftLess).intoArray(sums[0], bin);
            leftIm.intoArray(sums[1], bin);
            rightRe.sub(rightLess).intoArray(sums[2], bin);
            rightIm.intoArray(sums[3], bin);
        }
    }
}
