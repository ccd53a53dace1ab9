package tragus.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import tragus.dsp.BadInputException;
import tragus.hrtf.Measurements;
import tragus.hrtf.Measurements.Pair;
import tragus.io.SofaGeometry.Spot;

/** Finds a SOFA file's responses by the shapes of its variables, whatever its convention is called. */
final class SofaResponses {
    private static final int EARS = 2;
    private static final int SECTION_VALUES = 6;
    private static final double SECTIONS_SECONDS = 0.01;
    private static final float[] UNUSED = new float[0];

    /** netCDF fills what was never written with about 1e37. */
    private static final float MAX_SAMPLE = 0x1p60f;

    private final SofaFile file;
    private final List<String> notes = new ArrayList<>();
    private final String variable;
    private final HdfArray data;
    private final int sampleAxis;
    private final int measurements;
    private final int emitters;
    private final int length;

    SofaResponses(SofaFile file) {
        this.file = file;
        if (file.conventionHas("headphone")) {
            throw new BadInputException("holds headphone responses (" + file.convention() + "), not an HRTF or a room");
        }
        if (file.conventionHas("directivity")) {
            throw new BadInputException("holds a source's directivity, not an HRTF or a room");
        }
        variable = List.of("Data.IR", "Data.Real", "Data.SOS").stream()
                .filter(file::declares)
                .findFirst()
                .orElseThrow(() -> new BadInputException("is an HDF5 file, but has no SOFA responses in it"));
        data = file.find(variable).orElseThrow(() -> new BadInputException("has an empty " + variable));
        int[] shape = data.shape();
        if (shape.length != 3 && shape.length != 4) {
            throw new BadInputException("its " + variable + " has " + shape.length + " dimensions, not 3 or 4");
        }
        if (shape[1] != EARS) {
            throw new BadInputException(
                    "has " + shape[1] + (shape[1] == 1 ? " receiver" : " receivers") + ", not two ears");
        }
        sampleAxis = shape.length == 4 && hasEmittersFirst(shape) ? 3 : 2;
        measurements = shape[0];
        emitters = shape.length == 3 ? 1 : shape[5 - sampleAxis];
        length = shape[sampleAxis];
        ResponseLimits.checkPairs((double) measurements * emitters);
    }

    /** Version 1 of the standard puts the emitters before the samples, and version 2 after. */
    private boolean hasEmittersFirst(int[] shape) {
        int listed = file.find("EmitterPosition").map(list -> list.shape()[0]).orElse(0);
        if (shape[2] != shape[3] && (listed == shape[2] || listed == shape[3])) {
            return listed == shape[2];
        }
        return file.text("DataType").equalsIgnoreCase("FIRE");
    }

    Measurements read(String name) {
        Optional<SofaSpectra> spectra = variable.equals("Data.Real")
                ? Optional.of(new SofaSpectra(file.require("N").values()))
                : Optional.empty();
        double rateHz = spectra.map(SofaSpectra::rateHz).orElseGet(this::rateHz);
        boolean sections = variable.equals("Data.SOS");
        int frames = spectra.map(SofaSpectra::frames).orElse(sections ? (int) (SECTIONS_SECONDS * rateHz) : length);
        ResponseLimits.checkLength(rateHz, Math.max(frames, length));
        List<Spot> placed = SofaGeometry.spots(file, measurements, emitters);
        if (placed.isEmpty()) {
            throw new BadInputException("its source positions are not numbers");
        }
        List<Spot> spots = SofaSelection.choose(placed, notes);
        double rowCount = (double) EARS * spots.size();
        double converted = spectra.isPresent() || sections ? 2.0 * Float.BYTES * rowCount * length : 0;
        ResponseLimits.checkSamples(rowCount * Math.max(frames, length), (double) data.workingBytes() + converted);
        float[][] rows = rows(data, spots);
        spectra.ifPresent(found -> found.toResponses(rows, imaginaryRows(spots), emitters, notes));
        if (sections) {
            Arrays.setAll(rows, row -> rows[row].length == 0 ? UNUSED : responseOfSections(rows[row], frames));
        }
        List<Pair> pairs = pairs(spots, rows, rateHz);
        int broken = measurements * emitters - placed.size() + spots.size() - pairs.size();
        if (broken > 0) {
            notes.add("leaving out " + broken + " measurements that are silent or are not numbers");
        }
        return new Measurements(name, rateHz, pairs, List.copyOf(notes));
    }

