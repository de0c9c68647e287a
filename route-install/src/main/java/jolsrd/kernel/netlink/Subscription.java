package jolsrd.kernel.netlink;

import com.sun.jna.NativeLong;
import java.nio.ByteBuffer;
import jolsrd.kernel.Errno;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;
import jolsrd.kernel.SocketFilter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscription to the kernel's netlink notifications, which it reads on a thread of its own. */
public final class Subscription implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final int EFD_CLOEXEC = 0x80000;

    /** Receives the notifications. Its methods are called on the subscription's thread. */
    public interface Listener {
        void notified(NetlinkMessage message);

        /** Notifications were lost, so anything may have changed. */
        void overrun();
    }

    private final NetlinkSocket socket;
    private final Listener listener;
    private final int closeEventFd;
    private final Thread thread = new Thread(this::readNotifications, "kernel-events");

    private Subscription(NetlinkSocket socket, Listener listener) throws KernelException {
        this.socket = socket;
        this.listener = listener;
        closeEventFd = KernelException.attempt("make an event descriptor", () -> Libc.eventfd(0, EFD_CLOEXEC));
        thread.setDaemon(true);
        thread.start();
    }

    /**
     * Subscribes to rtnetlink notifications. Those that requests on {@code own} cause are filtered out, because a large
     * batch of our own route changes would overrun the socket.
     */
    public static Subscription route(int groupMask, Netlink own, Listener listener) throws KernelException {
        NetlinkSocket socket = new NetlinkSocket(Netlink.NETLINK_ROUTE, groupMask);
        try {
            filterOutPort(own.port(), socket);
            return new Subscription(socket, listener);
        } catch (KernelException e) {
            socket.close();
            throw e;
        }
    }

    /** Subscribes to one multicast group of a generic netlink family. */
    public static Subscription generic(int group, Listener listener) throws KernelException {
        NetlinkSocket socket = new NetlinkSocket(Netlink.NETLINK_GENERIC, 0);
        try {
            socket.joinGroup(group);
            return new Subscription(socket, listener);
        } catch (KernelException e) {
            socket.close();
            throw e;
        }
    }

    private static void filterOutPort(int port, NetlinkSocket socket) throws KernelException {
        int asLoaded =
                ByteBuffer.wrap(Libc.struct(Integer.BYTES).putInt(port).array()).getInt();
        new SocketFilter(NetlinkMessage.PORT_OFFSET, SocketFilter.Test.DIFFERS, asLoaded).attachTo(socket.fd());
    }

    private void readNotifications() {
        boolean open = true;
        while (open) {
            try {
                open = awaitNotification();
                if (open) {
                    socket.receive().forEach(listener::notified);
                }
            } catch (KernelException e) {
                if (e.code() != Errno.EAGAIN) {
                    LOG.debug("kernel events were lost: {}", e.getMessage());
                    drain();
                    listener.overrun();
                }
            }
        }
    }

    /**
     * Empties the socket's queue. The kernel reports an overrun only once, and then silently drops notifications until
     * the queue has been emptied.
     */
    private void drain() {
        try {
            while (true) {
                socket.receive().forEach(listener::notified);
            }
        } catch (KernelException e) {
            LOG.trace("stopped draining: {}", e.getMessage());
        }
    }

    private boolean awaitNotification() throws KernelException {
        int wanted = Libc.struct(Integer.BYTES).putShort(0, Libc.POLLIN).getInt(0);
        int[] pollFds = {socket.fd(), wanted, closeEventFd, wanted};
        KernelException.attempt("wait for the kernel", () -> Libc.poll(pollFds, new NativeLong(2), -1));
        return pollFds[3] == wanted;
    }

    @Override
    public void close() {
        Libc.write(closeEventFd, Libc.struct(Long.BYTES).putLong(1).array(), new NativeLong(Long.BYTES));
        try {
            thread.join();
            socket.close();
            Libc.close(closeEventFd);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
