package tragus.dsp;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tragus.kernel.FftKernels;

/**
 * An unscaled complex transform of a power-of-two size. Swapping the real and imaginary arrays, of both input and
 * output, gives the inverse. Only the constructor allocates; one thread at a time may use an instance.
 */
public final class ComplexFft {
    public static final int MIN_SIZE = 32;

    private static final Map<Integer, float[]> TWIDDLES = new ConcurrentHashMap<>();

    private final FftKernels kernels = FftKernels.get();
    private final int size;
    private final int firstSpan = kernels.shortestSpan();
    private final float[] matrix = new float[2 * firstSpan * firstSpan];
    private final float[][] twiddles;
    private final float[] spareRe;
    private final float[] spareIm;

    public ComplexFft(int size) {
        if (size < MIN_SIZE || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("Not a power of two from " + MIN_SIZE + " up: " + size);
        }
        this.size = size;
        spareRe = new float[size];
        spareIm = new float[size];
        for (int point = 0; point < firstSpan; point++) {
            fillTurns(matrix, 2 * point * firstSpan, firstSpan, -(double) point / firstSpan);
        }
        twiddles = new float[Integer.numberOfTrailingZeros(size / firstSpan)][];
        Arrays.setAll(twiddles, pass -> twiddles(firstSpan << pass));
    }

    /** The input is left as it was, and must not be the output. */
    public void transform(float[] re, float[] im, float[] toRe, float[] toIm) {
        transform(re, 0, im, 0, 1, toRe, toIm);
    }

    void transform(float[] re, int reAt, float[] im, int imAt, int stride, float[] toRe, float[] toIm) {
        boolean startInOutput = twiddles.length % 2 == 0;
        float[] hereRe = startInOutput ? toRe : spareRe;
        float[] hereIm = startInOutput ? toIm : spareIm;
        kernels.firstPass(re, reAt, im, imAt, stride, hereRe, hereIm, size, matrix);
        for (int pass = 0; pass < twiddles.length; pass++) {
            float[] nextRe = hereRe == toRe ? spareRe : toRe;
            float[] nextIm = hereRe == toRe ? spareIm : toIm;
            kernels.radix2(hereRe, hereIm, nextRe, nextIm, size, firstSpan << pass, twiddles[pass]);
            hereRe = nextRe;
            hereIm = nextIm;
        }
    }

    /** Half a turn clockwise in {@code span} steps: the cosines, then the sines. */
    static float[] twiddles(int span) {
        return TWIDDLES.computeIfAbsent(span, unused -> {
            float[] table = new float[2 * span];
            fillTurns(table, 0, span, -0.5 / span);
            return table;
        });
    }

    private static void fillTurns(float[] table, int at, int count, double turnsPerStep) {
        for (int k = 0; k < count; k++) {
            table[at + k] = (float) Math.cos(2 * Math.PI * turnsPerStep * k);
            table[at + count + k] = (float) Math.sin(2 * Math.PI * turnsPerStep * k);
        }
    }
}
