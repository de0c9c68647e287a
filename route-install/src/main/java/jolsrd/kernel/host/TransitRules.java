package jolsrd.kernel.host;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;
import jolsrd.kernel.rule.Rule;

/**
 * The policy rules that keep other nodes' traffic off the host's own default route, for one interface and IP version.
 *
 * <p>The interface may also serve the host's own clients, which must still use that route. A client is recognized by
 * its source address, which lies in a network that is routed over the interface by something other than jolsrd.
 */
final class TransitRules {
    /**
     * The priority of our first rule. An operator's rules come before ours, except those that {@code ip rule add} has
     * numbered automatically, downward from 32765.
     */
    private static final int NODES_PRIORITY = 32600;

    private static final int CLIENTS_PRIORITY = NODES_PRIORITY + 1;
    private static final int FIRST_LOOKUP_PRIORITY = NODES_PRIORITY + 2;
    private static final int MAIN_LOOKUP_PRIORITY = NODES_PRIORITY + 47;
    private static final int INTERNET_PRIORITY = NODES_PRIORITY + 48;
    private static final int UNREACHABLE_PRIORITY = NODES_PRIORITY + 49;
    private static final int END_PRIORITY = NODES_PRIORITY + 50;
    private static final int KERNEL_MAIN_RULE_PRIORITY = 32766;

    /**
     * Each mesh node whose address lies in a client network needs a rule of its own. A network with more nodes than
     * this is assumed to be the mesh's own network, and not a client network.
     */
    private static final int MAX_NODES_IN_CLIENT_NETWORK = 64;

    private final IpVersion version;
    private final String arrival;
    private final boolean toUplink;
    private final List<Destination> attachedNetworks;
    private final List<Rule> lookupRules;

    /**
     * Plans the rules.
     *
     * @param foreignRules the rules of other programs that look up a routing table
     * @param usesDefaultOf the tables of those rules whose default routes other nodes' traffic may take
     */
    TransitRules(
            IpVersion version,
            Device arrival,
            boolean toUplink,
            RouteMark mark,
            List<TableEntry> entries,
            List<Rule> foreignRules,
            IntPredicate usesDefaultOf) {
        this.version = version;
        this.arrival = arrival.name();
        this.toUplink = toUplink;
        this.attachedNetworks = entries.stream()
                .filter(entry -> entry.plain()
                        && entry.route().device() == arrival.index()
                        && entry.mark().protocol() != mark.protocol()
                        && entry.mark().table() != RouteMark.LOCAL_TABLE)
                .map(entry -> entry.route().destination())
                .filter(network -> isOfOurVersion(network)
                        && !network.isDefault()
                        && !network.network().isLinkLocalAddress())
                .distinct()
                .toList();
        this.lookupRules = planLookupRules(mark, foreignRules, usesDefaultOf);
    }

    /**
     * Returns rules that look up each table that the packet would otherwise have reached after our rules, but that
     * ignore the table's default routes unless {@code usesDefaultOf} allows them.
     */
    private List<Rule> planLookupRules(RouteMark mark, List<Rule> foreignRules, IntPredicate usesDefaultOf) {
        List<Rule> found = new ArrayList<>();
        if (mark.table() != RouteMark.MAIN_TABLE) {
            found.add(new Rule(
                    version, FIRST_LOOKUP_PRIORITY, arrival, 0, mark.table(), Destination.MAX_DEFAULT_PREFIX_LENGTH));
        }
        foreignRules.stream()
                .filter(rule -> rule.version() == version
                        && rule.priority() > END_PRIORITY
                        && rule.priority() < KERNEL_MAIN_RULE_PRIORITY
                        && (rule.arrival().isEmpty() || rule.arrival().equals(arrival)))
                .limit(MAIN_LOOKUP_PRIORITY - FIRST_LOOKUP_PRIORITY - 1)
                .forEachOrdered(rule -> found.add(new Rule(
                                version,
                                FIRST_LOOKUP_PRIORITY + found.size(),
                                arrival,
                                rule.mark(),
                                rule.table(),
                                usesDefaultOf.test(rule.table())
                                        ? rule.ignoringUpTo()
                                        : Math.max(rule.ignoringUpTo(), Destination.MAX_DEFAULT_PREFIX_LENGTH))
                        .with(rule.selector())));
        found.add(new Rule(
                version,
                MAIN_LOOKUP_PRIORITY,
                arrival,
                0,
                RouteMark.MAIN_TABLE,
                Destination.MAX_DEFAULT_PREFIX_LENGTH));
        return found;
    }

    /** Whether a change to the mesh's route to this destination may change the rules. */
    boolean areAffectedBy(Destination destination) {
        return attachedNetworks.stream().anyMatch(network -> destination.isDefault() || network.contains(destination));
    }

    Set<Rule> rules(Collection<KernelRoute> meshRoutes) {
        Set<Rule> rules = new HashSet<>(lookupRules);
        rules.add(new Rule(
                version,
                INTERNET_PRIORITY,
                arrival,
                0,
                toUplink ? RouteMark.UPLINK_TABLE : RouteMark.TRANSIT_TABLE,
                -1));
        rules.add(new Rule(version, UNREACHABLE_PRIORITY, arrival, 0, 0, -1));
        for (Destination network : attachedNetworks) {
            List<KernelRoute> nodes = meshRoutes.stream()
                    .filter(route -> network.contains(route.destination()))
                    .limit(MAX_NODES_IN_CLIENT_NETWORK + 1)
                    .toList();
            if (nodes.size() <= MAX_NODES_IN_CLIENT_NETWORK) {
                rules.add(Rule.jump(version, CLIENTS_PRIORITY, arrival, network, END_PRIORITY));
                rules.add(Rule.nop(version, END_PRIORITY));
                // A neighbor may also be a client. It keeps using the host's default route while the mesh offers none.
                boolean includeNeighbors = toUplink || hasDefaultRoute(meshRoutes);
                nodes.stream()
                        .filter(route -> includeNeighbors || route.gateway() != null)
                        .forEach(route -> rules.add(Rule.jump(
                                version,
                                NODES_PRIORITY,
                                arrival,
                                route.destination(),
                                lookupRules.get(0).priority())));
            }
        }
        return rules;
    }

    /** Returns the networks that the given rules treat as those of the host's own clients. */
    static List<Destination> clientNetworksIn(Set<Rule> rules) {
        return rules.stream()
                .filter(rule -> rule.priority() == CLIENTS_PRIORITY)
                .flatMap(rule -> rule.selector().from().stream())
                .distinct()
                .sorted(Comparator.comparing(Destination::toString))
                .toList();
    }

    private boolean hasDefaultRoute(Collection<KernelRoute> meshRoutes) {
        return meshRoutes.stream()
                .map(KernelRoute::destination)
                .anyMatch(destination -> destination.isDefault() && isOfOurVersion(destination));
    }

    private boolean isOfOurVersion(Destination destination) {
        return IpVersion.of(destination.network()) == version;
    }
}
