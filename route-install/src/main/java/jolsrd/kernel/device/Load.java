package jolsrd.kernel.device;

import java.util.List;
import java.util.Optional;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/**
 * A device's byte counters and queue length, which show how busy it is.
 *
 * @param queued the number of packets that are waiting in the device's queues
 */
public record Load(long bytesReceived, long bytesSent, long queued) {
    private static final int RTM_GETLINK = 18;
    private static final int RTM_GETQDISC = 38;
    private static final int IFINFOMSG_BYTES = 16;
    private static final int TCMSG_BYTES = 20;
    private static final int IFLA_STATS64 = 23;
    private static final int TCA_STATS = 3;
    private static final int RX_BYTES_OFFSET = 16;
    private static final int TX_BYTES_OFFSET = 24;
    private static final int QLEN_OFFSET = 28;

    /** Reads a device's byte counters and queue length from the kernel. */
    public static Load of(int device, Netlink netlink) throws KernelException {
        List<Load> counters = netlink.ask(
                "read a device's counters",
                new Request(RTM_GETLINK, 0).zeros(4).u32(device).zeros(8),
                Load::countersIn);
        List<Long> queued = netlink.dump(
                "queues",
                new Request(RTM_GETQDISC, 0).zeros(TCMSG_BYTES),
                message -> queuedIn(message).filter(packets -> message.u32(4) == device));
        Load load = counters.stream().findFirst().orElse(new Load(0, 0, 0));
        return new Load(load.bytesReceived, load.bytesSent, queued.stream().reduce(0L, Long::sum));
    }

    /** Parses the byte counters of a link message. The queue length of the result is zero. */
    public static Optional<Load> countersIn(NetlinkMessage link) {
        return link.attributesAfter(IFINFOMSG_BYTES)
                .struct(IFLA_STATS64, TX_BYTES_OFFSET + Long.BYTES)
                .map(stats -> new Load(stats.getLong(RX_BYTES_OFFSET), stats.getLong(TX_BYTES_OFFSET), 0));
    }

    /** Parses the number of queued packets from a qdisc message. */
    public static Optional<Long> queuedIn(NetlinkMessage qdisc) {
        return qdisc.attributesAfter(TCMSG_BYTES)
                .struct(TCA_STATS, QLEN_OFFSET + Integer.BYTES)
                .map(stats -> Integer.toUnsignedLong(stats.getInt(QLEN_OFFSET)));
    }
}
