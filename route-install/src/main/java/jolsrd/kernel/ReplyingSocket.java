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
 * Receives datagrams so that a reply can leave from the address that was called.
 *
 * <p>For a socket that is bound to no address, the kernel chooses the source of each datagram afresh. On a host with a
 * floating address or with IPv6 privacy addresses it chooses another, and the caller's NAT or firewall drops the reply.
 */
public final class ReplyingSocket {
    private static final int MSG_DONTWAIT = 0x40;

    // One block holds a struct msghdr, whose fields each take a word, and then all that it points to.
    private static final int WORD = Native.POINTER_SIZE;
    private static final int NAME_LENGTH = WORD;
    private static final int CONTROL_LENGTH = 5 * WORD;
    private static final int VECTOR = 8 * WORD;
    private static final int NAME = 10 * WORD;
    private static final int NAME_BYTES = 32;
    private static final int CONTROL = NAME + NAME_BYTES;
    private static final int CONTROL_BYTES = 64;
    private static final int PAYLOAD = CONTROL + CONTROL_BYTES;
    private static final int PAYLOAD_BYTES = 1024;

    private final int fd;
    private final Memory block = new Memory(PAYLOAD + PAYLOAD_BYTES);

    /** A datagram that has arrived, and the way back to its sender. */
    public final class Datagram {
        private final byte[] name;
        private final byte[] control;
        private final byte[] payload;

        private Datagram(int length) {
            name = block.getByteArray(NAME, block.getInt(NAME_LENGTH));
            control = block.getByteArray(
                    CONTROL, block.getNativeLong(CONTROL_LENGTH).intValue());
            payload = block.getByteArray(PAYLOAD, length);
        }

        public ByteBuffer payload() {
            return ByteBuffer.wrap(payload);
        }

        /** An IPv4 sender has an IPv4 address here, also on a socket for both families. */
        public InetSocketAddress sender() throws UnknownHostException {
            InetSocketAddress raw = SocketAddresses.decode(ByteBuffer.wrap(name).order(ByteOrder.nativeOrder()))
                    .orElseThrow(UnknownHostException::new);
            return new InetSocketAddress(
                    InetAddress.getByAddress(raw.getAddress().getAddress()), raw.getPort());
        }

        /** The packet information that came with the datagram names the source when it is sent back. */
        public void reply(byte[] answer) throws KernelException {
            prepare(name.length, control.length, answer.length);
            block.write(NAME, name, 0, name.length);
            block.write(CONTROL, control, 0, control.length);
            block.write(PAYLOAD, answer, 0, answer.length);
            KernelException.attempt("reply", () -> Libc.sendmsg(fd, block, MSG_DONTWAIT));
        }
    }

    /** One thread uses it. The caller binds the channel, and closes it. */
    public ReplyingSocket(DatagramChannel channel) throws KernelException {
        SocketOptions options = new SocketOptions(channel);
        options.reportDestinations();
        fd = options.fd();
    }

    /** Empty if nothing is waiting. */
    public Optional<Datagram> receive() throws KernelException {
        prepare(NAME_BYTES, CONTROL_BYTES, PAYLOAD_BYTES);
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

    private void prepare(int nameBytes, int controlBytes, int payloadBytes) {
        block.clear();
        block.setPointer(0, block.share(NAME));
        block.setInt(NAME_LENGTH, nameBytes);
        block.setPointer(2L * WORD, block.share(VECTOR));
        block.setNativeLong(3L * WORD, new NativeLong(1));
        block.setPointer(4L * WORD, block.share(CONTROL));
        block.setNativeLong(CONTROL_LENGTH, new NativeLong(controlBytes));
        block.setPointer(VECTOR, block.share(PAYLOAD));
        block.setNativeLong((long) VECTOR + WORD, new NativeLong(payloadBytes));
    }
}
