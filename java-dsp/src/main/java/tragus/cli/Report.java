package tragus.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What {@code tragus inspect} has found. Text and JSON come from the same facts, under the same names. */
final class Report {
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final Map<String, List<Map<String, Object>>> tables = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Supplier<Panel>> panels = new ArrayList<>();

    /** To so many decimals, without trailing zeros; what is not finite stays so. */
    static Number rounded(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return value;
        }
        BigDecimal exact = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
        return new BigDecimal(exact.stripTrailingZeros().toPlainString());
    }

    Report put(String name, Object value) {
        facts.put(name, value);
        return this;
    }

    /** Starts a row of a table, for the caller to fill. */
    Map<String, Object> row(String table) {
        Map<String, Object> row = new LinkedHashMap<>();
        tables.computeIfAbsent(table, name -> new ArrayList<>()).add(row);
        return row;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Adds a part of the plot, which is worked out only if a plot is wanted. */
    void plot(Supplier<Panel> panel) {
        panels.add(panel);
    }

    List<Panel> panels() {
        return panels.stream().map(Supplier::get).toList();
    }

    String json() {
        Map<String, Object> all = new LinkedHashMap<>(facts);
        all.putAll(tables);
        all.put("warnings", warnings);
        return Json.of(all);
    }

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        facts.forEach((name, value) -> lines.add(String.format("%-16s %s", name, text(value))));
        warnings.forEach(warning -> lines.add(String.format("%-16s %s", "warning", warning)));
        for (List<Map<String, Object>> rows : tables.values()) {
            List<String> columns = List.copyOf(rows.get(0).keySet());
            lines.add("");
            lines.add(aligned(columns, columns));
            rows.forEach(row -> lines.add(aligned(columns, List.copyOf(row.values()))));
        }
        return lines.stream().map(Messages::printable).toList();
    }

    private static String aligned(List<String> columns, List<?> cells) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < cells.size(); column++) {
            line.append(String.format("%" + (columns.get(column).length() + 2) + "s", text(cells.get(column))));
        }
        return line.toString();
    }

    private static String text(Object value) {
        if (value instanceof List<?> range) {
            return range.stream().map(Report::text).distinct().collect(Collectors.joining(" to "));
        }
        if (value instanceof Boolean truth) {
            return truth ? "yes" : "no";
        }
        return value instanceof Double number && !Double.isFinite(number) ? "-" : value.toString();
    }
}
