package jolsrd.kernel;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.util.Optional;

/**
 * A UDP socket that sends each reply from the address to which the request was sent.
 *
 * <p>If a socket is not bound to an address, the kernel chooses the source address of each datagram anew. On a host
 * with a floating address or with IPv6 privacy addresses, it may choose a different address from the one that was
 * called. The caller's NAT or firewall then drops the reply.
 */
public final class ReplyingSocket {
    private static final int MSG_DONTWAIT = 0x40;

    // These are offsets into one block of native memory. The block holds a struct msghdr, in which each field takes one
    // machine word, followed by everything that the struct points to.
    private static final int WORD_BYTES = Native.POINTER_SIZE;
    private static final int NAME_LENGTH_OFFSET = WORD_BYTES;
    private static final int CONTROL_LENGTH_OFFSET = 5 * WORD_BYTES;
    private static final int IOVEC_OFFSET = 8 * WORD_BYTES;
    private static final int NAME_OFFSET = 10 * WORD_BYTES;
    private static final int NAME_BYTES = 32;
    private static final int CONTROL_OFFSET = NAME_OFFSET + NAME_BYTES;
    private static final int CONTROL_BYTES = 64;
    private static final int PAYLOAD_OFFSET = CONTROL_OFFSET + CONTROL_BYTES;
    private static final int PAYLOAD_BYTES = 1024;

    private final int fd;
    private final Memory block = new Memory(PAYLOAD_OFFSET + PAYLOAD_BYTES);

    /** A received datagram, with the addresses that are needed to reply to it. */
    public final class Datagram {
        private final byte[] name;
        private final byte[] control;
        private final byte[] payload;

        private Datagram(int length) {
            name = block.getByteArray(NAME_OFFSET, block.getInt(NAME_LENGTH_OFFSET));
            control = block.getByteArray(
                    CONTROL_OFFSET, block.getNativeLong(CONTROL_LENGTH_OFFSET).intValue());
            payload = block.getByteArray(PAYLOAD_OFFSET, length);
        }

        public ByteBuffer payload() {
            return ByteBuffer.wrap(payload);
        }

        /** Returns the sender. An IPv4 sender gets an IPv4 address, even if the socket serves both families. */
        public InetSocketAddress sender() throws UnknownHostException {
            InetSocketAddress raw = SocketAddresses.decode(ByteBuffer.wrap(name).order(ByteOrder.nativeOrder()))
                    .orElseThrow(UnknownHostException::new);
            return new InetSocketAddress(
                    InetAddress.getByAddress(raw.getAddress().getAddress()), raw.getPort());
        }

        /**
         * Sends a reply. The packet information (IP_PKTINFO or IPV6_PKTINFO) that came with the datagram is passed back
         * to the kernel, where it sets the source address.
         */
        public void reply(byte[] answer) throws KernelException {
            prepareMessageHeader(name.length, control.length, answer.length);
            block.write(NAME_OFFSET, name, 0, name.length);
            block.write(CONTROL_OFFSET, control, 0, control.length);
            block.write(PAYLOAD_OFFSET, answer, 0, answer.length);
            KernelException.attempt("reply", () -> Libc.sendmsg(fd, block, MSG_DONTWAIT));
        }
    }

    /** Wraps a channel, which the caller must bind and close. Only one thread may use the socket. */
    public ReplyingSocket(DatagramChannel channel) throws KernelException {
        SocketOptions options = new SocketOptions(channel);
        options.enablePacketInfo();
        fd = options.fd();
    }

    /** Returns the next datagram without blocking, or empty if none is waiting. */
    public Optional<Datagram> receive() throws KernelException {
        prepareMessageHeader(NAME_BYTES, CONTROL_BYTES, PAYLOAD_BYTES);
        try {
            NativeLong length = KernelException.attempt("receive", () -> Libc.recvmsg(fd, block, MSG_DONTWAIT));
            return Optional.of(new Datagram(length.intValue()));
        } catch (KernelException e) {
            if (e.code() == Errno.EAGAIN) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private void prepareMessageHeader(int nameBytes, int controlBytes, int payloadBytes) {
        block.clear();
        block.setPointer(0, block.share(NAME_OFFSET));
        block.setInt(NAME_LENGTH_OFFSET, nameBytes);
        block.setPointer(2L * WORD_BYTES, block.share(IOVEC_OFFSET));
        block.setNativeLong(3L * WORD_BYTES, new NativeLong(1));
        block.setPointer(4L * WORD_BYTES, block.share(CONTROL_OFFSET));
        block.setNativeLong(CONTROL_LENGTH_OFFSET, new NativeLong(controlBytes));
        block.setPointer(IOVEC_OFFSET, block.share(PAYLOAD_OFFSET));
        block.setNativeLong((long) IOVEC_OFFSET + WORD_BYTES, new NativeLong(payloadBytes));
    }
}
