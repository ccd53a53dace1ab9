package tragus.bridge;

import java.util.Arrays;
import java.util.Map;
import tragus.geometry.Source;
import tragus.graph.Graph;
import tragus.graph.Wiring;

/** Silences input channels by the text settings {@code mute} and {@code solo}, which list channel numbers from 1. */
final class Mutes implements Feature {
    private static final float FADE_SECONDS = 0.01f;

    private final float[] gains = new float[Source.MAX_COUNT];
    private volatile long muted;
    private volatile long soloed;
    private float step = 1;
    private boolean fresh = true;
    private boolean allOpen;

    @Override
    public void configure(Map<String, String> settings) {
        muted = channels(settings.getOrDefault("mute", ""));
        soloed = channels(settings.getOrDefault("solo", ""));
    }

    @Override
    public void prepared(Graph graph, int rateHz, Wiring wiring) {
        step = 1 / (FADE_SECONDS * rateHz);
        fresh = true;
        allOpen = false;
    }

    /** A bit for each silent channel. A solo counts only on one of the {@code playing} channels, where it shows. */
    long silent(int playing) {
        long solos = soloed & (-1L >>> (Long.SIZE - playing));
        return solos == 0 ? muted : muted | ~solos;
    }

    @Override
    public void before(Graph graph, float[] values, float[][] in, int frames, boolean offline) {
        long silent = silent(graph.inputFormat().channels());
        if (silent == 0 && allOpen) {
            return;
        }
        allOpen = true;
        for (int row = 0; row < in.length; row++) {
            float goal = (silent >>> row & 1) == 0 ? 1 : 0;
            // A bounce must not begin with the end of a fade.
            gains[row] = fade(in[row], frames, fresh || offline ? goal : gains[row], goal);
            allOpen &= gains[row] == 1;
        }
        fresh = false;
    }

    private float fade(float[] samples, int frames, float from, float goal) {
        float gain = from;
        int at = 0;
        for (; at < frames && gain != goal; at++) {
            gain = goal > gain ? Math.min(1, gain + step) : Math.max(0, gain - step);
            samples[at] *= gain;
        }
        for (; at < frames && goal == 0; at++) {
            samples[at] = 0;
        }
        return gain;
    }

    private static long channels(String numbers) {
        return Arrays.stream(numbers.split(" "))
                .filter(word -> word.matches("[1-9]\\d?"))
                .mapToInt(Integer::parseInt)
                .filter(number -> number <= Source.MAX_COUNT)
                .mapToLong(number -> 1L << (number - 1))
                .reduce(0, (a, b) -> a | b);
    }
}
