package tragus.ambisonics;

import java.util.List;
import java.util.stream.IntStream;
import tragus.geometry.Direction;
import tragus.testing.Signals;

/** Encodes sources from the textbook's definitions, sharing no code with the engine. */
final class Fields {
    /** A signal and where it comes from. */
    record Voice(float[] signal, double azimuthDeg, double elevationDeg) {}

    private Fields() {}

    static Voice noise(int frames, double azimuthDeg, double elevationDeg) {
        long seed = Double.hashCode(azimuthDeg * 1000 + elevationDeg);
        float[] signal = Signals.noise(frames, seed);
        for (int i = 0; i < frames; i++) {
            signal[i] *= 0.1f;
        }
        return new Voice(signal, azimuthDeg, elevationDeg);
    }

    static List<Voice> diffuse(int frames, int count) {
        return IntStream.range(0, count)
                .mapToObj(index -> Direction.spread(index, count))
                .map(direction -> noise(frames, direction.azimuthDeg(), direction.elevationDeg()))
                .toList();
    }

    /** The SN3D harmonic of an ACN index, by the recurrence of the associated Legendre functions. */
    static double harmonic(int acn, double azimuthDeg, double elevationDeg) {
        int degree = (int) Math.sqrt(acn);
        int index = acn - degree * (degree + 1);
        int m = Math.abs(index);
        double sin = Math.sin(Math.toRadians(elevationDeg));
        double value = 1;
        for (int i = 1; i <= m; i++) {
            value *= (2 * i - 1) * Math.cos(Math.toRadians(elevationDeg));
        }
        double previous = 0;
        for (int n = m + 1; n <= degree; n++) {
            double next = ((2 * n - 1) * sin * value - (n + m - 1) * previous) / (n - m);
            previous = value;
            value = next;
        }
        double squaredScale = m == 0 ? 1 : 2;
        for (int factor = degree - m + 1; factor <= degree + m; factor++) {
            squaredScale /= factor;
        }
        double angle = m * Math.toRadians(azimuthDeg);
        return Math.sqrt(squaredScale) * value * (index < 0 ? Math.sin(angle) : Math.cos(angle));
    }

    static float[][] ambix(int order, List<Voice> voices) {
        float[][] field = new float[(order + 1) * (order + 1)][voices.get(0).signal().length];
        for (Voice voice : voices) {
            for (int acn = 0; acn < field.length; acn++) {
                float gain = (float) harmonic(acn, voice.azimuthDeg(), voice.elevationDeg());
                for (int i = 0; i < field[acn].length; i++) {
                    field[acn][i] += gain * voice.signal()[i];
                }
            }
        }
        return field;
    }

    /** The Furse-Malham equations: W X Y Z R S T U V K L M N O P Q. */
    static double[] fumaGains(double azimuthDeg, double elevationDeg) {
        double a = Math.toRadians(azimuthDeg);
        double s = Math.sin(Math.toRadians(elevationDeg));
        double c = Math.cos(Math.toRadians(elevationDeg));
        double lm = Math.sqrt(135 / 256.0) * c * (5 * s * s - 1);
        double no = Math.sqrt(27 / 4.0) * s * c * c;
        return new double[] {
            Math.sqrt(0.5),
            Math.cos(a) * c,
            Math.sin(a) * c,
            s,
            1.5 * s * s - 0.5,
            Math.cos(a) * 2 * s * c,
            Math.sin(a) * 2 * s * c,
            Math.cos(2 * a) * c * c,
            Math.sin(2 * a) * c * c,
            s * (5 * s * s - 3) / 2,
            Math.cos(a) * lm,
            Math.sin(a) * lm,
            Math.cos(2 * a) * no,
            Math.sin(2 * a) * no,
            Math.cos(3 * a) * c * c * c,
            Math.sin(3 * a) * c * c * c
        };
    }
}
