package tragus.settings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tragus.dsp.BadInputException;
import tragus.io.Numerals;
import tragus.io.TextFile;

/** Reads an automation table as spreadsheets and people write it. */
final class AutomationTable {
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|', ' ');
    private static final int MAX_LINE_CHARACTERS = 1 << 16;
    private static final Pattern HEADING = Pattern.compile("([^(\\[]*)[(\\[]([^)\\]]*)[)\\]]");
    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("\\s*+#(N/A|[A-Z/0]++[!?]|#++[,;\\t])");
    private static final Pattern REMARKS = Pattern.compile("(comment|note|remark)s?");
    private static final Set<String> SECONDS = Set.of("", "s", "sec", "seconds");

    private final TextFile file;
    private final Numerals numerals = new Numerals();
    private final Map<Integer, Lane> laneByColumn = new TreeMap<>();
    private final Set<Integer> namedColumns = new HashSet<>();
    private int headerLine;
    private int timeColumn;
    private char separator;
    private double latestSeconds;

    AutomationTable(TextFile file) {
        this.file = file;
    }

    List<Lane> lanes() {
        readHeader(findHeader());
        forEachRow(this::observeRow);
        forEachRow(this::readRow);
        List<Lane> lanes =
                laneByColumn.values().stream().filter(lane -> !lane.isEmpty()).toList();
        if (lanes.isEmpty()) {
            throw file.refusal(headerLine, "there are no values under this header");
        }
        return lanes;
    }

    /** The first line that names time and a parameter, or else the last that names time. Titles lie above it. */
    private List<String> findHeader() {
        List<String> header = List.of();
        int number = 0;
        for (String line : file.lines()) {
            checkLength(++number, line);
            List<String> cells = asHeader(line);
            if (!cells.isEmpty()) {
                header = cells;
                headerLine = number;
            }
            if (cells.stream().anyMatch(cell -> Parameters.find(nameOf(cell)).isPresent())) {
                break;
            }
        }
        if (header.isEmpty()) {
            throw file.refusal("has no header; it needs a line such as time,yaw above the values");
        }
        return header;
    }

    private List<String> asHeader(String line) {
        if (line.toLowerCase(Locale.ROOT).contains("time") && !isComment(line)) {
            for (char candidate : SEPARATORS) {
                List<String> cells = split(line, candidate);
                if (cells.size() > 1
                        && cells.stream().anyMatch(cell -> nameOf(cell).equals("time"))) {
                    separator = candidate;
                    return cells;
                }
            }
        }
        return List.of();
    }

    private void readHeader(List<String> cells) {
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < cells.size(); column++) {
            String name = nameOf(cells.get(column));
            try {
                if (!name.isEmpty() && !seen.add(name)) {
                    throw new BadInputException("there are two columns for " + TextFile.quoted(name));
                }
                if (!name.isEmpty()) {
                    namedColumns.add(column);
                }
                readHeading(column, name, unitOf(cells.get(column)));
            } catch (BadInputException e) {
                throw file.refusal(headerLine, String.valueOf(e.getMessage()));
            }
        }
    }

    private void readHeading(int column, String name, String unit) {
        if (name.equals("time")) {
            timeColumn = column;
            if (!SECONDS.contains(unit)) {
                throw new BadInputException("time must be in seconds, not " + TextFile.quoted(unit));
            }
        } else if (!name.isEmpty() && !REMARKS.matcher(name).matches()) {
            Parameter parameter = Parameters.named(name);
            boolean degrees = parameter.unit().equals("deg") && (unit.equals("\u00b0") || unit.equals("degrees"));
            if (!unit.isEmpty() && !degrees && !unit.equalsIgnoreCase(parameter.unit())) {
                throw new BadInputException(
                        name + " cannot be in " + TextFile.quoted(unit) + "; it takes " + parameter.range());
            }
            laneByColumn.put(column, new Lane(parameter));
        }
    }

    private void forEachRow(Consumer<List<String>> action) {
        int number = 0;
        for (String line : file.lines()) {
            if (++number > headerLine && !isComment(line)) {
                checkLength(number, line);
                try {
                    action.accept(split(line, separator));
                } catch (BadInputException e) {
                    throw file.refusal(number, String.valueOf(e.getMessage()));
                }
            }
        }
    }

    private void observeRow(List<String> cells) {
        for (int column = 0; column < cells.size(); column++) {
            if (column == timeColumn || laneByColumn.containsKey(column)) {
                numerals.observe(cells.get(column));
            }
        }
    }

    private void readRow(List<String> cells) {
        if (cells.stream().allMatch(String::isEmpty)) {
            return;
        }
        for (int column = 0; column < cells.size(); column++) {
            if (!cells.get(column).isEmpty() && !namedColumns.contains(column)) {
                throw new BadInputException(TextFile.quoted(cells.get(column)) + " stands under no heading"
                        + (separator == ',' ? "; with decimal commas, put semicolons between the columns" : ""));
            }
        }
        double seconds = readTime(timeColumn < cells.size() ? cells.get(timeColumn) : "");
        laneByColumn.forEach((column, lane) -> {
            if (column < cells.size() && !cells.get(column).isEmpty()) {
                lane.add(seconds, lane.parameter().parse(numerals.plain(cells.get(column))));
            }
        });
    }

    private double readTime(String cell) {
        if (cell.isEmpty()) {
            throw new BadInputException("this row has no time");
        }
        double seconds = numerals.number(
                cell.endsWith("s") ? cell.substring(0, cell.length() - 1).strip() : cell);
        if (seconds < latestSeconds) {
            throw new BadInputException("the time " + TextFile.quoted(cell)
                    + (seconds < 0 ? " is negative" : " is earlier than the row before"));
        }
        latestSeconds = seconds;
        return seconds;
    }

    private void checkLength(int number, String line) {
        if (line.length() > MAX_LINE_CHARACTERS) {
            throw file.refusal(number, "is longer than the limit of " + MAX_LINE_CHARACTERS + " characters");
        }
    }

    private static boolean isComment(String line) {
        return line.stripLeading().startsWith("#")
                && !SPREADSHEET_ERROR.matcher(line).lookingAt();
    }

    private static String nameOf(String heading) {
        Matcher withUnit = HEADING.matcher(heading);
        String name = withUnit.matches() ? withUnit.group(1) : heading;
        return name.strip().toLowerCase(Locale.ROOT).replace(' ', '_').replace('-', '_');
    }

    private static String unitOf(String heading) {
        Matcher withUnit = HEADING.matcher(heading);
        return withUnit.matches() ? withUnit.group(2).strip().toLowerCase(Locale.ROOT) : "";
    }

    /** Cells without their quotes and outer spaces. A run of spaces is one separator. */
    private static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        boolean quoted = false;
        int start = 0;
        for (int i = 0; i <= line.length(); i++) {
            if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
                if (separator != ' ' || i > start) {
                    cells.add(line.substring(start, i).replace("\"", "").strip());
                }
                start = i + 1;
            } else if (line.charAt(i) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }
}
