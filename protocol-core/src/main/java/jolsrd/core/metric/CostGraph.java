package jolsrd.core.metric;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.routing.PathGraph;
import jolsrd.core.rfc3626.routing.PathSummary;
import jolsrd.core.rfc3626.topology.TopologySet;
import jolsrd.message.Address;

/**
 * The graph of the paths on which every forwarding node routes by our metric. Only the links of such nodes have costs.
 * A packet that has entered such a path stays on one, so a mesh that also has nodes that count hops forms no loop.
 *
 * <p>A link known only from our own link sensing is used only as a path's first link, and one known only from a
 * neighbor's HELLO only as its second. Further along a path, the next hop might not know the link.
 */
public record CostGraph(NeighborSet neighbors, TopologySet topology) implements PathGraph {
    @Override
    public Map<Address, PathSummary> initialPaths() {
        return initialPaths(neighbors, neighbor -> neighbor.bestLink().cost(), cost -> cost);
    }

    /**
     * Returns the cheapest paths of one or two links. {@code firstLinkCost} gives the cost of the link to a neighbor,
     * and {@code secondLinkCost} converts the cost that the neighbor reports for the link beyond it.
     */
    public static Map<Address, PathSummary> initialPaths(
            NeighborSet neighbors, Function<Neighbor, Cost> firstLinkCost, UnaryOperator<Cost> secondLinkCost) {
        Map<Address, PathSummary> initialPaths = new HashMap<>();
        List<Neighbor> preferred = neighbors.inOrderOfPreference();
        Function<Neighbor, PathSummary> direct =
                neighbor -> new PathSummary(neighbor.bestLink(), 1, firstLinkCost.apply(neighbor));
        preferred.forEach(neighbor -> initialPaths.put(neighbor.address(), direct.apply(neighbor)));
        for (Neighbor neighbor : preferred) {
            if (!neighbor.willingness().isNever()) {
                PathSummary via = direct.apply(neighbor);
                neighbors.forEachReachedThrough(
                        neighbor,
                        (target, cost) -> initialPaths.merge(
                                target, via.extendedBy(secondLinkCost.apply(cost)), PathSummary::better));
            }
        }
        return initialPaths;
    }

    @Override
    public Cost weight(Address from, Address to) {
        return topology.cost(from, to);
    }

    @Override
    public boolean weighsCosts() {
        return true;
    }
}
