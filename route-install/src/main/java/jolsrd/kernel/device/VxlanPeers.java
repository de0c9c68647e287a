package jolsrd.kernel.device;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import jolsrd.kernel.Errno;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.neighbor.NeighborEntry;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.Request;

/**
 * Sets the static forwarding and neighbor entries of a VXLAN device, so that the device can reach its peers without
 * broadcasts.
 */
public record VxlanPeers(Netlink netlink, int device, int id) {
    private static final int AF_BRIDGE = 7;
    private static final int NUD_PERMANENT = 0x80;
    private static final int NUD_NOARP_PERMANENT = 0xc0;
    private static final int NTF_SELF = 2;
    private static final int NDA_DST = 1;
    private static final int NDA_LLADDR = 2;
    private static final int NDA_IFINDEX = 8;

    /**
     * Returns the MAC address of the VXLAN device at an endpoint. It is derived from the VXLAN id and the endpoint's
     * address, so peers know it without asking, and it stays the same if the device is created again.
     */
    public static byte[] macOf(int id, InetAddress endpoint) {
        byte[] address = endpoint.getAddress();
        CRC32 checksum = new CRC32();
        checksum.update(address);
        return ByteBuffer.allocate(6)
                .put((byte) 2)
                .put((byte) id)
                .putInt(
                        address.length == Integer.BYTES
                                ? ByteBuffer.wrap(address).getInt()
                                : (int) checksum.getValue())
                .array();
    }

    /** Adds an endpoint to those that get the device's broadcasts, or removes it if {@code wanted} is false. */
    public void floodTo(InetAddress endpoint, boolean wanted) throws KernelException {
        Request request = wanted
                ? new Request(NeighborEntry.RTM_NEWNEIGH, Request.CREATE | Request.APPEND)
                : new Request(NeighborEntry.RTM_DELNEIGH, 0);
        netlink.demand(
                "change a VXLAN device's peers", withForwardingEntry(request, new byte[6], endpoint), Errno.ENOENT);
    }

    /**
     * Makes the device encapsulate packets for {@code nextHop} and send them to {@code endpoint}.
     *
     * @param leavingBy the index of the device by which the encapsulated packets leave, or 0 to let routing decide
     */
    public void lead(InetAddress nextHop, InetAddress endpoint, int leavingBy) throws KernelException {
        byte[] mac = macOf(id, endpoint);
        Request entry = withForwardingEntry(
                new Request(NeighborEntry.RTM_NEWNEIGH, Request.CREATE | Request.REPLACE), mac, endpoint);
        netlink.demand("add a VXLAN peer", leavingBy == 0 ? entry : entry.attribute(NDA_IFINDEX, leavingBy));
        netlink.demand(
                "add a VXLAN neighbor",
                withNeighborEntry(new Request(NeighborEntry.RTM_NEWNEIGH, Request.CREATE | Request.REPLACE), nextHop)
                        .attribute(NDA_LLADDR, mac));
    }

    private Request withForwardingEntry(Request request, byte[] mac, InetAddress endpoint) {
        return request.u8(AF_BRIDGE)
                .zeros(3)
                .u32(device)
                .u16(NUD_NOARP_PERMANENT)
                .u8(NTF_SELF)
                .zeros(1)
                .attribute(NDA_LLADDR, mac)
                .attribute(NDA_DST, endpoint);
    }

    private Request withNeighborEntry(Request request, InetAddress address) {
        return request.u8(IpVersion.of(address).code())
                .zeros(3)
                .u32(device)
                .u16(NUD_PERMANENT)
                .zeros(2)
                .attribute(NDA_DST, address);
    }
}
