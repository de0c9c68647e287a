package jolsrd.core.ext.olsrd;

import java.util.HashMap;
import java.util.Map;
import jolsrd.core.Cost;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.routing.PathGraph;
import jolsrd.core.rfc3626.routing.PathSummary;
import jolsrd.core.rfc3626.topology.TopologySet;
import jolsrd.message.Address;

/**
 * The graph on which olsrd routes: our own links, and beyond them the links that both ends advertise. Each direction of
 * a link has the cost that its sending end advertises.
 */
record OlsrdGraph(NeighborSet neighbors, TopologySet topology) implements PathGraph {
    @Override
    public Map<Address, PathSummary> initialPaths() {
        Map<Address, PathSummary> initialPaths = new HashMap<>();
        for (Neighbor neighbor : neighbors.symmetric()) {
            initialPaths.put(
                    neighbor.address(),
                    new PathSummary(neighbor.bestLink(), 1, neighbor.bestLink().cost()));
        }
        return initialPaths;
    }

    @Override
    public Cost weight(Address from, Address to) {
        return topology.hasLink(to, from) ? topology.cost(from, to) : Cost.INFINITE;
    }

    @Override
    public boolean weighsCosts() {
        return true;
    }

    @Override
    public boolean weightDependsOnBothEnds() {
        return true;
    }
}
