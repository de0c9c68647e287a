package jolsrd.kernel.device;

import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/**
 * Adds host addresses to the loopback device, and finds them again. They carry a metric of our own, by which a later
 * run of the daemon tells them from the operator's. An address has a protocol number only from Linux 5.18 on.
 */
public record LoopbackAddresses(Netlink netlink) {
    private static final int LOOPBACK_INDEX = 1;

    /** An address's metric applies only to the route to its network. Ours have no such route, so it has no effect. */
    private static final int OUR_METRIC = 6980;

    private static final int RTM_NEWADDR = 20;
    private static final int RTM_DELADDR = 21;
    private static final int RTM_GETADDR = 22;
    private static final int IFADDRMSG_BYTES = 8;
    private static final int IFA_LOCAL = 2;
    private static final int IFA_FLAGS = 8;
    private static final int IFA_RT_PRIORITY = 9;
    private static final int IFA_F_NODAD = 0x02;
    private static final int IFA_F_NOPREFIXROUTE = 0x200;

    public void add(InetAddress address) throws KernelException {
        int flags = IpVersion.of(address) == IpVersion.IPV6 ? IFA_F_NODAD | IFA_F_NOPREFIXROUTE : 0;
        netlink.demand(
                "add the address " + address.getHostAddress() + " to the loopback device",
                request(RTM_NEWADDR, Request.CREATE | Request.EXCLUSIVE, address)
                        .attribute(IFA_FLAGS, flags)
                        .attribute(IFA_RT_PRIORITY, OUR_METRIC),
                Errno.EEXIST);
    }

    public void remove(InetAddress address) throws KernelException {
        netlink.demand(
                "remove the address " + address.getHostAddress(),
                request(RTM_DELADDR, 0, address),
                Errno.EADDRNOTAVAIL);
    }

    /** Returns the addresses that this run of the daemon or an earlier one has added. */
    public List<InetAddress> readOurs() throws KernelException {
        return netlink.dump(
                "addresses", new Request(RTM_GETADDR, 0).zeros(IFADDRMSG_BYTES), LoopbackAddresses::parseOurs);
    }

    private static Optional<InetAddress> parseOurs(NetlinkMessage message) {
        return Devices.assignment(message)
                .filter(each -> each.device() == LOOPBACK_INDEX
                        && each.address().prefixLength()
                                == hostLength(each.address().address())
                        && message.attributesAfter(IFADDRMSG_BYTES).u32(IFA_RT_PRIORITY, 0) == OUR_METRIC)
                .map(each -> each.address().address());
    }

    private static Request request(int type, int flags, InetAddress address) {
        return new Request(type, flags)
                .u8(IpVersion.of(address).code())
                .u8(hostLength(address))
                .zeros(2)
                .u32(LOOPBACK_INDEX)
                .attribute(IFA_LOCAL, address);
    }

    private static int hostLength(InetAddress address) {
        return IpVersion.of(address).addressBytes() * Byte.SIZE;
    }
}
