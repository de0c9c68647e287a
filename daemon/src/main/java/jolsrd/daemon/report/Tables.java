package jolsrd.daemon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes fields for people: a line for each plain value, then a table for each list of fields. */
public final class Tables {
    private Tables() {}

    public static String of(Fields fields) {
        return fields.toText(Tables::write);
    }

    public static void write(Fields fields, Writer out) throws IOException {
        List<List<String>> lines = new ArrayList<>();
        List<List<?>> tables = new ArrayList<>();
        fields.values().forEach((name, value) -> {
            if (value instanceof List<?> rows && !rows.isEmpty() && rows.get(0) instanceof Fields) {
                tables.add(rows);
            } else {
                lines.add(List.of(
                        label(name) + ":", value instanceof List<?> items && items.isEmpty() ? "none" : cell(value)));
            }
        });
        String gap = "";
        if (!lines.isEmpty()) {
            writeAligned(lines::stream, out);
            gap = "\n";
        }
        for (List<?> rows : tables) {
            writeAligned(() -> lines(rows), out.append(gap));
            gap = "\n";
        }
    }

    private static Stream<List<String>> lines(List<?> rows) {
        return IntStream.range(-1, rows.size())
                .mapToObj(i -> i < 0
                        ? ((Fields) rows.get(0))
                                .values().keySet().stream()
                                        .map(name -> label(name).toUpperCase(Locale.ROOT))
                                        .toList()
                        : ((Fields) rows.get(i))
                                .values().values().stream().map(Tables::cell).toList());
    }

    private static String label(String name) {
        return name.replaceAll("_(s|ms|dbm|mbit)$", " ($1)")
                .replace("_percent", " (%)")
                .replace('_', ' ');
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

    /** Writes lines in aligned columns. To save memory the lines are generated twice, first to measure the columns. */
    private static void writeAligned(Supplier<Stream<List<String>>> lines, Writer out) throws IOException {
        int[] widths = new int[lines.get().findFirst().orElseThrow().size()];
        lines.get()
                .forEach(line -> Arrays.setAll(
                        widths,
                        column -> Math.max(widths[column], line.get(column).length())));
        for (Iterator<List<String>> each = lines.get().iterator(); each.hasNext(); ) {
            List<String> line = each.next();
            for (int column = 0; column < widths.length - 1; column++) {
                out.append(line.get(column))
                        .append(" ".repeat(widths[column] - line.get(column).length() + 2));
            }
            out.append(line.get(widths.length - 1)).append('\n');
        }
    }
}
