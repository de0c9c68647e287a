package jolsrd.kernel;

import com.sun.jna.LastErrorException;
import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Sends one ICMP echo request and waits for the reply. */
public final class Ping {
    private static final int SOCK_DGRAM_CLOEXEC = 2 | 0x80000;
    private static final int SOCK_RAW_CLOEXEC = 3 | 0x80000;
    private static final int HEADER_BYTES = 8;
    private static final int BUFFER_BYTES = 128;

    private Ping() {}

    /** Sends an echo request with the given firewall mark, and returns whether the target replies in time. */
    public static boolean answers(InetAddress target, int mark, Duration timeout) throws KernelException {
        return answers(target, mark, Optional.empty(), timeout);
    }

    /** Does the same, but only by the given device if there is one. */
    public static boolean answers(InetAddress target, int mark, Optional<String> device, Duration timeout)
            throws KernelException {
        IpVersion version = IpVersion.of(target);
        int fd = openSocket(version);
        try (Memory buffer = new Memory(BUFFER_BYTES)) {
            new SocketOptions(fd).mark(mark);
            if (device.isPresent()) {
                new SocketOptions(fd).bindToDevice(device.get());
            }
            long token = ThreadLocalRandom.current().nextLong();
            byte[] request = echoRequest(version, token);
            byte[] address = SocketAddresses.encode(new InetSocketAddress(target, 0));
            Libc.connect(fd, address, address.length);
            Libc.send(fd, request, new NativeLong(request.length), 0);
            long deadline = System.nanoTime() + timeout.toNanos();
            while (Libc.awaitReadable(fd, deadline)) {
                int size =
                        Libc.recv(fd, buffer, new NativeLong(BUFFER_BYTES), 0).intValue();
                // Offsets are counted from the end, because a raw IPv4 socket also returns the IP header.
                if (size >= request.length
                        && buffer.getByte((long) size - request.length) == (byte) (version == IpVersion.IPV4 ? 0 : 129)
                        && ByteBuffer.wrap(buffer.getByteArray((long) size - Long.BYTES, Long.BYTES))
                                        .getLong()
                                == token) {
                    return true;
                }
            }
            return false;
        } catch (LastErrorException unreachable) {
            return false;
        } finally {
            Libc.close(fd);
        }
    }

    private static int openSocket(IpVersion version) throws KernelException {
        int protocol = version == IpVersion.IPV4 ? 1 : 58;
        try {
            return Libc.socket(version.code(), SOCK_DGRAM_CLOEXEC, protocol);
        } catch (LastErrorException notAllowed) {
            return KernelException.attempt(
                    "ping without CAP_NET_RAW or net.ipv4.ping_group_range",
                    () -> Libc.socket(version.code(), SOCK_RAW_CLOEXEC, protocol));
        }
    }

    private static byte[] echoRequest(IpVersion version, long token) {
        ByteBuffer request = ByteBuffer.allocate(HEADER_BYTES + Long.BYTES)
                .put(0, (byte) (version == IpVersion.IPV4 ? 8 : 128))
                .putChar(4, (char) token)
                .putLong(HEADER_BYTES, token);
        int sum = request.asCharBuffer().chars().sum();
        sum = (sum & 0xffff) + (sum >>> 16);
        return request.putChar(2, (char) ~(sum + (sum >>> 16))).array();
    }
}