    private double rateHz() {
        float[] rates = file.require("Data.SamplingRate").values();
        if (IntStream.range(1, rates.length).anyMatch(m -> rates[m] != rates[0])) {
            throw new BadInputException("its measurements have different sample rates");
        }
        return rates[0];
    }

    private int row(Spot spot, int ear) {
        return (spot.measurement() * EARS + ear) * emitters + spot.emitter();
    }

    private float[][] rows(HdfArray array, List<Spot> spots) {
        array.checkStored();
        float[][] rows = new float[measurements * EARS * emitters][];
        Arrays.fill(rows, UNUSED);
        for (Spot spot : spots) {
            rows[row(spot, 0)] = new float[length];
            rows[row(spot, 1)] = new float[length];
        }
        array.readRows(sampleAxis, rows);
        return rows;
    }

    private float[][] imaginaryRows(List<Spot> spots) {
        HdfArray imaginary = file.require("Data.Imag");
        if (!Arrays.equals(imaginary.shape(), data.shape()) || file.require("N").count() != length) {
            throw new BadInputException("its Data.Real, Data.Imag and N differ in size");
        }
        ResponseLimits.checkSamples(0, (double) imaginary.workingBytes());
        return rows(imaginary, spots);
    }

    /** Each section is b0, b1, b2, a0, a1, a2. */
    private static float[] responseOfSections(float[] sections, int frames) {
        float[] response = new float[frames];
        response[0] = 1;
        for (int at = 0; at + SECTION_VALUES <= sections.length; at += SECTION_VALUES) {
            double first = 0;
            double second = 0;
            for (int n = 0; n < frames; n++) {
                double in = response[n];
                double out = (sections[at] * in + first) / sections[at + 3];
                first = sections[at + 1] * in - sections[at + 4] * out + second;
                second = sections[at + 2] * in - sections[at + 5] * out;
                response[n] = (float) out;
            }
        }
        return response;
    }

    private List<Pair> pairs(List<Spot> spots, float[][] rows, double rateHz) {
        float[] delays = delaysInFrames(rateHz);
        List<Pair> pairs = new ArrayList<>();
        boolean onlyZeros = true;
        for (Spot spot : spots) {
            float[][] ears = {rows[row(spot, 0)], rows[row(spot, 1)]};
            float peak = Math.max(peak(ears[0]), peak(ears[1]));
            onlyZeros &= peak == 0;
            if (peak > 0 && peak < MAX_SAMPLE) {
                double[] seconds = {delays[row(spot, 0)] / rateHz, delays[row(spot, 1)] / rateHz};
                pairs.add(new Pair(spot.direction(), ears, seconds, spot.place()));
            }
        }
        if (pairs.isEmpty()) {
            throw new BadInputException(onlyZeros ? "its responses are all zeros" : "its responses are not numbers");
        }
        return List.copyOf(pairs);
    }

    /** NaN if any sample is. */
    static float peak(float[] samples) {
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    /** One for each row, none below zero. A dimension of size 1 holds for all. */
    private float[] delaysInFrames(double rateHz) {
        float[] delays = new float[measurements * EARS * emitters];
        Optional<HdfArray> array = file.find("Data.Delay");
        float[] given = array.map(HdfArray::values).orElse(UNUSED);
        if (peak(given) == 0) {
            return delays;
        }
        int[] shape = array.orElseThrow().shape();
        int byMeasurement = shape.length == 1 ? 1 : shape[0];
        int byEar = shape[shape.length == 1 ? 0 : 1];
        int byEmitter = given.length / byMeasurement / byEar;
        if ((byMeasurement != 1 && byMeasurement != measurements)
                || byEar > EARS
                || (byEmitter != 1 && byEmitter != emitters)) {
            throw new BadInputException(
                    "its Data.Delay has the shape " + Arrays.toString(shape) + ", which fits no responses");
        }
        float earliest = 0;
        for (int row = 0; row < delays.length; row++) {
            int pair = row / emitters / EARS % byMeasurement * byEar + row / emitters % byEar;
            float delay = given[pair * byEmitter + row % byEmitter];
            delays[row] = Math.abs(delay) < MAX_SAMPLE ? delay : 0;
            earliest = Math.min(earliest, delays[row]);
        }
        for (int row = 0; row < delays.length; row++) {
            delays[row] -= earliest;
        }
        if (peak(delays) > rateHz) {
            throw new BadInputException("its Data.Delay is longer than the limit of 1 s");
        }
        return delays;
    }
}
