package jolsrd.daemon.show;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.RouterState.UplinkEntry;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Protocol;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** The links over which one router could route, with the loss of each as far as the router's tables reveal it. */
final class KnownMesh {
    /** A copy of a router's tables. It is made on the protocol thread, and may be used on any other. */
    record Snapshot(
            Configuration settings,
            Address self,
            List<LinkEntry> links,
            Set<LinkId> reported,
            List<NeighborEntry> neighbors,
            List<TopologyEntry> topology,
            List<UplinkEntry> uplinks) {
        Snapshot(Configuration settings, RouterState router) {
            this(
                    settings,
                    router.mainAddress(),
                    router.links(),
                    router.linksWithReportedOutbound(),
                    router.neighbors(),
                    router.topology(),
                    router.uplinks());
        }
    }

    private final Address self;
    private final Metric metric;
    private final boolean isOlsrdDialect;
    private final boolean hasTopology;
    private final Map<Address, List<PathLink>> outgoing = new HashMap<>();
    private final Map<Address, List<Address>> internetLinks = new HashMap<>();

    /** The nodes that are known to tell their neighbors how well they hear them. A standard node does not. */
    private final Set<Address> reportingNodes = new HashSet<>();

    KnownMesh(Snapshot tables) {
        self = tables.self();
        metric = tables.settings().get(Settings.METRIC);
        isOlsrdDialect = tables.settings().get(Settings.DIALECT) == DialectName.OLSRD_LQ;
        Protocol protocol = tables.settings().get(Settings.PROTOCOL);
        hasTopology = protocol == Protocol.OLSR || protocol == Protocol.BIC;
        tables.uplinks().forEach(each -> internetLinks.put(each.address(), each.links()));
        List<TopologyEntry> topology = protocol == Protocol.BIC ? bothWays(tables.topology()) : tables.topology();
        topology.stream().filter(link -> link.cost().isFinite()).forEach(link -> reportingNodes.add(link.from()));
        tables.links().stream()
                .filter(link -> link.status() == LinkEntry.Status.SYMMETRIC)
                .forEach(link -> addOwn(link, tables.reported()));
        topology.forEach(this::addAdvertised);
        tables.neighbors().stream().filter(NeighborEntry::symmetric).forEach(this::addLinksOf);
    }

    /** A cluster head lists each link once, for both directions. */
    private static List<TopologyEntry> bothWays(List<TopologyEntry> links) {
        return links.stream()
                .flatMap(link -> Stream.of(
                        link, new TopologyEntry(link.to(), link.from(), link.cost(), link.ansn(), link.validFor())))
                .toList();
    }

    private void addOwn(LinkEntry link, Set<LinkId> reported) {
        LinkId id = new LinkId(link.on(), link.address());
        // In olsrd's dialect the neighbor expresses a price as a lower quality in its report.
        boolean isMeasured =
                reported.contains(id) && !(isOlsrdDialect && mayHavePrice(self, link.neighbor(), link.cost()));
        double loss = isMeasured ? 1 - link.inbound() * link.outbound() : Double.NaN;
        add(new PathLink(self, link.neighbor(), Optional.of(id), link.cost(), loss));
    }

    private void addAdvertised(TopologyEntry link) {
        if (!link.from().equals(self)) {
            double loss = isOlsrdDialect && !mayHavePrice(link.from(), link.to(), link.cost())
                    ? 1 - link.inbound() * link.outbound()
                    : lossFromCost(link.from(), link.to(), link.cost());
            add(new PathLink(link.from(), link.to(), Optional.empty(), link.cost(), loss));
        }
    }

    /** Adds the links that only a neighbor's HELLO lists. olsrd does not route over those. */
    private void addLinksOf(NeighborEntry neighbor) {
        if (neighbor.willingness().isNever()) {
            outgoing.remove(neighbor.address());
        } else if (!isOlsrdDialect) {
            Set<Address> advertised =
                    from(neighbor.address()).stream().map(PathLink::to).collect(Collectors.toSet());
            neighbor.twoHop().stream()
                    .filter(far -> !advertised.contains(far))
                    .forEach(far ->
                            add(new PathLink(neighbor.address(), far, Optional.empty(), Cost.INFINITE, Double.NaN)));
        }
    }

    private void add(PathLink link) {
        outgoing.computeIfAbsent(link.from(), unused -> new ArrayList<>()).add(link);
    }

    /** Derives a loss from an ETX, which is 1 / (LQ × NLQ). On a link to a standard node the NLQ is only assumed. */
    private double lossFromCost(Address from, Address to, Cost cost) {
        boolean isEtx = hasTopology && metric == Metric.ETX && cost.isFinite() && !mayHavePrice(from, to, cost);
        return isEtx && reportingNodes.contains(to) ? 1 - 1 / Math.max(1, cost.hops()) : Double.NaN;
    }

