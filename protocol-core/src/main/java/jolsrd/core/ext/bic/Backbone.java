package jolsrd.core.ext.bic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.metric.WireCost;
import jolsrd.message.Address;
import jolsrd.message.ClusterTc;

/**
 * A cluster head's part of the virtual backbone (§5.3.6 of Marcou's thesis). It chooses the cluster gateways to nearby
 * heads, and lists the entries of the head's cluster TC.
 */
final class Backbone {
    /** A neighbor of ours, the cost of our link to it, and its own links to further nodes. */
    record FirstHop(ClusterMembership neighbor, Cost cost, List<SecondHop> secondHops) {}

    /** A link from one of our neighbors to a further node. */
    record SecondHop(ClusterMembership twoHopNeighbor, Cost cost, boolean overInternet) {}

    /**
     * A path to another cluster head. It has one cluster gateway if the neighbor's link ends at that head, and
     * otherwise two.
     */
    private record HeadPath(FirstHop firstHop, SecondHop secondHop) {
        /** The order of preference. It uses only facts that both heads know, so that both choose the same path. */
        static final Comparator<HeadPath> PREFERENCE = Comparator.comparing(HeadPath::hasOneGateway)
                .thenComparingInt(path -> path.gateways()
                        .mapToInt(each -> each.weight().thousandths())
                        .sum())
                .thenComparing(path -> path.gateways()
                        .map(ClusterMembership::address)
                        .max(Address::compareTo)
                        .orElseThrow())
                .thenComparing(path -> path.gateways()
                        .map(ClusterMembership::address)
                        .min(Address::compareTo)
                        .orElseThrow());

        boolean hasOneGateway() {
            return secondHop.twoHopNeighbor().isHead();
        }

        Stream<ClusterMembership> gateways() {
            return hasOneGateway()
                    ? Stream.of(firstHop.neighbor())
                    : Stream.of(firstHop.neighbor(), secondHop.twoHopNeighbor());
        }

        Cost cost() {
            return firstHop.cost().plus(secondHop.cost());
        }
    }

    private final ClusterMembership us;
    private final Set<Address> gateways = new TreeSet<>();
    private final Set<ClusterTc.Entry> entries = new LinkedHashSet<>();

    Backbone(ClusterMembership us, List<FirstHop> firstHops) {
        this.us = us;
        if (!us.willing()) {
            firstHops.stream()
                    .filter(each -> each.neighbor().willing())
                    .forEach(each ->
                            addLink(ClusterTc.Kind.LINK, false, each.neighbor().address(), us, each.cost()));
            return;
        }
        Map<Address, List<HeadPath>> paths = pathsByHead(firstHops);
        for (FirstHop firstHop : firstHops) {
            if (firstHop.neighbor().isHead()) {
                paths.remove(firstHop.neighbor().address());
                addNeighborCluster(firstHop.neighbor().address(), 1);
            }
        }
        paths.forEach(this::connectToHead);
        for (FirstHop firstHop : firstHops) {
            boolean member = firstHop.neighbor().belongsTo(us.address());
            addLink(
                    member ? ClusterTc.Kind.MEMBER : ClusterTc.Kind.LINK,
                    gateways.contains(firstHop.neighbor().address()),
                    us.address(),
                    firstHop.neighbor(),
                    firstHop.cost());
            // Always advertise a member's Internet links, so that distant nodes can use them even if the backbone does
            // not.
            firstHop.secondHops().stream()
                    .filter(secondHop -> secondHop.overInternet()
                            && member
                            && firstHop.neighbor().willing())
                    .forEach(secondHop -> addLink(new HeadPath(firstHop, secondHop), false));
        }
    }

    private Map<Address, List<HeadPath>> pathsByHead(List<FirstHop> firstHops) {
        Map<Address, List<HeadPath>> paths = new TreeMap<>();
        for (FirstHop firstHop : firstHops) {
            for (SecondHop secondHop : firstHop.neighbor().willing() ? firstHop.secondHops() : List.<SecondHop>of()) {
                boolean canBeGatewayPair = firstHop.neighbor().belongsTo(us.address())
                        && secondHop.twoHopNeighbor().willing();
                secondHop
                        .twoHopNeighbor()
                        .head()
                        .filter(head -> !head.equals(us.address())
                                && (secondHop.twoHopNeighbor().isHead() || canBeGatewayPair))
                        .ifPresent(head -> paths.computeIfAbsent(head, unused -> new ArrayList<>())
                                .add(new HeadPath(firstHop, secondHop)));
            }
        }
        return paths;
    }

    private void connectToHead(Address head, List<HeadPath> paths) {
        HeadPath best = Collections.max(paths, HeadPath.PREFERENCE);
        addNeighborCluster(head, best.hasOneGateway() ? 2 : 3);
        gateways.add(best.firstHop().neighbor().address());
        if (!best.hasOneGateway()) {
            addLink(best, true);
            // The pair of cluster gateways with the greatest weight may have a poor link, so also advertise the link of
            // the cheapest pair for routes to use.
            HeadPath cheapest = Collections.min(paths, Comparator.comparing(HeadPath::cost));
            if (cheapest.cost().isBelow(best.cost())) {
                addLink(cheapest, false);
            }
        }
    }

    private void addNeighborCluster(Address head, int hops) {
        entries.add(new ClusterTc.Entry(ClusterTc.Kind.CLUSTER, false, false, us.address(), head, hops));
    }

    private void addLink(HeadPath path, boolean backbone) {
        addLink(
                ClusterTc.Kind.LINK,
                backbone,
                path.firstHop().neighbor().address(),
                path.secondHop().twoHopNeighbor(),
                path.secondHop().cost());
    }

    private void addLink(ClusterTc.Kind kind, boolean backbone, Address from, ClusterMembership to, Cost cost) {
        entries.add(new ClusterTc.Entry(kind, backbone, !to.willing(), from, to.address(), WireCost.encode(cost)));
    }

    boolean hasGateway(Address neighbor) {
        return gateways.contains(neighbor);
    }

    List<ClusterTc.Entry> entries() {
        return List.copyOf(entries);
    }
}
