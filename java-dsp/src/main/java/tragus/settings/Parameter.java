package tragus.settings;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import tragus.dsp.BadInputException;

/**
 * One row of the parameter table. Values are in the parameter's own unit; a choice is its index.
 *
 * @param id the name in presets, scripts and saved state
 * @param name the name in a host
 */
public record Parameter(
        String id,
        String name,
        String group,
        Kind kind,
        String unit,
        float min,
        float max,
        float initial,
        List<String> choices,
        String help) {

    /** A level that is switched off. */
    public static final float OFF = Float.NEGATIVE_INFINITY;

    private static final float MIN_LEVEL_DB = -60;
    private static final float MAX_LEVEL_DB = 12;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

    /** How a value maps to a host's range of 0 to 1, and how it glides. */
    public enum Kind {
        LINEAR,
        /** Linear, with both ends at the same place: it glides the shorter way round. */
        ANGLE,
        LOG,
        /** Off at 0, and linear in decibels above. */
        LEVEL,
        CHOICE
    }

    /** Declares the parameters that a host shows together. */
    record Group(String title) {
        Parameter linear(String id, String name, String unit, double min, double max, double initial, String help) {
            return number(id, name, Kind.LINEAR, unit, min, max, initial, help);
        }

        Parameter log(String id, String name, String unit, double min, double max, double initial, String help) {
            return number(id, name, Kind.LOG, unit, min, max, initial, help);
        }

        Parameter angle(String id, String name, double initialDeg, String help) {
            return number(id, name, Kind.ANGLE, "deg", -180, 180, initialDeg, help);
        }

        Parameter level(String id, String name, double initialDb, String help) {
            return number(id, name, Kind.LEVEL, "dB", MIN_LEVEL_DB, MAX_LEVEL_DB, initialDb, help);
        }

        Parameter choice(String id, String name, List<String> choices, String initial, String help) {
            return new Parameter(
                    id, name, title, Kind.CHOICE, "", 0, choices.size() - 1f, choices.indexOf(initial), choices, help);
        }

        private Parameter number(
                String id, String name, Kind kind, String unit, double min, double max, double initial, String help) {
            return new Parameter(
                    id, name, title, kind, unit, (float) min, (float) max, (float) initial, List.of(), help);
        }
    }

    /** Reads a value as a user writes it: a choice's name, {@code off}, or a number with or without its unit. */
    public float parse(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT).replace('\u2212', '-');
        if (kind == Kind.CHOICE) {
            if (!choices.contains(word)) {
                throw refusal("'" + text.strip() + "'");
            }
            return choices.indexOf(word);
        }
        String suffix = word.endsWith("\u00b0") && unit.equals("deg") ? "\u00b0" : unit.toLowerCase(Locale.ROOT);
        String digits = word.endsWith(suffix)
                ? word.substring(0, word.length() - suffix.length()).strip()
                : word;
        if (kind == Kind.LEVEL && (digits.equals("off") || digits.equals("-inf"))) {
            return OFF;
        }
        float value = NUMBER.matcher(digits).matches() ? Float.parseFloat(digits) : Float.NaN;
        if (!Float.isFinite(value) || !allows(value)) {
            throw refusal("'" + text.strip() + "'");
        }
        return value;
    }

    /** Returns {@code value}, or refuses it if it is out of range. */
    public float checked(float value) {
        if (!allows(value)) {
            throw refusal(Float.toString(value));
        }
        return value;
    }

    /** The text that {@link #parse} reads back as {@code value}. */
    public String format(float value) {
        if (kind == Kind.CHOICE) {
            return choices.get((int) value);
        }
        return value == OFF
                ? "off"
                : new BigDecimal(Float.toString(value)).stripTrailingZeros().toPlainString();
    }

    /** The values allowed, in words. */
    public String range() {
        if (kind == Kind.CHOICE) {
            return String.join(", ", choices);
        }
        return ((kind == Kind.LEVEL ? "off, or " : "") + format(min) + " to " + format(max) + " " + unit).strip();
    }

    public boolean allows(float value) {
        boolean inRange = value >= min && value <= max;
        return kind == Kind.CHOICE ? inRange && value == (int) value : inRange || (kind == Kind.LEVEL && value == OFF);
    }

    private BadInputException refusal(String value) {
        return new BadInputException(id + " cannot be " + value + "; it takes " + range());
    }
}
