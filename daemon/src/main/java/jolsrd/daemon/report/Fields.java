package jolsrd.daemon.report;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named values in order. A value is null, a number, a boolean, a list, more fields, or anything with a text form. */
public final class Fields {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** An enum constant becomes its name in lower case, and a duration a number of seconds. */
    public Fields with(String name, @Nullable Object value) {
        if (value instanceof Enum<?> constant) {
            values.put(name, nameOf(constant));
        } else if (value instanceof Duration span) {
            values.put(name, BigDecimal.valueOf(span.toMillis() / 100, 1));
        } else {
            values.put(name, value);
        }
        return this;
    }

    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    Map<String, @Nullable Object> values() {
        return values;
    }
}
