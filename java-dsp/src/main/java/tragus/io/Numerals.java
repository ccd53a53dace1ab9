package tragus.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tragus.dsp.BadInputException;

/**
 * How one file spells its numbers. In {@code 1,250} the mark may be decimal or may group thousands; the file's other
 * numbers decide, so show it all of them with {@link #observe} first.
 */
public final class Numerals {
    private static final Pattern DIGITS = Pattern.compile("[+-]?([0-9.,]+(?:[ '][0-9]{3}[0-9.,]*)?)");
    private static final Pattern EITHER = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
    private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}([., '])[0-9]{3}(?!\\1)([.,][0-9]*)?");
    private static final Pattern PLAIN = Pattern.compile("[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)([eE][+-]?[0-9]+)?");
    private static final int MAX_CHARACTERS = 64;

    private boolean decimalPoints;
    private boolean decimalCommas;

    /** Learns from a value, which may be a word or have a unit. */
    public void observe(String value) {
        Matcher digits = DIGITS.matcher(value);
        if (digits.lookingAt() && !couldBeThousands(digits.group(1))) {
            int point = digits.group(1).lastIndexOf('.');
            int comma = digits.group(1).lastIndexOf(',');
            decimalPoints |= point > comma;
            decimalCommas |= comma > point;
        }
    }

    /** Whether {@code digits} has one mark, with three digits after it. */
    static boolean couldBeThousands(String digits) {
        return EITHER.matcher(digits).matches();
    }

    /** The same value with a decimal point and no grouping. Words and units are left as they are. */
    public String plain(String value) {
        if (value.length() > MAX_CHARACTERS) {
            throw new BadInputException(TextFile.quoted(value) + " is too long for a value");
        }
        Matcher found = DIGITS.matcher(value);
        if (!found.lookingAt()) {
            return value;
        }
        return value.substring(0, found.start(1)) + plainDigits(found.group(1)) + value.substring(found.end());
    }

    /** A finite number with no unit. */
    public double number(String value) {
        String plain = plain(value);
        double number = PLAIN.matcher(plain).matches() ? Double.parseDouble(plain) : Double.NaN;
        if (!Double.isFinite(number)) {
            throw new BadInputException(TextFile.quoted(value) + " is not a number");
        }
        return number;
    }

    private String plainDigits(String digits) {
        Matcher grouped = GROUPED.matcher(digits);
        if (!grouped.matches() || (couldBeThousands(digits) && isDecimal(digits))) {
            return digits.replace(',', '.');
        }
        return digits.replace(grouped.group(1), "").replace(',', '.');
    }

    private boolean isDecimal(String digits) {
        if (decimalPoints && decimalCommas) {
            throw new BadInputException("'" + digits + "' is ambiguous, because the file has both decimal points and"
                    + " decimal commas; use one kind, and no mark for thousands");
        }
        return digits.contains(",") ? !decimalPoints : !decimalCommas;
    }
}
