package tragus.hrtf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jtransforms.fft.DoubleFFT_1D;
import tragus.dsp.BadInputException;
import tragus.geometry.Direction;
import tragus.geometry.Triangulation;
import tragus.hrtf.Gaps.Fill;
import tragus.hrtf.Hrtf.Entry;
import tragus.hrtf.Measurements.Pair;

/** Turns measurements into an {@link Hrtf}. Spectra are in JTransforms' packed order. */
final class HrtfDesign {
    private static final double ANALYSED_SECONDS = 0.012;

    private final String name;
    private final double rateHz;
    private final List<Pair> pairs;
    private final List<Direction> measured;
    private final int onsetFrames;
    private final int size;
    private final DoubleFFT_1D fft;

    HrtfDesign(Measurements measurements) {
        name = measurements.name();
        rateHz = measurements.rateHz();
        pairs = Grid.thinned(Grid.onBothSides(Grid.thinned(measurements.pairs())));
        measured = pairs.stream().map(Pair::direction).toList();
        onsetFrames = Hrtf.onsetFrames(rateHz);
        size = 2 * Integer.highestOneBit((int) (rateHz * ANALYSED_SECONDS * 1.5));
        fft = new DoubleFFT_1D(size);
    }

    Hrtf build() {
        List<Fill> fills = Gaps.of(measured);
        Triangulation triangulation = new Triangulation(
                Stream.concat(measured.stream(), fills.stream().map(Fill::direction))
                        .toList());
        double[] shares = shares(triangulation, fills);
        List<Arrival> arrivals =
                pairs.stream().map(pair -> Arrival.of(pair, rateHz, false)).toList();
        double[] meanPower = new double[size / 2];
        double[] meanSpectrum = new double[size];
        for (int i = 0; i < pairs.size(); i++) {
            for (int ear = 0; ear < 2; ear++) {
                double[] bins =
                        aligned(pairs.get(i).ears()[ear], arrivals.get(i).onsetFrames()[ear]);
                accumulate(bins, shares[i] / 2, meanPower, meanSpectrum);
            }
        }
        if (!(Arrays.stream(meanPower).sum() > 0)) {
            throw new BadInputException(name + ": its responses are silent or not finite");
        }
        DiffuseField field = new DiffuseField(meanPower, meanSpectrum, rateHz);
        List<Entry> entries = new ArrayList<>();
        for (Arrival arrival : arrivals) {
            entries.add(entry(arrival, field));
        }
        Gaps.fill(entries, fills);
        return new Hrtf(name, rateHz, entries, field.colour(), triangulation, null);
    }

    private static void accumulate(double[] bins, double weight, double[] power, double[] spectrum) {
        for (int k = 0; k < bins.length; k++) {
            power[k / 2] += weight * bins[k] * bins[k];
            spectrum[k] += weight * bins[k];
        }
    }

    // The part of the sphere that each measurement stands for, the gaps that it fills included.
    private double[] shares(Triangulation triangulation, List<Fill> fills) {
        double[] shares = new double[pairs.size()];
        Arrays.setAll(shares, triangulation::share);
        for (int i = 0; i < fills.size(); i++) {
            Fill fill = fills.get(i);
            for (int j = 0; j < fill.sources().length; j++) {
                shares[fill.sources()[j]] += fill.weights()[j] * triangulation.share(pairs.size() + i);
            }
        }
        return shares;
    }

    // The spectrum of a response whose onset has been moved to time zero.
    private double[] aligned(float[] response, double onset) {
        int whole = (int) Math.floor(onset);
        int frames = (int) (rateHz * ANALYSED_SECONDS);
        double[] bins = new double[size];
        for (int i = Math.max(-onsetFrames, -whole); i < Math.min(frames, response.length - whole); i++) {
            bins[i & (size - 1)] = response[whole + i] * Math.min(1, 4.0 * (frames - i) / frames);
        }
        fft.realForward(bins);
        bins[1] = 0;
        double turnRe = Math.cos(2 * Math.PI * (onset - whole) / size);
        double turnIm = Math.sin(2 * Math.PI * (onset - whole) / size);
        double re = 1;
        double im = 0;
        for (int k = 2; k < size; k += 2) {
            double turned = re * turnRe - im * turnIm;
            im = re * turnIm + im * turnRe;
            re = turned;
            DiffuseField.multiply(bins, k, re, im);
        }
        return bins;
    }

    private Entry entry(Arrival arrival, DiffuseField field) {
        float[][] ears = new float[2][2 * onsetFrames + (int) (rateHz * HrirSet.LONGEST_SECONDS)];
        for (int ear = 0; ear < 2; ear++) {
            double[] bins = aligned(arrival.pair().ears()[ear], arrival.onsetFrames()[ear]);
            field.equalise(bins);
            fft.realInverse(bins, true);
            for (int i = 0; i < ears[ear].length; i++) {
                ears[ear][i] = (float) bins[(i - onsetFrames) & (size - 1)];
            }
        }
        return new Entry(arrival.pair().direction(), ears, (float) arrival.itdSeconds());
    }
}
