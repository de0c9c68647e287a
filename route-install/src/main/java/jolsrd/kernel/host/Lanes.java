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
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;

/** Tables with one default route for each version of IP, which a packet chooses by its mark. */
public final class Lanes {
    public static final int COUNT = 8;

    private static final int FIRST_MARK = 0x6990;
    private static final int PRIORITY = 32758;

    /** The bits that the marks of all lanes have in common. */
    private static final int ANY_LANE = -COUNT;

    private final List<Reconciler> tables;
    private Map<Integer, KernelRoute> routes = Map.of();

    Lanes(Netlink netlink, RouteMark mark) {
        tables = IntStream.range(0, COUNT)
                .mapToObj(lane -> new Reconciler(netlink, mark.inTable(RouteMark.FIRST_LANE_TABLE + lane)))
                .toList();
    }

    public static int markOf(int lane) {
        return FIRST_MARK + lane;
    }

    /** A lane's key in {@link Policy#lanes}. The keys of IPv6 follow those of IPv4. */
    public static int keyOf(IpVersion version, int lane) {
        return version == IpVersion.IPV4 ? lane : COUNT + lane;
    }

    /** The gateway of each IPv4 lane that has one in the kernel. */
    public static Map<Integer, InetAddress> installed(RouteMark mark) throws KernelException {
        return installed(mark, IpVersion.IPV4);
    }

    /** The next hop of each lane that has one in the kernel. */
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

    /** The first rule keeps marked packets that are not for the Internet in the main table. */
    static Stream<Rule> rules(IpVersion version) {
        return Stream.concat(
                Stream.of(new Rule(version, PRIORITY, "", FIRST_MARK, RouteMark.MAIN_TABLE, Steering.LONGEST_DEFAULT)
                        .with(Rule.Selector.markMask(ANY_LANE))),
                IntStream.range(0, COUNT)
                        .mapToObj(lane -> new Rule(
                                version, PRIORITY + 1, "", markOf(lane), RouteMark.FIRST_LANE_TABLE + lane, -1)));
    }

    void set(Map<Integer, KernelRoute> next) {
        routes.forEach((key, route) -> tables.get(key % COUNT).remove(route.destination()));
        routes = next;
        routes.forEach((key, route) -> tables.get(key % COUNT).put(route));
    }

    List<Reconciler> tables() {
        return tables;
    }
}
