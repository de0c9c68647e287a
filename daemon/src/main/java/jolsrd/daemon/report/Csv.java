package jolsrd.daemon.report;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes rows of the same fields as RFC 4180 has it. */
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

    /** A spreadsheet would run text that begins like a formula. An apostrophe tells it that the cell is text. */
    private static String cell(@Nullable Object value) {
        String text = Objects.toString(value, "");
        return value instanceof String && text.matches("(?s)\\s*+[=+@-].*") ? "'" + text : text;
    }
}
