package jolsrd.daemon.report;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes fields for people on one line, as name=value. Fields that are absent or empty are left out. */
public final class Line {
    private Line() {}

    public static String of(Fields fields) {
        return fields.values().entrySet().stream()
                .filter(field -> field.getValue() != null && !List.of().equals(field.getValue()))
                .map(field -> field.getKey() + "=" + text(field.getValue()))
                .collect(Collectors.joining(" "));
    }

    private static String text(@Nullable Object value) {
        if (value instanceof Fields fields) {
            return "{" + of(fields) + "}";
        } else if (value instanceof List<?> items) {
            return items.stream().map(Line::text).collect(Collectors.joining(", ", "[", "]"));
        }
        return String.valueOf(value).replaceAll("\\p{Cntrl}", " ");
    }
}