    /** Operators raise the cost of an Internet link that costs them money, and that cannot be told from loss. */
    private boolean mayHavePrice(Address from, Address to, Cost cost) {
        return Cost.ONE_HOP.isBelow(cost)
                && (internetLinks.getOrDefault(from, List.of()).contains(to)
                        || internetLinks.getOrDefault(to, List.of()).contains(from));
    }

    private List<PathLink> from(Address node) {
        return outgoing.getOrDefault(node, List.of());
    }

    /** Returns a link for each hop of a route. Where the nodes between two hops are unknown, so is the loss. */
    List<PathLink> linksOf(Route route, List<Hop> hops) {
        Optional<LinkId> first = Optional.of(new LinkId(route.via(), route.nextHop()));
        List<PathLink> path = new ArrayList<>();
        Hop previous = new Hop(self, Cost.ZERO);
        for (Hop hop : hops) {
            Address start = previous.node();
            Cost cost = route.cost().isFinite()
                    ? new Cost(hop.total().units() - previous.total().units())
                    : Cost.INFINITE;
            Optional<LinkId> own = path.isEmpty() ? first : Optional.empty();
            double unlistedLoss = own.isPresent() ? Double.NaN : lossFromCost(start, hop.node(), cost);
            path.add(from(start).stream()
                    .filter(link -> link.to().equals(hop.node()) && link.own().equals(own))
                    .filter(link -> own.isPresent() || link.cost().isFinite())
                    .min(Comparator.comparing(PathLink::cost))
                    .orElse(new PathLink(start, hop.node(), own, cost, unlistedLoss)));
            previous = hop;
        }
        return path;
    }

    /** ERBOR and geo know too few of the mesh's links to tell whether there is another path. */
    boolean canFindAlternatives() {
        return hasTopology;
    }

    /**
     * Returns the path that routing would choose to any of the targets if one link were gone, or an empty list. As in
     * routing, that is the best by the metric, or else the one with the fewest hops.
     */
    List<PathLink> bestPathWithout(PathLink avoided, Set<Address> targets) {
        Predicate<PathLink> remains = link -> !link.isSameAs(avoided) && (!isOlsrdDialect || isKnownAtBothEnds(link));
        Predicate<PathLink> hasCost = remains.and(link -> link.cost().isFinite());
        List<PathLink> best = search(targets, hasCost, PathLink::cost, metric.order());
        if (metric == Metric.WIDEST && !best.isEmpty()) {
            // The first search finds the greatest bandwidth, but not always the least delay at that bandwidth.
            int kilobits = PathLink.costOf(best).kilobits();
            Predicate<PathLink> isWideEnough = hasCost.and(link -> link.cost().kilobits() >= kilobits);
            return search(targets, isWideEnough, PathLink::cost, Comparator.naturalOrder());
        }
        return best.isEmpty() && !isOlsrdDialect
                ? search(targets, remains, link -> Cost.ONE_HOP, Comparator.naturalOrder())
                : best;
    }

    private boolean isKnownAtBothEnds(PathLink link) {
        return link.own().isPresent()
                || from(link.to()).stream().anyMatch(back -> back.to().equals(link.from()));
    }

    /** Dijkstra's algorithm, which stops at the first target that it reaches. */
    private List<PathLink> search(
            Set<Address> targets, Predicate<PathLink> usable, Function<PathLink, Cost> weight, Comparator<Cost> order) {
        record Reached(Address node, Cost total, @Nullable PathLink last) {}
        Map<Address, Reached> settled = new HashMap<>();
        Queue<Reached> queue =
                new PriorityQueue<>(Comparator.comparing(Reached::total, order).thenComparing(Reached::node));
        for (Reached next = new Reached(self, Cost.ZERO, null); next != null; next = queue.poll()) {
            if (settled.putIfAbsent(next.node(), next) != null) {
                continue;
            }
            if (targets.contains(next.node())) {
                Deque<PathLink> path = new ArrayDeque<>();
                for (Reached at = next;
                        at != null && at.last() != null;
                        at = settled.get(at.last().from())) {
                    path.push(at.last());
                }
                return List.copyOf(path);
            }
            for (PathLink link : from(next.node())) {
                if (!settled.containsKey(link.to()) && usable.test(link)) {
                    queue.add(new Reached(link.to(), next.total().plus(weight.apply(link)), link));
                }
            }
        }
        return List.of();
    }
}
