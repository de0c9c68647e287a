package jolsrd.core.ext.etx;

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
 * The paths on which every relay routes by our metric: only such nodes' links have costs. A packet that has entered
 * one stays on one, so mixing with nodes that count hops makes no loop.
 *
 * <p>A link known from our own sensing is a path's first, and one known from a HELLO its second. Further along, the
 * next hop might not know it.
 */
public record CostGraph(NeighborSet neighbors, TopologySet topology) implements PathGraph {
    @Override
    public Map<Address, PathSummary> starts() {
        return starts(neighbors, neighbor -> neighbor.bestLink().cost(), cost -> cost);
    }

    /** The cheapest paths of one and two links, with the costs of the first and of the second as given. */
    public static Map<Address, PathSummary> starts(
            NeighborSet neighbors, Function<Neighbor, Cost> first, UnaryOperator<Cost> second) {
        Map<Address, PathSummary> starts = new HashMap<>();
        List<Neighbor> preferred = neighbors.inOrderOfPreference();
        Function<Neighbor, PathSummary> direct =
                neighbor -> new PathSummary(neighbor.bestLink(), 1, first.apply(neighbor));
        preferred.forEach(neighbor -> starts.put(neighbor.address(), direct.apply(neighbor)));
        for (Neighbor neighbor : preferred) {
            if (!neighbor.willingness().isNever()) {
                PathSummary via = direct.apply(neighbor);
                neighbors.forEachReachedThrough(
                        neighbor,
                        (target, cost) -> starts.merge(target, via.further(second.apply(cost)), PathSummary::better));
            }
        }
        return starts;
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
