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
    record FirstHop(ClusterMembership near, Cost cost, List<SecondHop> twigs) {}

    /** A link from one of our neighbors to a further node. */
    record SecondHop(ClusterMembership far, Cost cost, boolean overInternet) {}

    /**
     * A path to another cluster head. It has one cluster gateway if the neighbor's link ends at that head, and
     * otherwise two.
     */
    private record HeadPath(FirstHop branch, SecondHop twig) {
        /** The order of preference. It uses only facts that both heads know, so that both choose the same path. */
        static final Comparator<HeadPath> PREFERENCE = Comparator.comparing(HeadPath::isSingle)
                .thenComparingInt(way -> way.gateways()
                        .mapToInt(each -> each.weight().thousandths())
                        .sum())
                .thenComparing(way -> way.gateways()
                        .map(ClusterMembership::address)
                        .max(Address::compareTo)
                        .orElseThrow())
                .thenComparing(way -> way.gateways()
                        .map(ClusterMembership::address)
                        .min(Address::compareTo)
                        .orElseThrow());

        boolean isSingle() {
            return twig.far().isHead();
        }

        Stream<ClusterMembership> gateways() {
            return isSingle() ? Stream.of(branch.near()) : Stream.of(branch.near(), twig.far());
        }

        Cost cost() {
            return branch.cost().plus(twig.cost());
        }
    }

    private final ClusterMembership us;
    private final Set<Address> gateways = new TreeSet<>();
    private final Set<ClusterTc.Entry> entries = new LinkedHashSet<>();

    Backbone(ClusterMembership us, List<FirstHop> branches) {
        this.us = us;
        if (!us.willing()) {
            branches.stream()
                    .filter(each -> each.near().willing())
                    .forEach(
                            each -> link(ClusterTc.Kind.LINK, false, each.near().address(), us, each.cost()));
            return;
        }
        Map<Address, List<HeadPath>> ways = waysByHead(branches);
        for (FirstHop branch : branches) {
            if (branch.near().isHead()) {
                ways.remove(branch.near().address());
                adjoin(branch.near().address(), 1);
            }
        }
        ways.forEach(this::join);
        for (FirstHop branch : branches) {
            boolean member = branch.near().belongsTo(us.address());
            link(
                    member ? ClusterTc.Kind.MEMBER : ClusterTc.Kind.LINK,
                    gateways.contains(branch.near().address()),
                    us.address(),
                    branch.near(),
                    branch.cost());
            // Always advertise a member's Internet links, so that distant nodes can use them even if the backbone does
            // not.
            branch.twigs().stream()
                    .filter(twig ->
                            twig.overInternet() && member && branch.near().willing())
                    .forEach(twig -> link(new HeadPath(branch, twig), false));
        }
    }

    private Map<Address, List<HeadPath>> waysByHead(List<FirstHop> branches) {
        Map<Address, List<HeadPath>> ways = new TreeMap<>();
        for (FirstHop branch : branches) {
            for (SecondHop twig : branch.near().willing() ? branch.twigs() : List.<SecondHop>of()) {
                boolean isPair =
                        branch.near().belongsTo(us.address()) && twig.far().willing();
                twig.far()
                        .head()
                        .filter(head ->
                                !head.equals(us.address()) && (twig.far().isHead() || isPair))
                        .ifPresent(head -> ways.computeIfAbsent(head, unused -> new ArrayList<>())
                                .add(new HeadPath(branch, twig)));
            }
        }
        return ways;
    }

    private void join(Address head, List<HeadPath> ways) {
        HeadPath best = Collections.max(ways, HeadPath.PREFERENCE);
        adjoin(head, best.isSingle() ? 2 : 3);
        gateways.add(best.branch().near().address());
        if (!best.isSingle()) {
            link(best, true);
            // The pair of cluster gateways with the greatest weight may have a poor link, so also advertise the link of
            // the cheapest pair for routes to use.
            HeadPath cheapest = Collections.min(ways, Comparator.comparing(HeadPath::cost));
            if (cheapest.cost().isBelow(best.cost())) {
                link(cheapest, false);
            }
        }
    }

    private void adjoin(Address head, int hops) {
        entries.add(new ClusterTc.Entry(ClusterTc.Kind.CLUSTER, false, false, us.address(), head, hops));
    }

    private void link(HeadPath way, boolean backbone) {
        link(
                ClusterTc.Kind.LINK,
                backbone,
                way.branch().near().address(),
                way.twig().far(),
                way.twig().cost());
    }

    private void link(ClusterTc.Kind kind, boolean backbone, Address from, ClusterMembership to, Cost cost) {
        entries.add(new ClusterTc.Entry(kind, backbone, !to.willing(), from, to.address(), WireCost.encode(cost)));
    }

    boolean hasGateway(Address neighbor) {
        return gateways.contains(neighbor);
    }

    List<ClusterTc.Entry> entries() {
        return List.copyOf(entries);
    }
}
