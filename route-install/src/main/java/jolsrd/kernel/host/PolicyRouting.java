package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    private static final Logger LOG = LoggerFactory.getLogger(PolicyRouting.class);
    private static final int UPLINK_RULE_PRIORITY = 6980;

    private final Netlink netlink;
    private final RouteMark mark;
    private final Reconciler meshRoutes;
    private final HostListener listener;
    private final Reconciler meshDefaultRoutes;
    private final Reconciler uplinkTable;
    private final Lanes lanes;
    private final List<Reconciler> tables;
    private Policy policy = Policy.NONE;
    private boolean keepingLeftovers = true;
    private boolean knowsNeighbors;
    private List<TransitRules> transitRules = List.of();
    private Set<Rule> appliedRules = Set.of();
    private boolean rulesOutdated;
    private boolean ruleFailureLogged;
    private volatile Set<Integer> transitDeviceIndexes = Set.of();
    private volatile UplinkRoutes uplinkRoutes = UplinkRoutes.NONE;

    PolicyRouting(Netlink netlink, RouteMark mark, Reconciler meshRoutes, HostListener listener) {
        this.meshRoutes = meshRoutes;
        this.listener = listener;
        this.netlink = netlink;
        this.mark = mark;
        this.meshDefaultRoutes = new Reconciler(netlink, mark.inTable(RouteMark.TRANSIT_TABLE));
        this.uplinkTable = new Reconciler(netlink, mark.inTable(RouteMark.UPLINK_TABLE));
        uplinkTable.dropLeftovers();
        lanes = new Lanes(netlink, mark);
        tables = Stream.concat(Stream.of(meshDefaultRoutes, uplinkTable), lanes.tables().stream())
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
        if (destination.isDefault()) {
            route.ifPresentOrElse(meshDefaultRoutes::put, () -> meshDefaultRoutes.remove(destination));
        }
    }

    /** Whether a change to the mesh's route to this destination may change which routes are the host's own. */
    boolean mayChangeOwnRoutes(Destination destination) {
        return uplinkRoutes.gatewaysOnMeshInterfaces().contains(destination.network());
    }

    /** Reports that we have had the time to hear our neighbors. Returns true if that may change the own routes. */
    boolean neighborsKnown() {
        knowsNeighbors = true;
        return !uplinkRoutes.gatewaysOnMeshInterfaces().isEmpty();
    }

    List<OwnRoute> ownRoutes() {
        return uplinkRoutes.offered();
    }

    /** Overrides the sources in the tables that lead into the mesh. The copies of the uplink's routes keep theirs. */
    void overrideSources(Map<IpVersion, InetAddress> sources) {
        meshDefaultRoutes.overrideSources(sources);
        lanes.tables().forEach(table -> table.overrideSources(sources));
    }

    Optional<String> uplink() {
        return policy.uplink();
    }

    /** Whether a change to this route may affect our tables or rules. Any thread may call this method. */
    boolean concerns(TableEntry entry) {
        return uplinkRoutes.areAffectedBy(entry)
                || transitDeviceIndexes.contains(entry.route().device())
                || RouteMark.isReserved(entry.mark().table());
    }

    /**
     * Updates our tables and rules to match the kernel's current devices and routes. Returns the IP versions for which
     * the uplink has a default route.
     */
    Set<IpVersion> reread(List<Device> devices, List<TableEntry> entries) throws KernelException {
        uplinkRoutes.routes().keySet().forEach(uplinkTable::remove);
        uplinkRoutes = UplinkRoutes.find(
                policy,
                devices,
                foreignRoutesIn(entries),
                knowsNeighbors ? Optional.of(meshRoutes.installed()) : Optional.empty());
        uplinkRoutes.routes().values().forEach(uplinkTable::put);
        for (Reconciler table : tables) {
            table.reread(entries);
        }
        flushTables();
        planTransit(devices, entries);
        setRules(wantedRules());
        return uplinkRoutes.versionsWithDefaultRoute();
    }

    /** Returns the plain routes of other programs, and each next hop of a multipath route to an offered network. */
    private List<TableEntry> foreignRoutesIn(List<TableEntry> entries) throws KernelException {
        boolean mayHaveMultipath = entries.stream()
                .anyMatch(entry -> !entry.plain()
                        && policy.offer().networks().contains(entry.route().destination()));
        List<TableEntry> hops = mayHaveMultipath ? TableEntry.readMultipathHops(netlink) : List.of();
        return Stream.concat(entries.stream(), hops.stream())
                .filter(entry -> entry.plain()
                        && entry.mark().protocol() != mark.protocol()
                        && entry.mark().table() != RouteMark.LOCAL_TABLE)
                .toList();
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
                            planned.add(new TransitRules(
                                    version,
                                    device,
                                    wanted.toUplink(),
                                    mark,
                                    entries,
                                    foreignRules,
                                    table -> wanted.toUplink() && mayLeadToUplink(table)));
                            indexes.add(device.index());
                        }));
        transitRules = planned;
        transitDeviceIndexes = indexes;
    }

    /**
     * Whether a gateway lets other nodes' traffic take the default route of a table that the operator's rules select.
     * Without a named uplink it does, because the operator may be steering that traffic into a VPN.
     */
    private boolean mayLeadToUplink(int table) {
        return policy.uplink().isEmpty() && table != RouteMark.MAIN_TABLE && !meshRoutes.usesTable(table);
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
        Set<Rule> rules = new HashSet<>(policy.tableRules());
        boolean hasUplink =
                policy.uplink().isPresent() || !policy.offer().networks().isEmpty();
        int priority = uplinkRulePriority();
        for (IpVersion version : hasUplink ? IpVersion.supported() : List.<IpVersion>of()) {
            rules.add(new Rule(version, priority, "", Policy.UPLINK_MARK, RouteMark.UPLINK_TABLE, -1));
            rules.add(new Rule(version, priority + 1, "", Policy.UPLINK_MARK, 0, -1));
        }
        if (policy.lanes().isPresent()) {
            IpVersion.supported().forEach(version -> Lanes.rules(version).forEach(rules::add));
        }
        transitRules.forEach(each -> rules.addAll(each.rules(meshRoutes.installed())));
        return rules;
    }

    /** The uplink's two rules come before the table rules, which would lead probes and tunnels into the mesh. */
    private int uplinkRulePriority() {
        return policy.tableRules().stream()
                .filter(rule -> rule.arrival().isEmpty())
                .mapToInt(rule -> Math.max(0, rule.priority() - 2))
                .reduce(UPLINK_RULE_PRIORITY, Math::min);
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
