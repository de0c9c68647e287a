package jolsrd.kernel.route;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.Libc;
import jolsrd.kernel.netlink.Attributes;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.netlink.NetlinkMessage;
import jolsrd.kernel.netlink.Request;

/**
 * A route in one of the kernel's tables, whether ours or another program's, with its rtnetlink encoding.
 *
 * @param plain whether it is an ordinary unicast route; false for a kind that we never make, such as a multipath or a
 *     blackhole route
 */
public record TableEntry(KernelRoute route, RouteMark mark, boolean plain) {
    public static final int RTM_NEWROUTE = 24;
    public static final int RTM_DELROUTE = 25;

    private static final int RTM_GETROUTE = 26;
    private static final int RTMSG_BYTES = 12;
    private static final int RTNEXTHOP_BYTES = 8;
    private static final int RTA_DST = 1;
    private static final int RTA_OIF = 4;
    private static final int RTA_GATEWAY = 5;
    private static final int RTA_PRIORITY = 6;
    private static final int RTA_PREFSRC = 7;
    private static final int RTA_MULTIPATH = 9;
    private static final int RTA_TABLE = 15;
    private static final int RTA_VIA = 18;
    private static final int RTN_UNICAST = 1;
    private static final int RT_SCOPE_UNIVERSE = 0;
    private static final int RT_SCOPE_LINK = 253;
    private static final int RT_SCOPE_ANY = 255;
    private static final int RTNH_F_ONLINK = 4;
    private static final int RTM_F_CLONED = 0x200;

    /** Parses a route message. Returns empty for a route that is neither IPv4 nor IPv6, and for a cached route. */
    public static Optional<TableEntry> parse(NetlinkMessage message) {
        return IpVersion.of(message.u8(0))
                .filter(version -> (message.u32(8) & RTM_F_CLONED) == 0)
                .map(version -> {
                    Attributes attributes = message.attributesAfter(RTMSG_BYTES);
                    InetAddress network = attributes
                            .address(RTA_DST, version)
                            .orElseGet(() -> version.address(new byte[version.addressBytes()]));
                    KernelRoute route = new KernelRoute(
                            new Destination(network, message.u8(1)),
                            parseGateway(attributes, version).orElse(null),
                            attributes.u32(RTA_OIF, 0),
                            attributes.address(RTA_PREFSRC, version).orElse(null));
                    RouteMark mark = new RouteMark(
                            attributes.u32(RTA_TABLE, message.u8(4)), message.u8(5), attributes.u32(RTA_PRIORITY, 0));
                    return new TableEntry(route, mark, isOrdinaryUnicast(message) && !attributes.has(RTA_MULTIPATH));
                });
    }

    private static boolean isOrdinaryUnicast(NetlinkMessage message) {
        boolean bySourceOrTos = message.u8(2) != 0 || message.u8(3) != 0;
        return message.u8(7) == RTN_UNICAST && !bySourceOrTos;
    }

    private static Optional<InetAddress> parseGateway(Attributes attributes, IpVersion version) {
        return attributes.address(RTA_GATEWAY, version).or(() -> parseViaGateway(attributes));
    }

    /** A gateway of the other family (RFC 8950) comes as a struct rtvia, which is the family and then the address. */
    private static Optional<InetAddress> parseViaGateway(Attributes attributes) {
        return attributes
                .struct(RTA_VIA, Short.BYTES)
                .flatMap(via -> IpVersion.of(via.getChar(0))
                        .filter(version -> via.limit() == Short.BYTES + version.addressBytes())
                        .map(version -> {
                            byte[] address = new byte[version.addressBytes()];
                            via.get(Short.BYTES, address);
                            return version.address(address);
                        }));
    }

    public static List<TableEntry> readAll(Netlink netlink) throws KernelException {
        return netlink.dump("routes", new Request(RTM_GETROUTE, 0).zeros(RTMSG_BYTES), TableEntry::parse);
    }

