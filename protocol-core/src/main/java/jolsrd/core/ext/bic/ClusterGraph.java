package jolsrd.core.ext.bic;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import jolsrd.core.Cost;
import jolsrd.core.local.LocalNode;
import jolsrd.core.metric.CostGraph;
import jolsrd.core.metric.WireCost;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.routing.PathGraph;
import jolsrd.core.rfc3626.routing.PathSummary;
import jolsrd.core.rfc3626.topology.KnownLinks;
import jolsrd.message.Address;
import jolsrd.message.ClusterTc;

/**
 * The graph that BIC-OLSR routes on: the links in the cluster TCs of the heads that are alive. Every node has the same
 * graph, so shortest paths over it cannot loop. What we know of our two-hop neighborhood is used only for a path's
 * first two links.
 */
final class ClusterGraph implements PathGraph, KnownLinks {
    /**
     * A link counts as failing if its latest cost exceeds the one in the cluster TC by more than this factor. The two
     * ends of a healthy link never disagree by so much.
     */
    private static final double FAILING_COST_FACTOR = 2;

    private record Arc(Address from, Address to) {}

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final ClusterTcSet clusterTcs;
    private Map<Arc, Cost> arcs = Map.of();
    private long changesSeen;
    private boolean neighborhoodChanged;

    ClusterGraph(LocalNode node, NeighborSet neighbors, ClusterTcSet clusterTcs) {
        this.node = node;
        this.neighbors = neighbors;
        this.clusterTcs = clusterTcs;
        node.observeNeighborhood(() -> neighborhoodChanged = true);
    }

    @Override
    public void update(BiConsumer<Address, Address> changed) {
        if (!neighborhoodChanged && changesSeen == clusterTcs.changeCount()) {
            return;
        }
        neighborhoodChanged = false;
        changesSeen = clusterTcs.changeCount();
        Map<Arc, Cost> before = arcs;
        arcs = new LinkedHashMap<>();
        clusterTcs.reachableHeads().forEach(head -> clusterTcs.entriesOf(head).forEach(this::add));
        if (weighsCosts()) {
            applyNearbyFailures();
        }
        for (Map<Arc, Cost> either : List.of(before, arcs)) {
            either.keySet().stream()
                    .filter(arc -> !Objects.equals(before.get(arc), arcs.get(arc)))
                    .forEach(arc -> changed.accept(arc.from(), arc.to()));
        }
    }

    /**
     * Applies the latest costs of failing links within two hops. We learn of those long before a head's TC can tell the
     * mesh, and so do the nodes at the links' ends.
     */
    private void applyNearbyFailures() {
        for (Neighbor neighbor : neighbors.symmetric()) {
            applyIfFailing(
                    node.mainAddress(), neighbor.address(), neighbor.bestLink().cost());
            neighbors.forEachReachedThrough(neighbor, (far, cost) -> applyIfFailing(neighbor.address(), far, cost));
        }
    }

    private void applyIfFailing(Address from, Address to, Cost latest) {
        arcs.computeIfPresent(
                new Arc(from, to),
                (arc, listed) ->
                        latest.isFinite() && latest.hops() > FAILING_COST_FACTOR * listed.hops() ? latest : listed);
    }

    private void add(ClusterTc.Entry entry) {
        if (entry.kind() != ClusterTc.Kind.CLUSTER) {
            Cost cost = weighsCosts()
                    ? Collections.max(List.of(Cost.ONE_HOP, WireCost.decode(entry.value())))
                    : Cost.ONE_HOP;
            arcs.merge(new Arc(entry.from(), entry.to()), cost, Cost::orLess);
            if (!entry.oneWay()) {
                arcs.merge(new Arc(entry.to(), entry.from()), cost, Cost::orLess);
            }
        }
    }

    /** If a cluster TC gives one of our links a lower cost than we do, we use that cost, because other nodes do. */
    @Override
    public Map<Address, PathSummary> initialPaths() {
        return CostGraph.initialPaths(
                neighbors,
                neighbor -> neighbor.bestLink().cost().orLess(weight(node.mainAddress(), neighbor.address())),
                cost -> weighsCosts() ? cost : Cost.ONE_HOP);
    }

    @Override
    public Cost weight(Address from, Address to) {
        return arcs.getOrDefault(new Arc(from, to), Cost.INFINITE);
    }

    @Override
    public boolean weighsCosts() {
        return node.parameters().weighsCosts();
    }

    @Override
    public void forEachLink(Visitor visitor) {
        arcs.forEach((arc, cost) -> visitor.visit(arc.from(), arc.to(), cost));
    }
}
