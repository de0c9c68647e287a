package jolsrd.core.rfc3626.routing;

import java.util.HashMap;
import java.util.Map;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.topology.TopologySet;
import jolsrd.message.Address;

/** The graph that RFC 3626 §10 defines, in which every link weighs the same. */
public record HopGraph(NeighborSet neighbors, TopologySet topology) implements PathGraph {
    @Override
    public Map<Address, PathSummary> initialPaths() {
        Map<Address, PathSummary> initialPaths = new HashMap<>();
        for (Neighbor neighbor : neighbors.inOrderOfPreference()) {
            PathSummary direct = new PathSummary(neighbor.bestLink(), 1, Cost.ONE_HOP);
            initialPaths.put(neighbor.address(), direct); // step 2
            if (!neighbor.willingness().isNever()) { // step 3
                PathSummary beyond = direct.extendedBy(Cost.ONE_HOP);
                neighbors.forEachReachedThrough(neighbor, (target, cost) -> initialPaths.putIfAbsent(target, beyond));
            }
        }
        return initialPaths;
    }

    /**
     * Uses links from TCs only from the third hop on. A neighbor's links are taken from its HELLOs, which are more
     * recent than its TCs.
     */
    @Override
    public Cost weight(Address from, Address to) {
        return topology.hasLink(from, to) && !neighbors.isSymmetric(from) ? Cost.ONE_HOP : Cost.INFINITE;
    }

    @Override
    public boolean weighsCosts() {
        return false;
    }
}
