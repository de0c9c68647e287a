package jolsrd.message;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Values, each after a type byte and a two-byte length. It knows no type's meaning, and keeps the bytes as they came,
 * so that a relay passes on what it does not understand. Type 0 ends the list.
 */
public record Tlvs(Bytes bytes) {
    public static final Tlvs NONE = new Tlvs(Bytes.of());

    private static final int HEADER_BYTES = 3;

    /** The first value of a type. A length that reaches past the end hides that value and all after it. */
    public Optional<ByteBuffer> find(int type) {
        ByteBuffer in = bytes.view();
        while (in.remaining() >= HEADER_BYTES) {
            int found = Byte.toUnsignedInt(in.get());
            int length = in.getChar();
            if (found == 0 || length > in.remaining()) {
                break;
            } else if (found == type) {
                return Optional.of(in.slice(in.position(), length));
            }
            in.position(in.position() + length);
        }
        return Optional.empty();
    }

    /** Empty also if the value is shorter than {@code length}. A longer one is of a later version. */
    public Optional<ByteBuffer> find(int type, int length) {
        return find(type).filter(value -> value.remaining() >= length);
    }

    /** Collects values. */
    public static final class Builder {
        private final Map<Integer, ByteBuffer> values = new LinkedHashMap<>();

        /** Returns a buffer of this length for the caller to fill. */
        public ByteBuffer add(int type, int length) {
            Fields.requireByte("TLV type", type);
            Fields.requireShort("TLV length", length);
            ByteBuffer value = ByteBuffer.allocate(length);
            if (type == 0 || values.putIfAbsent(type, value) != null) {
                throw new IllegalArgumentException("TLV type " + type + " is taken");
            }
            return value;
        }

        /** Padded to four bytes, without which olsrd would drop the rest of the packet. */
        public Tlvs build() {
            int size = values.values().stream()
                    .mapToInt(value -> HEADER_BYTES + value.capacity())
                    .sum();
            ByteBuffer out = ByteBuffer.allocate((size + 3) & ~3);
            values.forEach((type, value) ->
                    out.put(type.byteValue()).putShort((short) value.capacity()).put(value.array()));
            return new Tlvs(Bytes.of(out.array()));
        }
    }
}
