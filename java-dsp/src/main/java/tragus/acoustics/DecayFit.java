package tragus.acoustics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import tragus.dsp.Decibels;

/**
 * The decay of one band, by Schroeder's backward integral. After Lundeby, the integral stops where the decay meets the
 * noise, the noise is taken out of it, and the decay's own continuation stands in for the rest.
 *
 * @param t60Seconds NaN where too little decay stands clear of the noise
 * @param energy of the decay alone
 * @param usableSteps how many steps lie above the noise
 */
record DecayFit(double t60Seconds, double energy, int usableSteps) {
    private static final double START_DB = -5;
    private static final double END_DB = -35;
    private static final double LEAST_RANGE_DB = 8;
    private static final double CLEARANCE_DB = 10;
    private static final double DEEPEST_DB = -70;
    private static final int LEAST_STEPS = 20;
    private static final int ROUNDS = 4;

    /** A level in decibels that falls evenly with the step. */
    private record Line(double startDb, double dbPerStep) {
        static Line through(IntToDoubleFunction db, int from, int to) {
            double middle = (from + to - 1) / 2.0;
            double mean = 0;
            double moment = 0;
            double spread = 0;
            for (int i = from; i < to; i++) {
                double level = db.applyAsDouble(i);
                mean += level / (to - from);
                moment += (i - middle) * level;
                spread += (i - middle) * (i - middle);
            }
            return new Line(mean - middle * moment / spread, moment / spread);
        }

        double stepAt(double db) {
            return (db - startDb) / dbPerStep;
        }

        double energyFrom(int step) {
            return Math.pow(10, (startDb + step * dbPerStep) / 10) / (1 - Math.pow(10, dbPerStep / 10));
        }
    }

    /** @param power the energy in each step, from the start of the late part */
    static DecayFit of(double[] power, double stepSeconds) {
        int length = power.length;
        while (length > 0 && power[length - 1] == 0) {
            length--;
        }
        DecayFit none = new DecayFit(Double.NaN, Arrays.stream(power).sum(), length);
        if (length < LEAST_STEPS) {
            return none;
        }
        double noise = mean(power, length / 2, length);
        int window = Math.min(10, length / 10);
        Line line = new Line(0, 0);
        int end = length;
        boolean reachesNoise = false;
        for (int round = 0; round < ROUNDS; round++) {
            Line next = envelopeLine(power, length, window, noise);
            if (!(next.dbPerStep < 0)) {
                break;
            }
            line = next;
            double floorDb = Math.max(Decibels.fromPower(noise), line.startDb + DEEPEST_DB);
            end = (int) Math.max(1, Math.min(length, line.stepAt(floorDb)));
            int quiet = (int) Math.max(0, Math.min(length, line.stepAt(floorDb - CLEARANCE_DB)));
            reachesNoise = quiet < length - length / 10;
            // No further than the decay was long, because files are often faded out at the end.
            noise = reachesNoise
                    ? mean(power, quiet, Math.min(length, quiet + Math.max(end, length / 10)))
                    : mean(power, length - length / 10, length);
            window = (int) Math.max(1, Math.min(length / 10.0, -3 / line.dbPerStep));
        }
        if (line.dbPerStep == 0) {
            return none;
        }
        return integrate(power, end, reachesNoise ? noise : 0, line, stepSeconds);
    }

    // The line through the smoothed envelope, from its peak down to where it nears the noise.
    private static Line envelopeLine(double[] power, int length, int window, double noise) {
        double[] db = new double[length / window];
        Arrays.setAll(db, i -> Decibels.fromPower(mean(power, i * window, (i + 1) * window)));
        int peak = 0;
        for (int i = 1; i < db.length; i++) {
            peak = db[i] > db[peak] ? i : peak;
        }
        double stopDb = Math.max(Decibels.fromPower(noise) + CLEARANCE_DB / 2, db[peak] + DEEPEST_DB);
        int stop = peak;
        // One dip does not end the decay.
        while (stop < db.length && (db[stop] > stopDb || (stop + 1 < db.length && db[stop + 1] > stopDb))) {
            stop++;
        }
        Line line = Line.through(i -> Math.max(db[i], stopDb - CLEARANCE_DB), peak, stop);
        return new Line(line.startDb - line.dbPerStep / 2, line.dbPerStep / window);
    }

    private static DecayFit integrate(double[] power, int end, double noise, Line envelope, double stepSeconds) {
        double[] remaining = new double[end + 1];
        remaining[end] = envelope.energyFrom(end);
        for (int i = end - 1; i >= 0; i--) {
            remaining[i] = remaining[i + 1] + power[i] - noise;
        }
        IntToDoubleFunction db = i -> Decibels.fromPower(remaining[i] / remaining[0]);
        double lowestDb = Math.max(END_DB, db.applyAsDouble(end) + CLEARANCE_DB);
        int from = 0;
        while (from < end && db.applyAsDouble(from) > START_DB) {
            from++;
        }
        int to = from;
        while (to < end && db.applyAsDouble(to) > lowestDb) {
            to++;
        }
        double t60Seconds = -60 * stepSeconds / Line.through(db, from, to).dbPerStep;
        boolean sound = START_DB - lowestDb >= LEAST_RANGE_DB && t60Seconds > 0 && Double.isFinite(t60Seconds);
        return new DecayFit(sound ? t60Seconds : Double.NaN, remaining[0], end);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }
}
