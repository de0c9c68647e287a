package jolsrd.kernel.netlink;

import com.sun.jna.Memory;
import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import java.util.List;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;

/** Sends and receives netlink datagrams. One thread uses it at a time. */
final class NetlinkSocket implements AutoCloseable {
    private static final int AF_NETLINK = 16;
    private static final int SOCK_RAW_CLOEXEC = 3 | 0x80000;
    private static final int SOL_NETLINK = 270;
    private static final int NETLINK_ADD_MEMBERSHIP = 1;
    private static final int NETLINK_CAP_ACK = 10;
    private static final int NETLINK_EXT_ACK = 11;
    private static final int MSG_TRUNC = 0x20;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int ADDRESS_BYTES = 12;

    /** The kernel puts at most this many bytes into one datagram of a dump. */
    private static final int BUFFER_BYTES = 32 * 1024;

    private final Memory buffer = new Memory(BUFFER_BYTES);
    private final int fd;
    private final int port;

    /** {@code groups} is a mask of the notifications to receive. */
    NetlinkSocket(int protocol, int groups) throws KernelException {
        fd = KernelException.attempt(
                "open a netlink socket", () -> Libc.socket(AF_NETLINK, SOCK_RAW_CLOEXEC, protocol));
        try {
            ByteBuffer address =
                    Libc.struct(ADDRESS_BYTES).putShort(0, (short) AF_NETLINK).putInt(8, groups);
            KernelException.attempt("bind a netlink socket", () -> Libc.bind(fd, address.array(), ADDRESS_BYTES));
            KernelException.attempt(
                    "name a netlink socket", () -> Libc.getsockname(fd, address.array(), new int[] {ADDRESS_BYTES}));
            port = address.getInt(4);
            byte[] on = Libc.struct(Integer.BYTES).putInt(1).array();
            setOption(SOL_NETLINK, NETLINK_CAP_ACK, on);
            setOption(SOL_NETLINK, NETLINK_EXT_ACK, on);
        } catch (KernelException e) {
            close();
            throw e;
        }
    }

    void joinGroup(int group) throws KernelException {
        setOption(
                SOL_NETLINK,
                NETLINK_ADD_MEMBERSHIP,
                Libc.struct(Integer.BYTES).putInt(group).array());
    }

    int fd() {
        return fd;
    }

    int port() {
        return port;
    }

    void setOption(int level, int name, byte[] value) throws KernelException {
        KernelException.attempt("set up a netlink socket", () -> Libc.setsockopt(fd, level, name, value, value.length));
    }

    void send(byte[] datagram) throws KernelException {
        KernelException.attempt("write to netlink", () -> Libc.send(fd, datagram, new NativeLong(datagram.length), 0));
    }

    /**
     * Reads one datagram without blocking. There is no need to wait, because the kernel queues its replies before
     * {@code send} or the previous read returns.
     */
    List<NetlinkMessage> receive() throws KernelException {
        int size = KernelException.attempt(
                        "read from netlink",
                        () -> Libc.recv(fd, buffer, new NativeLong(BUFFER_BYTES), MSG_TRUNC | MSG_DONTWAIT))
                .intValue();
        if (size > BUFFER_BYTES) {
            throw new KernelException("read from netlink", new Errno(Errno.EMSGSIZE));
        }
        return NetlinkMessage.split(buffer.getByteBuffer(0, size));
    }

    @Override
    public void close() {
        Libc.close(fd);
        buffer.close();
    }
}
