package jolsrd.kernel.neighbor;

import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/**
 * An entry of the kernel's neighbor table.
 *
 * @param mac the neighbor's MAC address in hexadecimal; empty while it is unknown
 * @param state the kernel's NUD_* state of the entry
 * @param probes the number of probes that were sent since the last answer
 */
public record NeighborEntry(int device, InetAddress address, String mac, int state, int probes) {
    public static final int RTM_NEWNEIGH = 28;
    public static final int RTM_DELNEIGH = 29;

    private static final int RTM_GETNEIGH = 30;
    private static final int NDMSG_BYTES = 12;
    private static final int NDA_DST = 1;
    private static final int NDA_LLADDR = 2;
    private static final int NDA_PROBES = 4;
    private static final int NDA_IFINDEX = 8;
    private static final int NTF_USE = 1;
    private static final int NUD_REACHABLE = 0x2;
    private static final int NUD_STALE = 0x4;
    private static final int NUD_DELAY = 0x8;
    private static final int NUD_PROBE = 0x10;
    private static final int NUD_FAILED = 0x20;

    public static Optional<NeighborEntry> parse(NetlinkMessage message) {
        Attributes attributes = message.attributesAfter(NDMSG_BYTES);
        return IpVersion.of(message.u8(0))
                .flatMap(version -> attributes.address(NDA_DST, version))
                .map(address -> new NeighborEntry(
                        message.u32(4),
                        address,
                        attributes
                                .bytes(NDA_LLADDR)
                                .map(HexFormat.of()::formatHex)
                                .orElse(""),
                        message.u16(8),
                        attributes.u32(NDA_PROBES, 0)));
    }

    /** Reads the neighbor entries of one device from the kernel. */
    public static List<NeighborEntry> on(int device, Netlink netlink) throws KernelException {
        return netlink.dump(
                "neighbors",
                new Request(RTM_GETNEIGH, 0).zeros(NDMSG_BYTES).attribute(NDA_IFINDEX, device),
                message -> parse(message).filter(entry -> entry.device() == device));
    }

    /** Makes the kernel look up a neighbor's MAC address, as it would before sending a packet to the neighbor. */
    public static void resolve(int device, InetAddress address, Netlink netlink) throws KernelException {
        netlink.execute(List.of(withEntry(new Request(RTM_NEWNEIGH, Request.CREATE), device, address, 0, NTF_USE)));
    }

    /**
     * Returns a request that puts the entry into NUD_DELAY. The kernel then probes the neighbor at its next tick, and
     * restarts its count of probes.
     */
    public Request probeNowRequest() {
        return stateChangeRequest(NUD_DELAY);
    }

    /**
     * Returns a request that marks the entry as stale. The kernel does not probe a stale entry until the next packet to
     * the neighbor moves it to NUD_DELAY.
     */
    public Request probeOnNextUseRequest() {
        return stateChangeRequest(NUD_STALE);
    }

    public Request deleteRequest() {
        return withEntry(new Request(RTM_DELNEIGH, 0), device, address, 0, 0);
    }

    /**
     * Returns a request that changes only the state. Without NLM_F_REPLACE, the kernel keeps the entry's MAC address
     * and its router flag.
     */
    private Request stateChangeRequest(int nextState) {
        return withEntry(new Request(RTM_NEWNEIGH, 0), device, address, nextState, 0);
    }

    private static Request withEntry(Request request, int device, InetAddress address, int state, int flags) {
        return request.u8(IpVersion.of(address).code())
                .zeros(3)
                .u32(device)
                .u16(state)
                .u8(flags)
                .zeros(1)
                .attribute(NDA_DST, address);
    }

    /** Whether the kernel has learnt the MAC address by itself and keeps checking it, unlike with a static entry. */
    public boolean isDynamic() {
        return (state & (NUD_REACHABLE | NUD_STALE | NUD_DELAY | NUD_PROBE)) != 0;
    }

    public boolean isReachable() {
        return state == NUD_REACHABLE;
    }

    public boolean isBeingProbed() {
        return state == NUD_PROBE;
    }

    public boolean hasFailed() {
        return state == NUD_FAILED;
    }
}
