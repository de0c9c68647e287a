package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;

/**
 * The routing tables for balancing traffic over several Internet gateways. A lane is one such table. It holds one
 * default route for each IP version, which leads to one gateway, and a policy rule sends the packets that carry the
 * lane's firewall mark to it.
 */
public final class Lanes {
    public static final int COUNT = 8;

    private static final int FIRST_MARK = 0x6990;
    private static final int RULE_PRIORITY = 32758;

    /** The mask of the bits that the marks of all lanes have in common. */
    private static final int COMMON_MARK_MASK = -COUNT;

    private final List<Reconciler> tables;
    private Map<Integer, KernelRoute> routes = Map.of();

    Lanes(Netlink netlink, RouteMark mark) {
        tables = IntStream.range(0, COUNT)
                .mapToObj(lane -> new Reconciler(netlink, mark.inTable(RouteMark.FIRST_LANE_TABLE + lane)))
                .toList();
    }

    /** Returns the firewall mark that sends a packet to a lane's routing table. */
    public static int markOf(int lane) {
        return FIRST_MARK + lane;
    }

    /** Returns a lane's key in {@link Policy#lanes}. The keys for IPv6 follow those for IPv4. */
    public static int keyOf(IpVersion version, int lane) {
        return version == IpVersion.IPV4 ? lane : COUNT + lane;
    }

    /** Returns the next hop of each lane that has an IPv4 route in the kernel, by lane number. */
    public static Map<Integer, InetAddress> installed(RouteMark mark) throws KernelException {
        return installed(mark, IpVersion.IPV4);
    }

    /** Returns the next hop of each lane that has a route of this IP version in the kernel, by lane number. */
    public static Map<Integer, InetAddress> installed(RouteMark mark, IpVersion version) throws KernelException {
        Map<Integer, InetAddress> gateways = new TreeMap<>();
        try (Netlink netlink = Netlink.route()) {
            for (TableEntry entry : TableEntry.readAll(netlink)) {
                int lane = entry.mark().table() - RouteMark.FIRST_LANE_TABLE;
                if (lane >= 0
                        && lane < COUNT
                        && entry.mark().protocol() == mark.protocol()
                        && entry.route().gateway() != null
                        && IpVersion.of(entry.route().gateway()) == version) {
                    gateways.put(lane, entry.route().gateway());
                }
            }
        }
        return gateways;
    }

    /**
     * Returns the policy rules that send marked packets to their lanes. The first rule looks in the main table and
     * ignores its default routes, so that only packets for the Internet reach a lane.
     */
    static Stream<Rule> rules(IpVersion version) {
        return Stream.concat(
                Stream.of(new Rule(
                                version,
                                RULE_PRIORITY,
                                "",
                                FIRST_MARK,
                                RouteMark.MAIN_TABLE,
                                Destination.MAX_DEFAULT_PREFIX_LENGTH)
                        .with(Rule.Selector.markMask(COMMON_MARK_MASK))),
                IntStream.range(0, COUNT)
                        .mapToObj(lane -> new Rule(
                                version, RULE_PRIORITY + 1, "", markOf(lane), RouteMark.FIRST_LANE_TABLE + lane, -1)));
    }

    void setRoutes(Map<Integer, KernelRoute> next) {
        routes.forEach((key, route) -> tables.get(key % COUNT).remove(route.destination()));
        routes = next;
        routes.forEach((key, route) -> tables.get(key % COUNT).put(route));
    }

    List<Reconciler> tables() {
        return tables;
    }
}
