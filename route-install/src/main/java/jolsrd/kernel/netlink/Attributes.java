package jolsrd.kernel.netlink;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import jolsrd.kernel.IpVersion;

/** The attributes of a netlink message. An attribute of the wrong size is treated as absent. */
public final class Attributes {
    static final int HEADER_BYTES = 4;

    /** Selects an attribute's type without its flags for nesting and byte order. */
    private static final int ID_MASK = 0x3fff;

    private final Map<Integer, ByteBuffer> values = new LinkedHashMap<>();

    private final List<ByteBuffer> inOrder = new ArrayList<>();

    private Attributes() {}

    static Attributes read(ByteBuffer in, int from) {
        Attributes attributes = new Attributes();
        int at = from;
        while (in.limit() - at >= HEADER_BYTES) {
            int length = in.getChar(at);
            if (length < HEADER_BYTES || length > in.limit() - at) {
                break;
            }
            ByteBuffer value = in.slice(at + HEADER_BYTES, length - HEADER_BYTES);
            attributes.values.put(in.getChar(at + 2) & ID_MASK, value.order(ByteOrder.nativeOrder()));
            attributes.inOrder.add(value);
            at += NetlinkMessage.aligned(length);
        }
        return attributes;
    }

    public boolean has(int id) {
        return values.containsKey(id);
    }

    public int u32(int id, int absent) {
        ByteBuffer value = values.get(id);
        return value != null && value.limit() == Integer.BYTES ? value.getInt(0) : absent;
    }

    /** Returns a 64-bit attribute, or zero if it is absent. */
    public long u64(int id) {
        return struct(id, Long.BYTES).map(value -> value.getLong(0)).orElse(0L);
    }

    /** Returns an attribute that holds a C structure, or empty if it is absent or shorter than {@code size}. */
    public Optional<ByteBuffer> struct(int id, int size) {
        return Optional.ofNullable(values.get(id)).filter(value -> value.limit() >= size);
    }

    public Attributes nested(int id) {
        return struct(id, 0).map(value -> read(value, 0)).orElseGet(Attributes::new);
    }

    /** Treats these attributes as a nested list, and returns its elements in order. Their type numbers are ignored. */
    public List<Attributes> elements() {
        return inOrder.stream().map(value -> read(value, 0)).toList();
    }

    /** Reads the attributes that follow a header of {@code headerBytes} within the value of another attribute. */
    public static Attributes after(int headerBytes, ByteBuffer value) {
        return read(value, headerBytes);
    }

    public Optional<byte[]> bytes(int id) {
        return Optional.ofNullable(values.get(id)).map(value -> {
            byte[] bytes = new byte[value.limit()];
            value.get(0, bytes);
            return bytes;
        });
    }

    public Optional<String> string(int id) {
        return bytes(id).map(bytes -> new String(bytes, StandardCharsets.UTF_8).split("\0", 2)[0]);
    }

    public Optional<InetAddress> address(int id, IpVersion version) {
        return bytes(id).filter(bytes -> bytes.length == version.addressBytes()).map(version::address);
    }
}
