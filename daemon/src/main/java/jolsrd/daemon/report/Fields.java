package jolsrd.daemon.report;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Named values in order. A value is null, a number, a boolean, a list, more fields, or anything with a text form. */
public final class Fields {
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

    /** An enum constant becomes its name in lower case, a duration a number of seconds, and an optional its content. */
    public Fields with(String name, @Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            with(name, optional.orElse(null));
        } else if (value instanceof OptionalInt optional) {
            values.put(name, optional.isPresent() ? optional.getAsInt() : null);
        } else if (value instanceof Enum<?> constant) {
            values.put(name, nameOf(constant));
        } else if (value instanceof Duration span) {
            values.put(name, BigDecimal.valueOf(span.toMillis() / 100, 1));
        } else {
            values.put(name, value);
        }
        return this;
    }

    public Optional<Object> find(String name) {
        return Optional.ofNullable(values.get(name));
    }

    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    interface Format {
        void write(Fields fields, Writer out) throws IOException;
    }

    String toText(Format format) {
        StringWriter text = new StringWriter();
        try {
            format.write(this, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    Map<String, @Nullable Object> values() {
        return values;
    }
}
