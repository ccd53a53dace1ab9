package tragus.settings;

import static tragus.settings.RoomParameters.COHERENCE_CORNER;
import static tragus.settings.RoomParameters.COHERENCE_HIGH;
import static tragus.settings.RoomParameters.COHERENCE_LOW;
import static tragus.settings.RoomParameters.DECAY;
import static tragus.settings.RoomParameters.DECAY_FACTORS;
import static tragus.settings.RoomParameters.DLR;
import static tragus.settings.RoomParameters.DLR_FLOOR;
import static tragus.settings.RoomParameters.DLR_SLOPE;
import static tragus.settings.RoomParameters.HF_RATIO;
import static tragus.settings.RoomParameters.LOW_CUT;
import static tragus.settings.RoomParameters.LOW_CUT_SLOPE;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import tragus.acoustics.Octaves;
import tragus.acoustics.RoomCurves;
import tragus.acoustics.RoomMeasurement.Band;

/** The settings whose three curves lie nearest to a measured room's. What was not measured keeps its default. */
public final class RoomFit {
    private static final int ROUNDS = 60;
    private static final int STEPS_EACH_WAY = 8;
    private static final double NARROWING = 0.9;
    // The outer octaves hold few modes or little signal, and so measure less well.
    private static final double[] WEIGHTS = {0.1, 0.4, 1, 1, 1, 1, 1, 0.6, 0.1};
    private static final MathContext DIGITS = new MathContext(3);

    private final List<Band> bands;
    private final Map<Parameter, Float> values = new LinkedHashMap<>();

    private RoomFit(List<Band> bands) {
        this.bands = bands;
        fit(List.of(DECAY, HF_RATIO), band -> Math.log(band.t60Seconds()), (room, hz) -> Math.log(room.t60Seconds(hz)));
        fitOctaves();
        fit(
                List.of(DLR, DLR_SLOPE, DLR_FLOOR, LOW_CUT_SLOPE, LOW_CUT),
                Band::directToLateDb,
                RoomCurves::directToLateDb);
        fit(List.of(COHERENCE_HIGH, COHERENCE_LOW, COHERENCE_CORNER), Band::coherence, RoomCurves::coherence);
    }

    public static RoomFit of(List<Band> bands) {
        return new RoomFit(bands);
    }

    /** With the bed at 1 m, which is where {@code dlr} holds. */
    public Preset preset(String name, String description) {
        Map<Parameter, Float> all = new LinkedHashMap<>(values);
        all.put(MixParameters.DISTANCE, 1f);
        return new Preset(name, description, all);
    }

    public RoomCurves curves() {
        float[] all = new float[RoomCurves.VALUE_COUNT];
        for (int i = 0; i < all.length; i++) {
            all[i] = value(RoomParameters.CURVES.get(i));
        }
        return new RoomCurves().load(all);
    }

    // Least squares, by trying each parameter in turn over a range that narrows.
    private void fit(
            List<Parameter> parameters, ToDoubleFunction<Band> measured, ToDoubleBiFunction<RoomCurves, Double> curve) {
        List<Band> known = bands.stream()
                .filter(band -> Double.isFinite(measured.applyAsDouble(band)))
                .toList();
        double least = misfit(known, measured, curve);
        for (int round = 0; round < ROUNDS; round++) {
            for (Parameter parameter : parameters) {
                double step = (parameter.max() - parameter.min()) * Math.pow(NARROWING, round) / (4 * STEPS_EACH_WAY);
                float centre = value(parameter);
                float best = centre;
                for (int i = -STEPS_EACH_WAY; i <= STEPS_EACH_WAY; i++) {
                    set(parameter, centre + i * step);
                    double misfit = misfit(known, measured, curve);
                    best = misfit < least ? value(parameter) : best;
                    least = Math.min(least, misfit);
                }
                set(parameter, best);
            }
        }
    }

    private double misfit(
            List<Band> known, ToDoubleFunction<Band> measured, ToDoubleBiFunction<RoomCurves, Double> curve) {
        RoomCurves curves = curves();
        double sum = 0;
        for (Band band : known) {
            double error = curve.applyAsDouble(curves, band.centreHz()) - measured.applyAsDouble(band);
            sum += WEIGHTS[band.octave()] * error * error;
        }
        return sum;
    }

    // Decay is what the room has at 1 kHz, and the factors take up the rest. An unmeasured octave follows its
    // neighbour.
    private void fitOctaves() {
        List<Band> known = bands.stream().filter(band -> band.t60Seconds() > 0).toList();
        if (known.isEmpty()) {
            return;
        }
        set(DECAY, value(DECAY) * excess(known, (int) Math.round(Octaves.position(1000)), curves()));
        RoomCurves plain = curves();
        for (int octave = 0; octave < Octaves.COUNT; octave++) {
            set(DECAY_FACTORS.get(octave), excess(known, octave, plain));
        }
    }

    private static double excess(List<Band> known, int octave, RoomCurves curves) {
        Band nearest = known.stream()
                .min(Comparator.comparingInt(band -> Math.abs(band.octave() - octave)))
                .orElseThrow();
        return nearest.t60Seconds() / curves.t60Seconds(nearest.centreHz());
    }

    private float value(Parameter parameter) {
        return values.getOrDefault(parameter, parameter.initial());
    }

    private void set(Parameter parameter, double value) {
        float rounded =
                BigDecimal.valueOf(Math.round(1000 * value), 3).round(DIGITS).floatValue();
        values.put(parameter, Math.max(parameter.min(), Math.min(parameter.max(), rounded)));
    }
}
