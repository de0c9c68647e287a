package jolsrd.kernel.netlink;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import jolsrd.kernel.Errno;

/**
 * A message from the kernel. Its payload is valid only until the socket is read again.
 *
 * @param port the netlink port of the socket whose request caused the message, or 0 if the kernel acted by itself
 */
public record NetlinkMessage(int type, int flags, int sequence, int port, ByteBuffer payload) {
    static final int HEADER_BYTES = 16;
    static final int PORT_OFFSET = 12;
    static final int NLMSG_ERROR = 2;
    static final int NLMSG_DONE = 3;

    private static final int NLM_F_DUMP_INTR = 0x10;
    private static final int NLM_F_CAPPED = 0x100;
    private static final int NLMSGERR_ATTR_MSG = 1;

    /** Splits a datagram into messages, and ignores an incomplete one at the end. */
    public static List<NetlinkMessage> split(ByteBuffer datagram) {
        ByteBuffer in = datagram.slice().order(ByteOrder.nativeOrder());
        List<NetlinkMessage> messages = new ArrayList<>();
        int at = 0;
        while (in.limit() - at >= HEADER_BYTES) {
            int length = in.getInt(at);
            if (length < HEADER_BYTES || length > in.limit() - at) {
                break;
            }
            ByteBuffer payload =
                    in.slice(at + HEADER_BYTES, length - HEADER_BYTES).order(ByteOrder.nativeOrder());
            messages.add(new NetlinkMessage(
                    in.getChar(at + 4), in.getChar(at + 6), in.getInt(at + 8), in.getInt(at + PORT_OFFSET), payload));
            at += aligned(length);
        }
        return messages;
    }

    static int aligned(int length) {
        return (length + 3) & ~3;
    }

    /** Reads a byte of the payload's fixed header. A field past the end reads as zero, as it does in the kernel. */
    public int u8(int offset) {
        return offset < payload.limit() ? Byte.toUnsignedInt(payload.get(offset)) : 0;
    }

    public int u16(int offset) {
        return offset + Short.BYTES <= payload.limit() ? payload.getChar(offset) : 0;
    }

    public int u32(int offset) {
        return offset + Integer.BYTES <= payload.limit() ? payload.getInt(offset) : 0;
    }

    public Attributes attributesAfter(int headerBytes) {
        return Attributes.read(payload, headerBytes);
    }

    /** Whether the table changed while it was being dumped, so that entries may be missing. */
    boolean isDumpInterrupted() {
        return (flags & NLM_F_DUMP_INTR) != 0;
    }

    boolean endsReply() {
        return type == NLMSG_ERROR || type == NLMSG_DONE;
    }

    public Errno errno() {
        if (type != NLMSG_ERROR || (flags & NLM_F_CAPPED) == 0) {
            return new Errno(-u32(0));
        }
        return new Errno(
                -u32(0),
                attributesAfter(Integer.BYTES + HEADER_BYTES)
                        .string(NLMSGERR_ATTR_MSG)
                        .orElse(""));
    }
}
