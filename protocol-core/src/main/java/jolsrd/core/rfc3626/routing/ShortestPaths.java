package jolsrd.core.rfc3626.routing;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/** Keeps a tree of shortest paths up to date as a graph changes. */
public final class ShortestPaths implements PathSearch {
    private final Repositories sets;
    private final PathGraph graph;
    private final PathTree tree = new PathTree();
    private Set<Address> oneHop = Set.of();
    private boolean initialPathsChanged;

    public ShortestPaths(Repositories sets, PathGraph graph) {
        this.sets = sets;
        this.graph = graph;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed) {
        initialPathsChanged = neighborhoodChanged;
        graph.update((from, to) -> {
            updateWeight(from, to);
            initialPathsChanged |= from.equals(sets.node().mainAddress());
        });
        if (initialPathsChanged) {
            tree.setInitialPaths(graph.initialPaths());
            updateWeightsOfNewAndLostNeighbors();
        }
        for (LinkEnds link : changedLinks) {
            updateWeight(link.from(), link.to());
            if (graph.weightDependsOnBothEnds()) {
                updateWeight(link.to(), link.from());
            }
        }
        tree.update(changed);
    }

    private void updateWeightsOfNewAndLostNeighbors() {
        Set<Address> before = oneHop;
        oneHop = sets.neighbors().symmetric().stream().map(Neighbor::address).collect(Collectors.toSet());
        Stream.concat(before.stream(), oneHop.stream())
                .filter(address -> before.contains(address) != oneHop.contains(address))
                .forEach(from -> sets.topology().advertisedBy(from).forEach(to -> updateWeight(from, to)));
    }

    private void updateWeight(Address from, Address to) {
        if (!to.equals(sets.node().mainAddress())) {
            tree.setLink(from, to, graph.weight(from, to));
        }
    }

    @Override
    public @Nullable PathSummary pathTo(Address node) {
        return tree.pathTo(node);
    }

    @Override
    public List<Hop> hopsAlongPathTo(Address node) {
        List<Hop> hops = tree.hopsAlongPathTo(node);
        PathSummary initialPath =
                hops.isEmpty() ? null : tree.pathTo(hops.get(0).node());
        if (initialPath != null && initialPath.hops() > 1) {
            hops.add(
                    0,
                    new Hop(
                            initialPath.firstLink().neighbor(),
                            weighsCosts() ? initialPath.firstLink().cost() : Cost.ONE_HOP));
        }
        return hops;
    }

    @Override
    public boolean weighsCosts() {
        return graph.weighsCosts();
    }
}
