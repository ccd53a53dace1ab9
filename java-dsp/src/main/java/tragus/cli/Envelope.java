package tragus.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tragus.dsp.Decibels;
import tragus.io.AudioInfo;
import tragus.io.AudioReader;

/** The levels of an audio file's channels over time, from one pass in a fixed amount of memory. */
final class Envelope {
    private static final int MOST_STEPS = 1500;
    private static final int CHUNK_FRAMES = 4096;
    private static final double ONSET_SHARE = 0.01;
    private static final double UNHEARD_SHARE = 1e-6;
    private static final double CLICK_SECONDS = 0.05;
    private static final int DECAY_PARTS = 8;
    private static final double MOST_RISE_DB = 4;
    private static final double LEAST_FALL_DB = 18;

    private final int rateHz;
    private final long stepFrames;
    private final double[] peaks;

    /** For each step, the energy of each channel. */
    private final List<double[]> steps = new ArrayList<>();

    private long frames;
    private long notFinite;

    Envelope(AudioReader reader, Progress progress) {
        AudioInfo info = reader.info();
        rateHz = info.rateHz();
        stepFrames = info.frames() == AudioInfo.UNKNOWN_FRAMES ? rateHz : info.frames() / MOST_STEPS + 1;
        peaks = new double[info.channels()];
        float[][] chunk = new float[info.channels()][CHUNK_FRAMES];
        for (int count;
                (count = reader.read(chunk, (int) Math.min(CHUNK_FRAMES, stepFrames - frames % stepFrames))) > 0; ) {
            add(chunk, count);
            progress.reach(frames);
        }
    }

    private void add(float[][] chunk, int count) {
        if (frames % stepFrames == 0) {
            steps.add(new double[peaks.length]);
        }
        double[] energies = steps.get(steps.size() - 1);
        for (int channel = 0; channel < peaks.length; channel++) {
            for (int i = 0; i < count; i++) {
                double sample = chunk[channel][i];
                if (Double.isFinite(sample)) {
                    energies[channel] += sample * sample;
                    peaks[channel] = Math.max(peaks[channel], Math.abs(sample));
                } else {
                    notFinite++;
                }
            }
        }
        frames += count;
    }

    long frames() {
        return frames;
    }

    long samplesNotFinite() {
        return notFinite;
    }

    double peakDb(int channel) {
        return Decibels.fromGain(peaks[channel]);
    }

    double rmsDb(int channel) {
        return Decibels.fromPower(
                steps.stream().mapToDouble(step -> step[channel]).sum() / frames);
    }

    double[] timesSeconds() {
        return IntStream.range(0, steps.size())
                .mapToDouble(step -> (step + 0.5) * stepFrames / rateHz)
                .toArray();
    }

    double[] levelsDb(int channel) {
        return steps.stream()
                .mapToDouble(step -> Decibels.fromPower(step[channel] / stepFrames))
                .toArray();
    }

    /** Whether the sound is one click, or starts at its loudest and dies away without coming back. */
    boolean isImpulseResponse() {
        double[] energy =
                steps.stream().mapToDouble(step -> Arrays.stream(step).sum()).toArray();
        double loudest = Arrays.stream(energy).max().orElse(0);
        if (loudest == 0 || notFinite > 0) {
            return false;
        }
        int start = 0;
        while (energy[start] < ONSET_SHARE * loudest) {
            start++;
        }
        int end = energy.length;
        while (energy[end - 1] < UNHEARD_SHARE * loudest) {
            end--;
        }
        if ((double) (end - start) * stepFrames < CLICK_SECONDS * rateHz || end - start < DECAY_PARTS) {
            return end < energy.length;
        }
        double[] partsDb = new double[DECAY_PARTS];
        double quietestDb = Double.POSITIVE_INFINITY;
        for (int part = 0; part < DECAY_PARTS; part++) {
            int from = start + part * (end - start) / DECAY_PARTS;
            int to = start + (part + 1) * (end - start) / DECAY_PARTS;
            partsDb[part] =
                    Decibels.fromPower(Arrays.stream(energy, from, to).average().orElseThrow());
            // A strong direct sound may be followed by a gap, and then by reflections far below it.
            if (partsDb[part] > Math.max(quietestDb + MOST_RISE_DB, partsDb[0] - LEAST_FALL_DB)) {
                return false;
            }
            quietestDb = Math.min(quietestDb, partsDb[part]);
        }
        return Math.max(partsDb[DECAY_PARTS / 2], partsDb[DECAY_PARTS - 1]) < partsDb[0] - LEAST_FALL_DB;
    }
}
