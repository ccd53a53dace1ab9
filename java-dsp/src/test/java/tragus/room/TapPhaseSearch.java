package tragus.room;

import static tragus.dsp.Subbands.LANES;
import static tragus.dsp.Subbands.ROW;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import tragus.acoustics.RoomCurves;
import tragus.dsp.Subbands;
import tragus.testing.Signals;

/**
 * Writes the table of {@link TapPhases} to the file named by its argument. Run it after any change to the lengths in the
 * sub-band engines.
 *
 * <p>A response is linear in its taps, so each tap's share is found by reversing that tap in the real engine; then
 * {@link PhaseAnnealer} turns the shares until every octave has the level and the coherence that it should.
 */
final class TapPhaseSearch {
    static final int HOPS = 512;
    static final int TUNED_BANDS = 16;

    private TapPhaseSearch() {}

    /**
     * A response with a given T60, counted from {@code fromHop} on; getting such remainders right sets the decay.
     *
     * @param peakWeight how much its spectral peaks count, which in a single loop are the resonances that ring
     */
    record Stretch(double t60Hops, int fromHop, double weight, double peakWeight) {}

    public static void main(String[] args) throws IOException {
        double[][] filters =
                IntStream.range(0, TUNED_BANDS).mapToObj(TapPhaseSearch::filter).toArray(double[][]::new);
        List<String> lines =
                new ArrayList<>(List.of("# Quarter turns, a digit a tap. Written by tragus.room.TapPhaseSearch."));
        List<Stretch> stretches = List.of(
                new Stretch(130, 0, 0.3, 0),
                new Stretch(260, 0, 1, 0),
                new Stretch(600, 0, 1, 0),
                new Stretch(260, 30, 0.3, 0),
                new Stretch(260, 65, 0.2, 0),
                new Stretch(260, 110, 0.2, 0),
                new Stretch(260, 150, 0.2, 0),
                new Stretch(600, 260, 0.2, 0));
        lines.addAll(
                search(filters, BandNetworks::new, BandNetworks::key, band -> BandNetworks.TAPS, stretches, 200_000));
        for (int each = 0; each < SparsePattern.GRADES; each++) {
            int grade = each;
            lines.addAll(search(
                    filters,
                    phases -> new SparseLoops(onlyGrade(grade, phases)),
                    band -> SparsePattern.key(grade, band),
                    band -> 2 * new SparsePattern(grade, band, new TapPhases(Map.of())).tapCount,
                    List.of(
                            new Stretch(SparsePattern.t60Hops(grade), 0, 1, 0),
                            new Stretch(SparsePattern.t60Hops(grade + 1), 0, 1, 0.01)),
                    60_000));
        }
        Files.write(Path.of(args[0]), lines);
    }

    private static List<String> search(
            double[][] filters,
            Function<TapPhases, SubbandCore> cores,
            IntFunction<String> keys,
            IntUnaryOperator tapCounts,
            List<Stretch> stretches,
            int trials) {
        // By band, tap and stretch: the spectra of the two outputs.
        double[][][][][] shares = new double[TUNED_BANDS][][][][];
        Arrays.setAll(shares, band -> new double[tapCounts.applyAsInt(band)][stretches.size()][][]);
        IntFunction<SubbandCore> reversing = tap -> {
            Map<String, String> digits = new HashMap<>();
            for (int band = 0; band < TUNED_BANDS; band++) {
                digits.put(
                        keys.apply(band),
                        digits(IntStream.range(0, shares[band].length).map(i -> i == tap ? 2 : 0)));
            }
            return cores.apply(new TapPhases(digits));
        };
        SubbandCore plain = reversing.apply(-1);
        double[][][][] whole =
                stretches.stream().map(stretch -> respond(plain, stretch)).toArray(double[][][][]::new);
        int mostTaps = IntStream.range(0, TUNED_BANDS).map(tapCounts).max().orElseThrow();
        for (int tap = 0; tap < mostTaps; tap++) {
            SubbandCore core = reversing.apply(tap);
            for (int stretch = 0; stretch < whole.length; stretch++) {
                double[][][] reversed = respond(core, stretches.get(stretch));
                for (int band = 0; band < TUNED_BANDS; band++) {
                    if (tap < shares[band].length) {
                        shares[band][tap][stretch] = new double[][] {
                            share(whole[stretch][band][0], reversed[band][0], band, filters[band]),
                            share(whole[stretch][band][1], reversed[band][1], band, filters[band])
                        };
                    }
                }
            }
        }
        double[] energies =
                Arrays.stream(whole).mapToDouble(TapPhaseSearch::untunedEnergy).toArray();
        int[][] turns = new PhaseAnnealer(shares, stretches, energies).anneal(trials);
        return IntStream.range(0, TUNED_BANDS)
                .mapToObj(band -> keys.apply(band) + "=" + digits(Arrays.stream(turns[band])))
                .toList();
    }

