package jolsrd.daemon.trace;

import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import jolsrd.core.tlv.TlvType;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;
import jolsrd.message.Bytes;
import jolsrd.message.Endpoint;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.Tlvs;
import jolsrd.message.Vtime;
import org.jspecify.annotations.Nullable;

/**
 * Converts a message to fields. The fields are named after the components of the records in {@code jolsrd.message}, so
 * a new kind of message needs no code here. Those records are public API, which keeps the names stable.
 */
final class MessageFields {
    private MessageFields() {}

    static String typeOf(Message message) {
        return snakeCase(message.body().getClass().getSimpleName());
    }

    static Fields addTo(Fields fields, Message message) {
        fields.with("type", typeOf(message))
                .with("originator", message.originator())
                .with("sequence", value(message.sequence()))
                .with("ttl", message.ttl())
                .with("hops", message.hopCount())
                .with("valid_s", message.validity().duration());
        return fields.with("body", message.body() instanceof Record body ? componentsOf(body) : null);
    }

    private static Fields componentsOf(Record record) {
        Fields fields = new Fields();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object content = read(component, record);
            fields.with(snakeCase(component.getName()) + (content instanceof Vtime ? "_s" : ""), value(content));
        }
        return fields;
    }

    private static @Nullable Object value(@Nullable Object content) {
        if (content instanceof Address
                || content instanceof Prefix
                || content instanceof Endpoint
                || content instanceof Bytes) {
            return content;
        } else if (content instanceof Vtime time) {
            return time.duration();
        } else if (content instanceof Tlvs values) {
            return tlvs(values);
        } else if (content instanceof Optional<?> optional) {
            return value(optional.orElse(null));
        } else if (content instanceof List<?> items) {
            List<@Nullable Object> values = new ArrayList<>();
            items.forEach(item -> values.add(value(item)));
            return values;
        } else if (content instanceof Record record) {
            RecordComponent[] components = record.getClass().getRecordComponents();
            return components.length == 1 ? value(read(components[0], record)) : componentsOf(record);
        }
        return content;
    }

    /** Returns each TLV's value in hexadecimal, under the name of its type. docs/wire-format.md has the layouts. */
    private static Fields tlvs(Tlvs values) {
        Fields fields = new Fields();
        for (Field type : TlvType.class.getFields()) {
            try {
                values.find(type.getInt(null))
                        .ifPresent(value -> fields.with(type.getName().toLowerCase(Locale.ROOT), hex(value)));
            } catch (IllegalAccessException e) {
                throw new LinkageError(e.getMessage(), e);
            }
        }
        return fields;
    }

    private static String hex(ByteBuffer value) {
        byte[] bytes = new byte[value.remaining()];
        value.get(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private static @Nullable Object read(RecordComponent component, Record record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }
}
