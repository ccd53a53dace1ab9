package tragus.dsp;

import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;
import tragus.testing.Signals;

/** Prints the time of {@link Fft} beside that of JTransforms on one thread, for a real transform there and back. */
final class FftBenchmark {
    private static final int ROUNDS = 30;
    private static final int FRAMES_PER_ROUND = 1 << 20;

    private FftBenchmark() {}

    public static void main(String[] args) {
        ConcurrencyUtils.setNumberOfThreads(1);
        System.out.println("| Size | Fft, us | JTransforms, us | Ratio |\n| --: | --: | --: | --: |");
        for (int size = 128; size <= 32_768; size *= 4) {
            Fft fft = new Fft(size);
            FloatFFT_1D peer = new FloatFFT_1D(size);
            float[] samples = Signals.noise(size, 1);
            float[][] bins = new float[2][fft.bins()];
            double ours = Double.MAX_VALUE;
            double theirs = Double.MAX_VALUE;
            for (int round = 0; round < ROUNDS; round++) {
                ours = Math.min(ours, micros(size, () -> {
                    fft.forward(samples, 0, bins[0], bins[1]);
                    fft.inverse(bins[0], bins[1], samples, 0);
                }));
                theirs = Math.min(theirs, micros(size, () -> {
                    peer.realForward(samples);
                    peer.realInverse(samples, true);
                }));
            }
            System.out.printf("| %d | %.2f | %.2f | %.2f |%n", size, ours, theirs, ours / theirs);
        }
    }

    private static double micros(int size, Runnable thereAndBack) {
        int calls = FRAMES_PER_ROUND / size;
        long start = System.nanoTime();
        for (int call = 0; call < calls; call++) {
            thereAndBack.run();
        }
        return (System.nanoTime() - start) / 1e3 / calls;
    }
}
