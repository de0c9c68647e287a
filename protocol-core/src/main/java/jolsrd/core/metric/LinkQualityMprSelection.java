package jolsrd.core.metric;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.mpr.MprCandidate;
import jolsrd.core.rfc3626.mpr.MprSelection;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.message.Address;

/**
 * Applies the RFC's MPR selection to good links only. By itself, the RFC's heuristic favors the farthest neighbors,
 * whose links are the weakest.
 *
 * <p>A candidate covers a node only if the two-hop path through it is good enough compared with the best such path. A
 * neighbor must be covered as well, if a two-hop path to it is better than our direct link.
 */
public record LinkQualityMprSelection(
        NeighborSet neighbors,
        MprSelection heuristic,
        Comparator<Cost> order,
        BiPredicate<Cost, Cost> isCloseEnoughToBest)
        implements MprSelection {
    private static final double MOST_COST_RATIO = 1.25;

    public static LinkQualityMprSelection nearlyCheapest(NeighborSet neighbors, MprSelection heuristic) {
        return new LinkQualityMprSelection(
                neighbors,
                heuristic,
                Comparator.naturalOrder(),
                (cost, best) -> cost.hops() <= MOST_COST_RATIO * best.hops());
    }

    /**
     * Lets a candidate cover a node only if it is on the widest two-hop path. The proof of QOLSR's MPR2 rests on this
     * rule: the links between MPRs and their selectors then contain a widest path to each node.
     */
    public static LinkQualityMprSelection widest(NeighborSet neighbors, MprSelection heuristic) {
        return new LinkQualityMprSelection(neighbors, heuristic, Cost.WIDEST_FIRST, Cost::equals);
    }

    @Override
    public List<Address> select(InterfaceId on, List<MprCandidate> candidates) {
        Map<MprCandidate, Map<Address, Cost>> costsByCandidate = new LinkedHashMap<>();
        Map<Address, Cost> best = new HashMap<>();
        for (MprCandidate candidate : candidates) {
            Map<Address, Cost> costs = twoHopCostsThrough(candidate, on);
            costsByCandidate.put(candidate, costs);
            costs.forEach((target, cost) -> best.merge(target, cost, BinaryOperator.minBy(order)));
        }
        List<MprCandidate> restricted = new ArrayList<>();
        costsByCandidate.forEach((candidate, costs) -> {
            costs.entrySet()
                    .removeIf(entry -> !isCloseEnoughToBest.test(
                            entry.getValue(), best.getOrDefault(entry.getKey(), Cost.INFINITE)));
            restricted.add(
                    new MprCandidate(candidate.address(), candidate.willingness(), costs.keySet(), candidate.degree()));
        });
        return heuristic.select(on, restricted);
    }

    private Map<Address, Cost> twoHopCostsThrough(MprCandidate candidate, InterfaceId on) {
        Neighbor neighbor = requireNonNull(neighbors.find(candidate.address()));
        Cost first = neighbor.symmetricLinks().stream()
                .filter(link -> link.on().equals(on))
                .map(Link::cost)
                .min(order)
                .orElse(Cost.INFINITE);
        Map<Address, Cost> costs = new HashMap<>();
        neighbors.reachedThrough(neighbor).forEach((target, second) -> {
            // A standard node reports no costs, so we guess that its other links are as good as its link to us. Their
            // bandwidth counts as zero, so that no widest path leads through it.
            Cost cost = first.plus(second.isFinite() || neighbor.reportsCosts() ? second : first.withKilobits(0));
            if (candidate.covers().contains(target) || order.compare(cost, directCost(target)) < 0) {
                costs.put(target, cost);
            }
        });
        return costs;
    }

    private Cost directCost(Address target) {
        Neighbor neighbor = neighbors.find(target);
        return neighbor != null && neighbor.isSymmetric() ? neighbor.bestLink().cost() : Cost.ZERO;
    }
}
