package jolsrd.daemon.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes fields as one JSON object. */
public final class Json {
    private Json() {}

    public static String of(Fields fields) {
        return fields.toText(Json::write);
    }

    public static void write(Fields fields, Writer out) throws IOException {
        write(fields, out, null);
    }

    /** Writes a space after each field's colon, and otherwise as {@link #write(Fields, Writer)} does. */
    public static void writeSpaced(Fields fields, Writer out) throws IOException {
        write(fields, out, new MinimalPrettyPrinter() {
            private static final long serialVersionUID = 1;

            @Override
            public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
                json.writeRaw(": ");
            }
        });
    }

    private static void write(Fields fields, Writer out, @Nullable PrettyPrinter layout) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            value(json.setPrettyPrinter(layout), fields);
        }
        out.write('\n');
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof Fields fields) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : fields.values().entrySet()) {
                json.writeFieldName(field.getKey());
                value(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
