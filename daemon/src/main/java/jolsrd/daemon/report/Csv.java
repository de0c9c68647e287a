package jolsrd.daemon.report;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes rows that all have the same fields as CSV (RFC 4180). */
public final class Csv {
    private Csv() {}

    public static String of(List<Fields> rows) {
        return Stream.concat(
                        rows.stream().limit(1).map(row -> line(row.values().keySet())),
                        rows.stream().map(row -> line(row.values().values())))
                .collect(Collectors.joining());
    }

    private static String line(Collection<? extends @Nullable Object> values) {
        return values.stream()
                .map(Csv::cell)
                .map(text -> text.matches("[^\",\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    /**
     * Formats a cell. A spreadsheet would evaluate text that begins like a formula, so such text gets a leading
     * apostrophe, which marks the cell as text.
     */
    private static String cell(@Nullable Object value) {
        String text = Objects.toString(value, "");
        return value instanceof String && text.matches("(?s)\\s*+[=+@-].*") ? "'" + text : text;
    }
}
