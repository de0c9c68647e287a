package jolsrd.core.etx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jolsrd.core.Cost;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.routing.Reach;
import jolsrd.core.seam.PathGraph;
import jolsrd.core.topology.TopologySet;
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
    public Map<Address, Reach> starts() {
        Map<Address, Reach> starts = new HashMap<>();
        List<Neighbor> preferred = neighbors.inOrderOfPreference();
        preferred.forEach(neighbor -> starts.put(neighbor.address(), direct(neighbor)));
        for (Neighbor neighbor : preferred) {
            if (!neighbor.willingness().isNever()) {
                Reach direct = direct(neighbor);
                neighbors
                        .reachedThrough(neighbor)
                        .forEach((target, cost) -> starts.merge(target, direct.further(cost), Reach::better));
            }
        }
        return starts;
    }

    private static Reach direct(Neighbor neighbor) {
        return new Reach(neighbor.bestLink(), 1, neighbor.bestLink().cost());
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