    /** The first bin of a band's share, which runs from half a band below it to half a band above. */
    static int firstBin(int band) {
        return band * HOPS / 2 - HOPS / 4;
    }

    private static SparsePattern[][] onlyGrade(int grade, TapPhases phases) {
        SparsePattern[] row = new SparsePattern[Subbands.BANDS];
        Arrays.setAll(row, band -> new SparsePattern(grade, band, phases));
        SparsePattern[][] patterns = new SparsePattern[SparsePattern.GRADES][];
        Arrays.fill(patterns, row);
        return patterns;
    }

    private static String digits(IntStream turns) {
        return turns.mapToObj(Integer::toString).collect(Collectors.joining());
    }

    /** By band and output, the response to an impulse in every lane, with real and imaginary parts interleaved. */
    private static double[][][] respond(SubbandCore core, Stretch stretch) {
        double[] nepersPerHop = new double[LANES];
        Arrays.fill(nepersPerHop, Math.log(1000) / stretch.t60Hops());
        core.fadeTo(nepersPerHop);
        core.reset();
        double[][][] responses = new double[Subbands.BANDS][2][2 * HOPS];
        float[] row = new float[ROW];
        float[][] outputs = new float[2][ROW];
        for (int hop = 0; hop < HOPS; hop++) {
            Arrays.fill(row, 0, LANES, hop == 0 ? 1 : 0);
            core.process(row, outputs[0], outputs[1]);
            double window = Math.max(0, Math.min(1, 1 + (hop - stretch.fromHop()) / 10.0));
            for (int lane = 0; lane < LANES; lane++) {
                for (int output = 0; output < 2; output++) {
                    responses[Subbands.band(lane)][output][2 * hop] = window * outputs[output][lane];
                    responses[Subbands.band(lane)][output][2 * hop + 1] = window * outputs[output][LANES + lane];
                }
            }
        }
        return responses;
    }

    private static double untunedEnergy(double[][][] responses) {
        return Arrays.stream(responses, TUNED_BANDS, Subbands.BANDS)
                .flatMap(Arrays::stream)
                .mapToDouble(response -> Arrays.stream(response).map(x -> x * x).sum())
                .average()
                .orElseThrow();
    }

    private static double[] share(double[] whole, double[] reversed, int band, double[] filter) {
        double[] bins = new double[2 * HOPS];
        Arrays.setAll(bins, i -> (whole[i] - reversed[i]) / 2);
        new DoubleFFT_1D(HOPS).complexForward(bins);
        double[] heard = new double[2 * HOPS];
        for (int i = Math.max(0, -firstBin(band)); i < HOPS; i++) {
            int k = 2 * (firstBin(band) + i);
            int folded = k % (2 * HOPS);
            heard[2 * i] = bins[folded] * filter[k] - bins[folded + 1] * filter[k + 1];
            heard[2 * i + 1] = bins[folded] * filter[k + 1] + bins[folded + 1] * filter[k];
        }
        return heard;
    }

    /** The spectrum of all that surrounds the core, for one band. */
    private static double[] filter(int band) {
        SubbandCore oneBand = new SubbandCore() {
            @Override
            public void process(float[] row, float[] mid, float[] side) {
                for (int at = 0; at < ROW; at++) {
                    mid[at] = Subbands.band(at % LANES) == band ? row[at] : 0;
                }
            }

            @Override
            public int onsetHops() {
                return 0;
            }

            @Override
            public void fadeTo(double[] nepersPerHop) {}

            @Override
            public void reset() {}
        };
        RoomCurves flat =
                new RoomCurves().setDirectToLate(0, 0, 0).setLowCut(20, 0).setCoherence(1, 1, 700);
        LateReverb reverb = new SubbandReverb(48_000, flat, oneBand);
        return Signals.spectrum(
                LateReverbContract.play(reverb, flat, Signals.impulse(4096), block -> {})[0], 64 * HOPS);
    }
}
