package jolsrd.kernel.netlink;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import jolsrd.kernel.Libc;

/** A message to the kernel, built field by field: the fixed header of its type first, then attributes. */
public final class Request {
    public static final int REPLACE = 0x100;
    public static final int EXCLUSIVE = 0x200;
    public static final int CREATE = 0x400;

    public static final int APPEND = 0x800;

    private static final int NLM_F_REQUEST = 1;
    private static final int NLA_F_NESTED = 0x8000;

    private final int type;
    private final int flags;
    private ByteBuffer payload = Libc.struct(96);

    public Request(int type, int flags) {
        this.type = type;
        this.flags = flags;
    }

    /** Returns a request that only collects attributes, to be nested in another request. */
    public static Request nested() {
        return new Request(0, 0);
    }

    public Request u16(int value) {
        ensureCapacity(Short.BYTES).putChar((char) value);
        return this;
    }

    public Request u8(int value) {
        ensureCapacity(1).put((byte) value);
        return this;
    }

    public Request u32(int value) {
        ensureCapacity(Integer.BYTES).putInt(value);
        return this;
    }

    public Request zeros(int count) {
        ensureCapacity(count).put(new byte[count]);
        return this;
    }

    public Request attribute(int id, byte[] value) {
        int length = Attributes.HEADER_BYTES + value.length;
        ensureCapacity(length).putShort((short) length).putShort((short) id).put(value);
        return zeros(NetlinkMessage.aligned(length) - length);
    }

    public Request attribute(int id, int value) {
        return attribute(id, Libc.struct(Integer.BYTES).putInt(value).array());
    }

    public Request attribute(int id, InetAddress value) {
        return attribute(id, value.getAddress());
    }

    public Request attribute(int id, String value) {
        return attribute(id, (value + "\0").getBytes(StandardCharsets.UTF_8));
    }

    /** Nests the attributes of another request. */
    public Request attribute(int id, Request nested) {
        return attribute(id | NLA_F_NESTED, Arrays.copyOf(nested.payload.array(), nested.payload.position()));
    }

    int size() {
        return NetlinkMessage.HEADER_BYTES + payload.position();
    }

    void write(ByteBuffer out, int moreFlags, int sequence) {
        out.putInt(size()).putShort((short) type).putShort((short) (NLM_F_REQUEST | flags | moreFlags));
        out.putInt(sequence).putInt(0).put(payload.array(), 0, payload.position());
    }

    private ByteBuffer ensureCapacity(int bytes) {
        if (payload.remaining() < bytes) {
            payload = Libc.struct(2 * payload.capacity() + bytes).put(payload.flip());
        }
        return payload;
    }
}
