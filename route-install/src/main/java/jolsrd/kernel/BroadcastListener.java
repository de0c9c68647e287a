package jolsrd.kernel;

import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;

/**
 * Captures UDP broadcasts and multicasts on all interfaces, including those that no ordinary socket on the host would
 * receive.
 */
public final class BroadcastListener implements AutoCloseable {
    private static final int AF_PACKET = 17;
    private static final int SOCK_DGRAM_CLOEXEC = 2 | 0x80000;
    private static final short ETH_P_ALL = 3;
    private static final int IPPROTO_UDP = 17;
    private static final int IPV6_HEADER_BYTES = 40;

    /** The special offset from which a BPF filter loads the packet type: 1 for a broadcast, 2 for a multicast. */
    private static final int SKF_AD_PKTTYPE = -0x1000 + 4;

    private final int fd;

    /**
     * A captured datagram. {@code mac} is the sender's MAC address in hexadecimal, and {@code port} is the destination
     * port.
     */
    public record CapturedDatagram(int device, String mac, IpVersion version, int port) {}

    /** Opens a packet socket, which needs CAP_NET_RAW. */
    public BroadcastListener() throws KernelException {
        int allProtocols = Libc.struct(Short.BYTES).put(1, (byte) ETH_P_ALL).getChar(0); // in network byte order
        fd = KernelException.attempt(
                "listen to broadcasts", () -> Libc.socket(AF_PACKET, SOCK_DGRAM_CLOEXEC, allProtocols));
        new SocketFilter(SKF_AD_PKTTYPE, SocketFilter.Test.SHARES_A_BIT, 3).attachTo(fd);
    }

    /** Waits for the next datagram. Returns empty once the deadline, a value of {@link System#nanoTime}, has passed. */
    public Optional<CapturedDatagram> next(long deadline) throws KernelException {
        while (KernelException.attempt("wait for broadcasts", () -> Libc.awaitReadable(fd, deadline))) {
            byte[] packet = new byte[64];
            ByteBuffer sender = Libc.struct(20); // a struct sockaddr_ll
            KernelException.attempt(
                    "read a broadcast",
                    () -> Libc.recvfrom(
                            fd, packet, new NativeLong(packet.length), 0, sender.array(), new int[] {sender.capacity()
                            }));
            Optional<CapturedDatagram> heard = parse(ByteBuffer.wrap(packet), sender);
            if (heard.isPresent()) {
                return heard;
            }
        }
        return Optional.empty();
    }

    private static Optional<CapturedDatagram> parse(ByteBuffer packet, ByteBuffer sender) {
        int etherType = ByteBuffer.wrap(sender.array()).getChar(2);
        boolean isIpv4 = etherType == 0x0800 && packet.get(9) == IPPROTO_UDP;
        boolean isIpv6 = etherType == 0x86dd && packet.get(6) == IPPROTO_UDP;
        int type = sender.get(10);
        if (!(isIpv4 || isIpv6) || (type != 1 && type != 2)) {
            return Optional.empty();
        }
        int udp = isIpv4 ? 4 * (packet.get(0) & 0xf) : IPV6_HEADER_BYTES;
        return Optional.of(new CapturedDatagram(
                sender.getInt(4),
                HexFormat.of().formatHex(Arrays.copyOfRange(sender.array(), 12, 18)),
                isIpv4 ? IpVersion.IPV4 : IpVersion.IPV6,
                packet.getChar(udp + 2)));
    }

    @Override
    public void close() {
        Libc.close(fd);
    }
}
