package tragus.graph;

import tragus.dsp.Decibels;
import tragus.settings.Parameter;
import tragus.settings.Parameter.Kind;

/** One parameter as the audio thread sees it: latched at each block's start, and gliding toward what was set. */
final class Control {
    private static final double SETTLED_PART_OF_RANGE = 1e-6;

    private final Parameter parameter;
    private final Kind kind;
    private final double settledDistance;
    private float setting;
    private float target;
    private float value;
    private float previous;
    // Two poles in series, in the domain where this kind glides evenly.
    private double goal;
    private double first;
    private double second;

    Control(Parameter parameter, float initial) {
        this.parameter = parameter;
        kind = parameter.kind();
        settledDistance = SETTLED_PART_OF_RANGE * (toDomain(parameter.max()) - toDomain(parameter.min()));
        setting = parameter.initial();
        set(initial);
        snap();
    }

    /** The value at the end of this block. A level is a linear gain, and an angle may lie beyond 180 degrees. */
    float value() {
        return value;
    }

    /** The value at the start of this block. */
    float previous() {
        return previous;
    }

    /** Where {@link #value} is going. */
    float target() {
        return target;
    }

    /** The index of a choice, which does not glide. */
    int choice() {
        return (int) target;
    }

    /** What was last set, in the parameter's own unit. */
    float setting() {
        return setting;
    }

    boolean moving() {
        return value != previous;
    }

    /** Takes effect at the next block. A value out of range is clamped, and one that is not a number is ignored. */
    void set(float wanted) {
        if (kind == Kind.LEVEL && wanted == Parameter.OFF) {
            setting = wanted;
        } else if (Float.isFinite(wanted)) {
            float clamped = Math.max(parameter.min(), Math.min(parameter.max(), wanted));
            setting = kind == Kind.CHOICE ? (float) Math.rint(clamped) : clamped;
        }
    }

    void snap() {
        latch();
        first = goal;
        second = goal;
        value = target;
        previous = target;
    }

    /** Moves on by one block, and says whether there is more to do in the next. */
    boolean glide(double pole) {
        latch();
        previous = value;
        if (kind == Kind.ANGLE) {
            double turns = 360 * Math.rint((goal - first) / 360);
            first += turns;
            second += turns;
        }
        first = goal + pole * (first - goal);
        second = first + pole * (second - first);
        if (kind == Kind.CHOICE || Math.abs(first - goal) + Math.abs(second - goal) < settledDistance) {
            first = goal;
            second = goal;
            value = target;
            return moving();
        }
        value = (float) (kind == Kind.LOG ? Math.exp(second) : second);
        return true;
    }

    private void latch() {
        goal = toDomain(setting);
        target = kind == Kind.LEVEL ? (float) goal : setting;
    }

    private double toDomain(float plain) {
        return kind == Kind.LEVEL ? Decibels.toGain(plain) : kind == Kind.LOG ? Math.log(plain) : plain;
    }
}
