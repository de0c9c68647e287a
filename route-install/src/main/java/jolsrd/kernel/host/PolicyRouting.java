package jolsrd.kernel.host;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.kernel.Errno;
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

/** Implements a {@link Policy} with routing tables of our own, and policy rules that send packets to them. */
final class PolicyRouting {
    /** The longest prefix that counts as a default route, which may come in parts such as 0.0.0.0/1 or 2000::/3. */
    static final int MAX_DEFAULT_PREFIX_LENGTH = 3;

    private static final Logger LOG = LoggerFactory.getLogger(PolicyRouting.class);
    private static final int UPLINK_RULE_PRIORITY = 6980;

    private final Netlink netlink;
    private final RouteMark mark;
    private final Reconciler meshRoutes;
    private final HostListener listener;
    private final Reconciler meshDefaultRoutes;
    private final Reconciler uplinkRoutes;
    private final Lanes lanes;
    private final List<Reconciler> tables;
    private Map<Destination, KernelRoute> copiedUplinkRoutes = Map.of();
    private Policy policy = Policy.NONE;
    private boolean keepingLeftovers = true;
    private List<TransitRules> transitRules = List.of();
    private Set<Rule> appliedRules = Set.of();
    private boolean rulesOutdated;
    private boolean ruleFailureLogged;
    private volatile Set<Integer> transitDeviceIndexes = Set.of();
    private volatile int uplinkIndex;

    PolicyRouting(Netlink netlink, RouteMark mark, Reconciler meshRoutes, HostListener listener) {
        this.meshRoutes = meshRoutes;
        this.listener = listener;
        this.netlink = netlink;
        this.mark = mark;
        this.meshDefaultRoutes = new Reconciler(netlink, mark.inTable(RouteMark.TRANSIT_TABLE));
        this.uplinkRoutes = new Reconciler(netlink, mark.inTable(RouteMark.UPLINK_TABLE));
        uplinkRoutes.dropLeftovers();
        lanes = new Lanes(netlink, mark);
        tables = Stream.concat(Stream.of(meshDefaultRoutes, uplinkRoutes), lanes.tables().stream())
                .toList();
    }

    /** Sets the policy. Returns true if it differs from the previous one. */
    boolean setPolicy(Policy next) {
        boolean differs = !next.equals(policy);
        policy = next;
        lanes.setRoutes(next.lanes().orElse(Map.of()));
        return differs;
    }

    void meshRouteChanged(Destination destination, Optional<KernelRoute> route) {
        rulesOutdated = rulesOutdated || transitRules.stream().anyMatch(rules -> rules.areAffectedBy(destination));
        if (isDefault(destination)) {
            route.ifPresentOrElse(meshDefaultRoutes::put, () -> meshDefaultRoutes.remove(destination));
        }
    }

    static boolean isDefault(Destination destination) {
        return destination.length() <= MAX_DEFAULT_PREFIX_LENGTH;
    }

    Optional<String> uplink() {
        return policy.uplink();
    }

    /** Whether a change to this route may affect our tables or rules. Any thread may call this method. */
    boolean concerns(TableEntry entry) {
        return entry.route().device() == uplinkIndex
                || transitDeviceIndexes.contains(entry.route().device())
                || RouteMark.isReserved(entry.mark().table());
    }

    /**
     * Updates our tables and rules to match the kernel's current devices and routes. Returns the IP versions for which
     * the uplink has a default route.
     */
    Set<IpVersion> reread(List<Device> devices, List<TableEntry> entries) throws KernelException {
        uplinkIndex = devices.stream()
                .filter(device -> policy.uplink().filter(device.name()::equals).isPresent())
                .mapToInt(Device::index)
                .findFirst()
                .orElse(-1);
        copiedUplinkRoutes.keySet().forEach(uplinkRoutes::remove);
        // Copy the uplink's routes, whichever table and metric the program that manages the uplink has given them.
        copiedUplinkRoutes = entries.stream()
                .filter(entry -> entry.plain()
                        && entry.route().device() == uplinkIndex
                        && entry.mark().protocol() != mark.protocol()
                        && entry.mark().table() != RouteMark.LOCAL_TABLE)
                .sorted(Comparator.comparingLong(
                        entry -> Integer.toUnsignedLong(entry.mark().metric())))
                .collect(Collectors.toMap(
                        entry -> entry.route().destination(), TableEntry::route, (first, later) -> first));
        copiedUplinkRoutes.values().forEach(uplinkRoutes::put);
        for (Reconciler table : tables) {
            table.reread(entries);
        }
        flushTables();
        planTransit(devices, entries);
        setRules(wantedRules());
        return copiedUplinkRoutes.keySet().stream()
                .filter(PolicyRouting::isDefault)
                .map(to -> IpVersion.of(to.network()))
                .collect(Collectors.toSet());
    }

