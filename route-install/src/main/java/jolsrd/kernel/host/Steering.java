package jolsrd.kernel.host;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.Reconciler;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a {@link Policy} with tables of our own, and rules that lead to them. */
final class Steering {
    private static final Logger LOG = LoggerFactory.getLogger(Steering.class);
    private static final int LOCAL_TABLE = 255;
    private static final int LONGEST_DEFAULT = 3;
    private static final int MARK_PRIORITY = 6980;

    /** Just before the main table's, so that an operator's rules go first. */
    private static final int TRANSIT_PRIORITY = 32760;

    private final Netlink netlink;
    private final RouteMark mark;
    private final Reconciler meshDefaults;
    private final Reconciler uplinkRoutes;
    private final Lanes lanes;
    private final List<Reconciler> tables;
    private Map<Destination, KernelRoute> copied = Map.of();
    private Policy policy = Policy.NONE;
    private boolean keepingLeftovers = true;
    private boolean warned;
    private volatile int uplinkIndex;

    Steering(Netlink netlink, RouteMark mark) {
        this.netlink = netlink;
        this.mark = mark;
        this.meshDefaults = new Reconciler(netlink, mark.inTable(RouteMark.TRANSIT_TABLE));
        this.uplinkRoutes = new Reconciler(netlink, mark.inTable(RouteMark.UPLINK_TABLE));
        uplinkRoutes.dropLeftovers();
        lanes = new Lanes(netlink, mark);
        tables = Stream.concat(Stream.of(meshDefaults, uplinkRoutes), lanes.tables().stream())
                .toList();
    }

    /** True if it is another than before. */
    boolean follow(Policy next) {
        boolean differs = !next.equals(policy);
        policy = next;
        lanes.set(next.lanes().orElse(Map.of()));
        return differs;
    }

    void meshRouteChanged(Destination destination, Optional<KernelRoute> route) {
        if (destination.length() <= LONGEST_DEFAULT) {
            route.ifPresentOrElse(meshDefaults::put, () -> meshDefaults.remove(destination));
        }
    }

    Optional<String> uplink() {
        return policy.uplink();
    }

    /** Any thread may ask. */
    boolean concerns(TableEntry entry) {
        return entry.route().device() == uplinkIndex
                || RouteMark.isReserved(entry.mark().table());
    }

    /** Returns the families in which the uplink has a default route. */
    Set<IpVersion> reread(List<Device> devices, List<TableEntry> entries) throws KernelException {
        uplinkIndex = devices.stream()
                .filter(device -> policy.uplink().filter(device.name()::equals).isPresent())
                .mapToInt(Device::index)
                .findFirst()
                .orElse(-1);
        copied.keySet().forEach(uplinkRoutes::remove);
        // From whichever table its manager has put them in, and at whatever metric.
        copied = entries.stream()
                .filter(entry -> entry.plain()
                        && entry.route().device() == uplinkIndex
                        && entry.mark().protocol() != mark.protocol()
                        && entry.mark().table() != LOCAL_TABLE)
                .sorted(Comparator.comparingLong(
                        entry -> Integer.toUnsignedLong(entry.mark().metric())))
                .collect(Collectors.toMap(
                        entry -> entry.route().destination(), TableEntry::route, (first, later) -> first));
        copied.values().forEach(uplinkRoutes::put);
        for (Reconciler table : tables) {
            table.reread(entries);
        }
        flush();
        setRules();
        return copied.keySet().stream()
                .filter(to -> to.length() <= LONGEST_DEFAULT)
                .map(to -> IpVersion.of(to.network()))
                .collect(Collectors.toSet());
    }

    void flush() throws KernelException {
        for (Reconciler table : tables) {
            table.flush();
        }
    }

    private void setRules() {
        try {
            if (!keepingLeftovers || !policy.equals(Policy.NONE)) {
                Rule.reconcile(rules(), mark.protocol(), netlink);
            }
        } catch (KernelException e) {
            if (!warned) {
                LOG.warn("{}; other nodes' traffic may leave by this host's own uplink", e.getMessage());
            }
            warned = true;
        }
    }

    private Set<Rule> rules() {
        Set<Rule> rules = new HashSet<>();
        for (IpVersion version : policy.uplink().isEmpty() ? List.<IpVersion>of() : IpVersion.supported()) {
            rules.add(new Rule(version, MARK_PRIORITY, "", Policy.UPLINK_MARK, RouteMark.UPLINK_TABLE, -1));
            rules.add(new Rule(version, MARK_PRIORITY + 1, "", Policy.UPLINK_MARK, 0, -1));
        }
        if (policy.lanes().isPresent()) {
            IpVersion.supported()
                    .forEach(version -> Lanes.rules(version, LONGEST_DEFAULT).forEach(rules::add));
        }
        policy.transit()
                .forEach((version, transit) -> transit.arrivals().forEach(name -> {
                    rules.add(new Rule(version, TRANSIT_PRIORITY, name, 0, RouteMark.MAIN_TABLE, LONGEST_DEFAULT));
                    rules.add(new Rule(
                            version,
                            TRANSIT_PRIORITY + 1,
                            name,
                            0,
                            transit.toUplink() ? RouteMark.UPLINK_TABLE : RouteMark.TRANSIT_TABLE,
                            -1));
                    rules.add(new Rule(version, TRANSIT_PRIORITY + 2, name, 0, 0, -1));
                }));
        return rules;
    }

    void dropLeftovers() {
        keepingLeftovers = false;
        tables.forEach(Reconciler::dropLeftovers);
        setRules();
    }

    void removeAll() {
        follow(Policy.NONE);
        meshDefaults.removeAll();
        dropLeftovers();
    }
}
