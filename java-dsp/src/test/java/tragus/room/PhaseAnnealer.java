package tragus.room;

import static tragus.room.TapPhaseSearch.HOPS;
import static tragus.room.TapPhaseSearch.TUNED_BANDS;
import static tragus.room.TapPhaseSearch.firstBin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import tragus.room.TapPhaseSearch.Stretch;
import tragus.testing.Tail;

/** Turns taps until, in each window of frequency, both outputs have their due energy and are unrelated. */
final class PhaseAnnealer {
    private static final double BAND_HZ = 375;
    private static final int BINS = firstBin(TUNED_BANDS + 1);
    private static final int[] COS = {1, 0, -1, 0};
    private static final int[] SIN = {0, 1, 0, -1};
    private static final double HOTTEST = 2e-2;
    private static final double COOLEST = 1e-4;

    private final double[][][][][] shares;
    private final List<Stretch> stretches;
    private final double[] energies;
    private final List<Window> windows = new ArrayList<>();
    private final int[][] turns = new int[TUNED_BANDS][];
    private final double[][][] spectra;
    private final double[][] changes = new double[3][HOPS];
    private final Random random = new Random(1);

    /** Weights by bin that add up to 1; and by stretch, each output's energy and their product under them. */
    private record Window(double[] weights, double importance, boolean[] bands, double[][] sums, double[][] tried) {}

    PhaseAnnealer(double[][][][][] shares, List<Stretch> stretches, double[] energies) {
        this.shares = shares;
        this.stretches = stretches;
        this.energies = energies;
        spectra = new double[stretches.size()][2][2 * BINS];
        for (double octaveHz = 125; octaveHz <= 1000; octaveHz *= 2) {
            // The octave at 48 kHz and at 44.1 kHz, and the one halfway to the next.
            for (double ratio : new double[] {1, 48 / 44.1, Math.sqrt(2)}) {
                double centreHz = octaveHz * ratio;
                addWindow(hz -> Tail.octaveWeight(hz, centreHz), (ratio > 1.2 ? 0.3 : 1) * (centreHz < 150 ? 0.3 : 1));
            }
        }
        // These bands may each play another grade, so one must not count on the others to make up for it.
        for (int each = SparsePattern.JOINED_BANDS; each < TUNED_BANDS; each++) {
            int band = each;
            addWindow(hz -> hz >= band * BAND_HZ && hz < Math.min(band + 1, TUNED_BANDS - 0.4) * BAND_HZ ? 1 : 0, 0.3);
        }
        for (int band = 0; band < TUNED_BANDS; band++) {
            turns[band] = random.ints(shares[band].length, 0, 4).toArray();
            for (int tap = 0; tap < turns[band].length; tap++) {
                tryAdding(band, tap, COS[turns[band][tap]], SIN[turns[band][tap]]);
                add(band, tap, COS[turns[band][tap]], SIN[turns[band][tap]]);
            }
        }
    }

    int[][] anneal(int trials) {
        for (int trial = 0; trial < trials; trial++) {
            // The low bands have the most to satisfy.
            int band = (int) (TUNED_BANDS * Math.pow(random.nextDouble(), 2));
            int tap = random.nextInt(turns[band].length);
            int next = (turns[band][tap] + 1 + random.nextInt(3)) % 4;
            int re = COS[next] - COS[turns[band][tap]];
            int im = SIN[next] - SIN[turns[band][tap]];
            double temperature = HOTTEST * Math.pow(COOLEST / HOTTEST, (double) trial / trials);
            if (tryAdding(band, tap, re, im) < -temperature * Math.log(random.nextDouble())) {
                add(band, tap, re, im);
                turns[band][tap] = next;
            }
        }
        return turns;
    }

    private void addWindow(DoubleUnaryOperator weightAtHz, double importance) {
        double[] raw = IntStream.range(0, BINS)
                .mapToDouble(bin -> weightAtHz.applyAsDouble((bin + 1e-6) * 2 * BAND_HZ / HOPS))
                .map(weight -> weight < 0.003 ? 0 : weight)
                .toArray();
        double total = Arrays.stream(raw).sum();
        boolean[] bands = new boolean[TUNED_BANDS];
        for (int band = 0; band < TUNED_BANDS; band++) {
            bands[band] = Arrays.stream(raw, Math.max(0, firstBin(band)), firstBin(band) + HOPS)
                            .sum()
                    > 0;
        }
        double[] weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
        windows.add(
                new Window(weights, importance, bands, new double[spectra.length][3], new double[spectra.length][3]));
    }

