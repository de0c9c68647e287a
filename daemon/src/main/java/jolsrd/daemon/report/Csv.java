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
                .map(value -> Objects.toString(value, ""))
                .map(text -> text.matches("[^\",\r\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }
}
