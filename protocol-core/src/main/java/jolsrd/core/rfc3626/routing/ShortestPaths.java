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
    private boolean startsChanged;

    public ShortestPaths(Repositories sets, PathGraph graph) {
        this.sets = sets;
        this.graph = graph;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<Ends> changedLinks, Consumer<Address> changed) {
        startsChanged = neighborhoodChanged;
        graph.update((from, to) -> {
            reweigh(from, to);
            startsChanged |= from.equals(sets.node().mainAddress());
        });
        if (startsChanged) {
            tree.setStarts(graph.starts());
            reweighLinksOfNewAndLostNeighbors();
        }
        for (Ends link : changedLinks) {
            reweigh(link.from(), link.to());
            if (graph.weighsByBothEnds()) {
                reweigh(link.to(), link.from());
            }
        }
        tree.update(changed);
    }

    private void reweighLinksOfNewAndLostNeighbors() {
        Set<Address> before = oneHop;
        oneHop = sets.neighbors().symmetric().stream().map(Neighbor::address).collect(Collectors.toSet());
        Stream.concat(before.stream(), oneHop.stream())
                .filter(address -> before.contains(address) != oneHop.contains(address))
                .forEach(from -> sets.topology().advertisedBy(from).forEach(to -> reweigh(from, to)));
    }

    private void reweigh(Address from, Address to) {
        if (!to.equals(sets.node().mainAddress())) {
            tree.setLink(from, to, graph.weight(from, to));
        }
    }

    @Override
    public @Nullable PathSummary reach(Address node) {
        return tree.reach(node);
    }

    @Override
    public List<Hop> trace(Address node) {
        List<Hop> hops = tree.branchTo(node);
        PathSummary start = hops.isEmpty() ? null : tree.reach(hops.get(0).node());
        if (start != null && start.hops() > 1) {
            hops.add(
                    0,
                    new Hop(
                            start.firstLink().neighbor(),
                            weighsCosts() ? start.firstLink().cost() : Cost.ONE_HOP));
        }
        return hops;
    }

    @Override
    public boolean weighsCosts() {
        return graph.weighsCosts();
    }
}
