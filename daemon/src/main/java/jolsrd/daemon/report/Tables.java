package jolsrd.daemon.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes fields for people: a line for each plain value, then a table for each list of fields. */
public final class Tables {
    private Tables() {}

    public static String of(Fields fields) {
        List<List<String>> lines = new ArrayList<>();
        List<String> parts = new ArrayList<>();
        fields.values().forEach((name, value) -> {
            if (value instanceof List<?> rows && !rows.isEmpty() && rows.get(0) instanceof Fields) {
                parts.add(table(rows.stream().map(Fields.class::cast).toList()));
            } else {
                lines.add(List.of(
                        label(name) + ":", value instanceof List<?> items && items.isEmpty() ? "none" : cell(value)));
            }
        });
        if (!lines.isEmpty()) {
            parts.add(0, aligned(lines));
        }
        return String.join("\n", parts);
    }

    private static String table(List<Fields> rows) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(rows.get(0).values().keySet().stream()
                .map(name -> label(name).toUpperCase(Locale.ROOT))
                .toList());
        rows.forEach(row ->
                lines.add(row.values().values().stream().map(Tables::cell).toList()));
        return aligned(lines);
    }

    private static String label(String name) {
        return name.replaceAll("_(s|ms|dbm|mbit)$", " ($1)").replace('_', ' ');
    }

    private static String cell(@Nullable Object value) {
        String text;
        if (value instanceof Boolean yes) {
            text = yes ? "yes" : "no";
        } else if (value instanceof List<?> items) {
            text = items.stream().map(Tables::cell).collect(Collectors.joining(" "));
        } else if (value instanceof Fields fields) {
            text = fields.values().entrySet().stream()
                    .map(field -> label(field.getKey()) + " " + cell(field.getValue()))
                    .collect(Collectors.joining(", "));
        } else {
            text = Objects.toString(value, "");
        }
        return text.isEmpty() ? "-" : text;
    }

    private static String aligned(List<List<String>> lines) {
        int[] widths = new int[lines.get(0).size()];
        lines.forEach(line -> Arrays.setAll(
                widths, column -> Math.max(widths[column], line.get(column).length())));
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int column = 0; column < widths.length - 1; column++) {
                text.append(line.get(column))
                        .append(" ".repeat(widths[column] - line.get(column).length() + 2));
            }
            text.append(line.get(widths.length - 1)).append('\n');
        }
        return text.toString();
    }
}