    /** How much the cost would rise with {@code re + j im} times a tap's share added. */
    private double tryAdding(int band, int tap, int re, int im) {
        int first = firstBin(band);
        int from = Math.max(0, -first);
        double rise = 0;
        for (int stretch = 0; stretch < spectra.length; stretch++) {
            double[] mid = spectra[stretch][0];
            double[] side = spectra[stretch][1];
            double[][] share = shares[band][tap][stretch];
            double peakScale = stretches.get(stretch).peakWeight() / (HOPS * Math.pow(2 * energies[stretch], 3));
            for (int i = from, k = 2 * (first + from); i < HOPS; i++, k += 2) {
                double midRe = mid[k] + re * share[0][2 * i] - im * share[0][2 * i + 1];
                double midIm = mid[k + 1] + re * share[0][2 * i + 1] + im * share[0][2 * i];
                double sideRe = side[k] + re * share[1][2 * i] - im * share[1][2 * i + 1];
                double sideIm = side[k + 1] + re * share[1][2 * i + 1] + im * share[1][2 * i];
                changes[0][i] = midRe * midRe + midIm * midIm - mid[k] * mid[k] - mid[k + 1] * mid[k + 1];
                changes[1][i] = sideRe * sideRe + sideIm * sideIm - side[k] * side[k] - side[k + 1] * side[k + 1];
                changes[2][i] = midRe * sideRe + midIm * sideIm - mid[k] * side[k] - mid[k + 1] * side[k + 1];
                rise += peakScale
                        * (peakiness(midRe, midIm, sideRe, sideIm)
                                - peakiness(mid[k], mid[k + 1], side[k], side[k + 1]));
            }
            for (Window window : windows) {
                if (window.bands()[band]) {
                    double[] tried = window.tried()[stretch];
                    System.arraycopy(window.sums()[stretch], 0, tried, 0, 3);
                    for (int i = from; i < HOPS; i++) {
                        double weight = window.weights()[first + i];
                        tried[0] += weight * changes[0][i];
                        tried[1] += weight * changes[1][i];
                        tried[2] += weight * changes[2][i];
                    }
                    rise += window.importance() * (cost(tried, stretch) - cost(window.sums()[stretch], stretch));
                }
            }
        }
        return rise;
    }

    /** The mean cube of the two ears' powers. */
    private static double peakiness(double midRe, double midIm, double sideRe, double sideIm) {
        double sum = midRe * midRe + midIm * midIm + sideRe * sideRe + sideIm * sideIm;
        double product = 2 * (midRe * sideRe + midIm * sideIm);
        return sum * (sum * sum + 3 * product * product);
    }

    private double cost(double[] sums, int stretch) {
        double mid = sums[0] / energies[stretch] - 1;
        double side = sums[1] / energies[stretch] - 1;
        // The product tilts the balance of the ears, which only the whole response shows.
        double product = stretches.get(stretch).fromHop() == 0 ? sums[2] / energies[stretch] : 0;
        return stretches.get(stretch).weight() * (mid * mid + side * side + product * product);
    }

    /** Does what was last tried. */
    private void add(int band, int tap, int re, int im) {
        int first = firstBin(band);
        for (int stretch = 0; stretch < spectra.length; stretch++) {
            for (int output = 0; output < 2; output++) {
                double[] share = shares[band][tap][stretch][output];
                for (int i = Math.max(0, -first); i < HOPS; i++) {
                    spectra[stretch][output][2 * (first + i)] += re * share[2 * i] - im * share[2 * i + 1];
                    spectra[stretch][output][2 * (first + i) + 1] += re * share[2 * i + 1] + im * share[2 * i];
                }
            }
            for (Window window : windows) {
                if (window.bands()[band]) {
                    System.arraycopy(window.tried()[stretch], 0, window.sums()[stretch], 0, 3);
                }
            }
        }
    }
}
