package jolsrd.kernel;

import java.net.Inet6Address;
import java.nio.channels.NetworkChannel;
import java.nio.charset.StandardCharsets;

/**
 * Sets socket options that the JDK's channels do not offer. The JVM must export {@code java.base/sun.nio.ch}, so that
 * this class can get a channel's file descriptor.
 */
public final class SocketOptions {
    private static final int SO_BINDTODEVICE = 25;
    private static final int SO_MARK = 36;
    private static final int IPPROTO_IP = 0;
    private static final int IP_PKTINFO = 8;
    private static final int IPPROTO_IPV6 = 41;
    private static final int IPV6_RECVPKTINFO = 49;
    private static final int IPV6_ADD_MEMBERSHIP = 20;
    private static final int IPV6_V6ONLY = 26;

    private final int fd;

    SocketOptions(int fd) {
        this.fd = fd;
    }

    public SocketOptions(NetworkChannel channel) {
        try {
            fd = (Integer)
                    Class.forName("sun.nio.ch.SelChImpl").getMethod("getFDVal").invoke(channel);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("the JVM needs --add-exports java.base/sun.nio.ch=ALL-UNNAMED", e);
        }
    }

    /** Binds the socket to a device. The binding remains if the device is renamed. */
    public void bindToDevice(String name) throws KernelException {
        set("bind to " + name, Libc.SOL_SOCKET, SO_BINDTODEVICE, name.getBytes(StandardCharsets.UTF_8));
    }

    /** Sets the firewall mark of the packets that the socket sends (SO_MARK). */
    public void mark(int mark) throws KernelException {
        set(
                "mark a socket",
                Libc.SOL_SOCKET,
                SO_MARK,
                Libc.struct(Integer.BYTES).putInt(mark).array());
    }

    /** Keeps an IPv6 socket from also sending and receiving IPv4 (IPV6_V6ONLY). */
    public void ipv6Only() throws KernelException {
        set(
                "keep IPv4 off a socket",
                IPPROTO_IPV6,
                IPV6_V6ONLY,
                Libc.struct(Integer.BYTES).putInt(1).array());
    }

    int fd() {
        return fd;
    }

    /** Makes the kernel say to which address each datagram was sent. An IPv6 socket then does so for IPv4 too. */
    void enablePacketInfo() throws KernelException {
        byte[] on = Libc.struct(Integer.BYTES).putInt(1).array();
        try {
            set("ask for destinations", IPPROTO_IPV6, IPV6_RECVPKTINFO, on);
        } catch (KernelException ipv4Only) {
            set("ask for destinations", IPPROTO_IP, IP_PKTINFO, on);
        }
    }

    public void joinGroup(Inet6Address group, int device) throws KernelException {
        byte[] request = Libc.struct(20).put(group.getAddress()).putInt(device).array();
        set("join " + group.getHostAddress(), IPPROTO_IPV6, IPV6_ADD_MEMBERSHIP, request);
    }

    private void set(String action, int level, int name, byte[] value) throws KernelException {
        KernelException.attempt(action, () -> Libc.setsockopt(fd, level, name, value, value.length));
    }
}
