package tragus.ambisonics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tragus.ambisonics.Fields.Voice;
import tragus.graph.Graph;
import tragus.io.AudioReader;
import tragus.testing.Ears;
import tragus.testing.RealFiles;
import tragus.testing.Signals;
import tragus.testing.Take;

/** Plays the same sources as objects and as a field, and compares what reaches the ears. */
final class Scenes {
    static final int RATE_HZ = 48_000;

    private static final double BED_DISTANCE_METRES = 1.5;

    private Scenes() {}

    /** Renders with the latency removed, as the command does. */
    static float[][] aligned(Take take, float[][] in) {
        try (Graph graph = take.graph(in.length)) {
            return aligned(graph, in);
        }
    }

    private static float[][] aligned(Graph graph, float[][] in) {
        graph.settle();
        int latency = graph.latencyFrames();
        int frames = in[0].length + latency;
        float[][] out = new float[graph.outputChannels()][frames];
        graph.process(Signals.slice(in, 0, frames), out, 0, frames);
        return Signals.slice(out, latency, frames);
    }

    /** Sets the take's input to {@code objects}. */
    static float[][] asObjects(Take take, List<Voice> voices) {
        try (Graph graph = take.set("input=objects").graph(voices.size())) {
            for (int i = 0; i < voices.size(); i++) {
                Voice voice = voices.get(i);
                graph.setObject(
                        i, (float) voice.azimuthDeg(), (float) voice.elevationDeg(), (float) BED_DISTANCE_METRES, 0);
            }
            return aligned(graph, voices.stream().map(Voice::signal).toArray(float[][]::new));
        }
    }

    /** Sets the take's input to {@code ambix}. */
    static float[][] asField(Take take, int order, List<Voice> voices) {
        return aligned(take.set("input=ambix"), Fields.ambix(order, voices));
    }

    /** The RMS error over both ears' third octaves from 250 Hz to 12.5 kHz, level included. */
    static double errorDb(float[][] actual, float[][] expected, int rateHz) {
        return Ears.rms(Ears.differencesDb(actual, expected, rateHz, 250, 12_500));
    }

    static double errorDb(Take take, int order, List<Voice> voices) {
        return errorDb(asField(take, order, voices), asObjects(take, voices), RATE_HZ);
    }

    static double itdErrorMicros(float[][] actual, float[][] expected, int rateHz) {
        return Math.abs(Ears.itdMicros(actual, rateHz) - Ears.itdMicros(expected, rateHz));
    }

    /** The first channel of a public recording, cut or padded to {@code frames}. */
    static float[] recording(String name, int frames) {
        return Arrays.copyOf(read(name)[0], frames);
    }

    static float[][] read(String name) {
        try (AudioReader reader = AudioReader.open(RealFiles.data(name))) {
            return reader.readAll(Integer.MAX_VALUE);
        }
    }

    /**
     * The worst pre-echo: over the 40 ms that end 1 ms before each attack, the energy of the difference from the
     * reference, relative to the reference's energy in the 40 ms after it.
     */
    static double preEchoDb(float[][] actual, float[][] expected, float[] source, int rateHz) {
        int span = rateHz / 25;
        int guard = rateHz / 1000;
        double worst = Double.NaN;
        for (int attack : attacks(source, span, guard)) {
            float[][] before = Signals.slice(expected, attack - guard - span, attack - guard);
            double error = 0;
            double after = 0;
            for (int ear = 0; ear < expected.length; ear++) {
                for (int i = 0; i < span; i++) {
                    error += Math.pow(actual[ear][attack - guard - span + i] - before[ear][i], 2);
                }
                after += Signals.energy(Arrays.copyOfRange(expected[ear], attack, attack + span));
            }
            double db = 10 * Math.log10(error / after);
            worst = db <= worst ? worst : db;
        }
        return worst;
    }

    /** Samples that are loud, and 20 dB over every one in the span that ends a millisecond before them. */
    private static List<Integer> attacks(float[] source, int span, int guard) {
        List<Integer> attacks = new ArrayList<>();
        float loud = peak(source, 0, source.length) / 10;
        for (int at = span + guard; at < source.length - span; at++) {
            float level = Math.abs(source[at]);
            if (level > loud && level > 10 * peak(source, at - guard - span, at - guard)) {
                attacks.add(at);
                at += span;
            }
        }
        return attacks;
    }

    static float peak(float[] samples, int from, int to) {
        float peak = 0;
        for (int i = from; i < to; i++) {
            peak = Math.max(peak, Math.abs(samples[i]));
        }
        return peak;
    }
}