    /**
     * Plans the rules for other nodes' traffic. Only the interfaces that exist get rules, because the kernel goes
     * through all rules for each packet.
     */
    private void planTransit(List<Device> devices, List<TableEntry> entries) throws KernelException {
        List<Rule> foreignRules = readForeignRules();
        List<TransitRules> planned = new ArrayList<>();
        Set<Integer> indexes = new HashSet<>();
        policy.transit()
                .forEach((version, wanted) -> devices.stream()
                        .filter(device -> wanted.arrivals().contains(device.name()))
                        .forEach(device -> {
                            planned.add(
                                    new TransitRules(version, device, wanted.toUplink(), mark, entries, foreignRules));
                            indexes.add(device.index());
                        }));
        transitRules = planned;
        transitDeviceIndexes = indexes;
    }

    private List<Rule> readForeignRules() throws KernelException {
        try {
            return Rule.readForeignLookupRules(mark.protocol(), netlink);
        } catch (KernelException e) {
            if (e.code() == Errno.EAGAIN) {
                throw e;
            }
            return List.of(); // A kernel may be built without policy routing, which setRules reports.
        }
    }

    /** Sends pending changes to the kernel. Flush the mesh's routes first, because the rules depend on them. */
    void flush() throws KernelException {
        flushTables();
        if (rulesOutdated) {
            Set<Rule> wanted = wantedRules();
            if (!wanted.equals(appliedRules)) {
                setRules(wanted);
            }
            rulesOutdated = false;
        }
    }

    private void flushTables() throws KernelException {
        for (Reconciler table : tables) {
            table.flush();
        }
    }

    private void setRules(Set<Rule> wanted) {
        try {
            if (!keepingLeftovers || !policy.equals(Policy.NONE)) {
                Rule.reconcile(wanted, mark.protocol(), netlink);
                appliedRules = wanted;
                listener.clientNetworksChanged(TransitRules.clientNetworksIn(wanted));
            }
        } catch (KernelException e) {
            if (!ruleFailureLogged) {
                LOG.warn("{}; other nodes' traffic may leave by this host's own uplink", e.getMessage());
            }
            ruleFailureLogged = true;
        }
    }

    private Set<Rule> wantedRules() {
        Set<Rule> rules = new HashSet<>();
        for (IpVersion version : policy.uplink().isEmpty() ? List.<IpVersion>of() : IpVersion.supported()) {
            rules.add(new Rule(version, UPLINK_RULE_PRIORITY, "", Policy.UPLINK_MARK, RouteMark.UPLINK_TABLE, -1));
            rules.add(new Rule(version, UPLINK_RULE_PRIORITY + 1, "", Policy.UPLINK_MARK, 0, -1));
        }
        if (policy.lanes().isPresent()) {
            IpVersion.supported().forEach(version -> Lanes.rules(version).forEach(rules::add));
        }
        transitRules.forEach(each -> rules.addAll(each.rules(meshRoutes.installed())));
        return rules;
    }

    void dropLeftovers() {
        keepingLeftovers = false;
        tables.forEach(Reconciler::dropLeftovers);
        setRules(wantedRules());
        rulesOutdated = true;
    }

    void removeAll() {
        setPolicy(Policy.NONE);
        transitRules = List.of();
        meshDefaultRoutes.removeAll();
        dropLeftovers();
    }
}
