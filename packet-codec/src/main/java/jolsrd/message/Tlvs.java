package jolsrd.message;

import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The type-length-value fields (TLVs) of a {@link Companion}. Each is a type byte, a two-byte length and the value, and
 * type 0 ends the list.
 *
 * <p>This class does not interpret any type. It keeps the bytes as they were received, so that a relay also passes on
 * the TLVs that it does not understand.
 */
public record Tlvs(Bytes bytes) {
    public static final Tlvs NONE = new Tlvs(Bytes.of());

    private static final int HEADER_BYTES = 3;

    /**
     * Returns the first value of the given type. If a TLV's length reaches past the end of the list, that TLV and all
     * after it are ignored.
     */
    public Optional<ByteBuffer> find(int type) {
        int header = 0;
        while (header + HEADER_BYTES <= bytes.size()) {
            int found = bytes.unsignedAt(header);
            int length = bytes.unsignedAt(header + 1) << Byte.SIZE | bytes.unsignedAt(header + 2);
            int value = header + HEADER_BYTES;
            if (found == 0 || value + length > bytes.size()) {
                break;
            } else if (found == type) {
                return Optional.of(bytes.view().slice(value, length));
            }
            header = value + length;
        }
        return Optional.empty();
    }

    /**
     * Returns the first value of the given type, or empty if it is absent or shorter than {@code length}. A longer
     * value is accepted, because a later version may have added fields.
     */
    public Optional<ByteBuffer> find(int type, int length) {
        return find(type).filter(value -> value.remaining() >= length);
    }

    /** Builds a list of TLVs, with at most one of each type. */
    public static final class Builder {
        private final Map<Integer, ByteBuffer> values = new LinkedHashMap<>();

        /** Adds a TLV, and returns a buffer of the given length into which the caller writes the value. */
        public ByteBuffer add(int type, int length) {
            Fields.requireByte("TLV type", type);
            Fields.requireShort("TLV length", length);
            ByteBuffer value = ByteBuffer.allocate(length);
            if (type == 0 || values.putIfAbsent(type, value) != null) {
                throw new IllegalArgumentException("TLV type " + type + " is taken");
            }
            return value;
        }

        /** Returns the TLVs, padded to a multiple of four bytes. Otherwise olsrd would drop the rest of the packet. */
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