    /** Reads the multipath routes, and returns a plain entry for each of their next hops. */
    public static List<TableEntry> readMultipathHops(Netlink netlink) throws KernelException {
        return netlink
                .dump(
                        "routes",
                        new Request(RTM_GETROUTE, 0).zeros(RTMSG_BYTES),
                        message -> parse(message)
                                .filter(entry -> isOrdinaryUnicast(message))
                                .flatMap(entry -> message.attributesAfter(RTMSG_BYTES)
                                        .struct(RTA_MULTIPATH, 0)
                                        .map(entry::splitInto)))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Each next hop is a struct rtnexthop, which holds its own length and its device, followed by attributes. */
    private List<TableEntry> splitInto(ByteBuffer hops) {
        Destination to = route.destination();
        List<TableEntry> entries = new ArrayList<>();
        int at = 0;
        while (hops.limit() - at >= RTNEXTHOP_BYTES) {
            int length = hops.getChar(at);
            if (length < RTNEXTHOP_BYTES || length > hops.limit() - at) {
                break;
            }
            Attributes attributes =
                    Attributes.after(RTNEXTHOP_BYTES, hops.slice(at, length).order(hops.order()));
            InetAddress gateway =
                    parseGateway(attributes, IpVersion.of(to.network())).orElse(null);
            entries.add(new TableEntry(new KernelRoute(to, gateway, hops.getInt(at + 4), route.source()), mark, true));
            at += length;
        }
        return entries;
    }

    boolean isMulticast() {
        return route.destination().network().isMulticastAddress()
                && !route.destination().isDefault();
    }

    /**
     * Whether this route is one of ours, or has the table and metric that one of ours would have. Routes to multicast
     * groups are left to {@link MulticastRoutes}.
     */
    public boolean concerns(RouteMark ours) {
        if (isMulticast()) {
            return false;
        }
        boolean involvesReservedTable = RouteMark.isReserved(mark.table()) || RouteMark.isReserved(ours.table());
        return (mark.protocol() == ours.protocol() && (!involvesReservedTable || mark.table() == ours.table()))
                || mark.hasSameTableAndMetric(ours);
    }

    /** Returns a request to add the route, which fails if one with the same destination, table and metric exists. */
    Request createRequest() {
        return newRouteRequest(Request.CREATE | Request.EXCLUSIVE);
    }

    /** Returns a request that atomically replaces any route with the same destination, table and metric. */
    Request replaceRequest() {
        return newRouteRequest(Request.CREATE | Request.REPLACE);
    }

    private Request newRouteRequest(int flags) {
        // We hear the neighbor, so it is on the link even if it is outside our subnet.
        Request request = route.gateway() == null
                ? request(RTM_NEWROUTE, flags, RT_SCOPE_LINK, 0)
                : request(RTM_NEWROUTE, flags, RT_SCOPE_UNIVERSE, RTNH_F_ONLINK);
        return route.source() == null ? request : request.attribute(RTA_PREFSRC, route.source());
    }

    /**
     * Returns a request to delete the route. The kernel matches the protocol number, so the request cannot delete
     * another program's route.
     */
    Request deleteRequest() {
        return request(RTM_DELROUTE, 0, RT_SCOPE_ANY, 0);
    }

    private Request request(int type, int flags, int scope, int routeFlags) {
        Destination to = route.destination();
        Request request = new Request(type, flags)
                .u8(IpVersion.of(to.network()).code())
                .u8(to.length())
                .zeros(3)
                .u8(mark.protocol())
                .u8(scope)
                .u8(RTN_UNICAST)
                .u32(routeFlags)
                .attribute(RTA_DST, to.network())
                .attribute(RTA_TABLE, mark.table())
                .attribute(RTA_PRIORITY, mark.metric())
                .attribute(RTA_OIF, route.device());
        InetAddress gateway = route.gateway();
        if (gateway == null) {
            return request;
        }
        IpVersion version = IpVersion.of(gateway);
        return version == IpVersion.of(to.network())
                ? request.attribute(RTA_GATEWAY, gateway)
                : request.attribute(
                        RTA_VIA,
                        Libc.struct(Short.BYTES + version.addressBytes())
                                .putChar((char) version.code())
                                .put(gateway.getAddress())
                                .array());
    }
}
