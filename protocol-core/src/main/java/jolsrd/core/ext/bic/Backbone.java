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
import jolsrd.core.ext.etx.WireCost;
import jolsrd.message.Address;
import jolsrd.message.ClusterTc;

/** A head's part of the virtual backbone (§5.3.6), and the cluster TC that tells of it. */
final class Backbone {
    /** A neighbor of ours and what lies beyond it. */
    record Branch(ClusterMembership near, Cost cost, List<Twig> twigs) {}

    /** A link of a neighbor's. */
    record Twig(ClusterMembership far, Cost cost, boolean overInternet) {}

    /** A way to another head, through one gateway if the twig leads to that head, and else through two. */
    private record Way(Branch branch, Twig twig) {
        /** Made of what both heads know alike, so that both choose the same. */
        static final Comparator<Way> PREFERENCE = Comparator.comparing(Way::isSingle)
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

    Backbone(ClusterMembership us, List<Branch> branches) {
        this.us = us;
        if (!us.willing()) {
            branches.stream()
                    .filter(each -> each.near().willing())
                    .forEach(
                            each -> link(ClusterTc.Kind.LINK, false, each.near().address(), us, each.cost()));
            return;
        }
        Map<Address, List<Way>> ways = waysByHead(branches);
        for (Branch branch : branches) {
            if (branch.near().isHead()) {
                ways.remove(branch.near().address());
                adjoin(branch.near().address(), 1);
            }
        }
        ways.forEach(this::join);
        for (Branch branch : branches) {
            boolean member = branch.near().belongsTo(us.address());
            link(
                    member ? ClusterTc.Kind.MEMBER : ClusterTc.Kind.LINK,
                    gateways.contains(branch.near().address()),
                    us.address(),
                    branch.near(),
                    branch.cost());
            // An Internet link is there to be used from afar, whether or not the backbone needs it.
            branch.twigs().stream()
                    .filter(twig ->
                            twig.overInternet() && member && branch.near().willing())
                    .forEach(twig -> link(new Way(branch, twig), false));
        }
    }

    private Map<Address, List<Way>> waysByHead(List<Branch> branches) {
        Map<Address, List<Way>> ways = new TreeMap<>();
        for (Branch branch : branches) {
            for (Twig twig : branch.near().willing() ? branch.twigs() : List.<Twig>of()) {
                boolean isPair =
                        branch.near().belongsTo(us.address()) && twig.far().willing();
                twig.far()
                        .head()
                        .filter(head ->
                                !head.equals(us.address()) && (twig.far().isHead() || isPair))
                        .ifPresent(head -> ways.computeIfAbsent(head, unused -> new ArrayList<>())
                                .add(new Way(branch, twig)));
            }
        }
        return ways;
    }

    private void join(Address head, List<Way> ways) {
        Way best = Collections.max(ways, Way.PREFERENCE);
        adjoin(head, best.isSingle() ? 2 : 3);
        gateways.add(best.branch().near().address());
        if (!best.isSingle()) {
            link(best, true);
            // The heaviest pair may have a poor link, so data is offered the best one as well.
            Way cheapest = Collections.min(ways, Comparator.comparing(Way::cost));
            if (cheapest.cost().isBelow(best.cost())) {
                link(cheapest, false);
            }
        }
    }

    private void adjoin(Address head, int hops) {
        entries.add(new ClusterTc.Entry(ClusterTc.Kind.CLUSTER, false, false, us.address(), head, hops));
    }

    private void link(Way way, boolean backbone) {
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
