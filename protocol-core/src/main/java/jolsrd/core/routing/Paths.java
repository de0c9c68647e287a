package jolsrd.core.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Route;
import jolsrd.core.link.Link;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.seam.PathGraph;
import jolsrd.core.topology.TopologySet;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The path to every node: from the first of several graphs that has one. */
public final class Paths {
    /** A path, and which graph it is from. Paths of an earlier graph go before all of a later one. */
    record Path(Reach reach, int graph, boolean weighsCosts) {
        static final Comparator<Path> BEST_FIRST = Comparator.comparingInt(Path::graph)
                .thenComparing(path -> path.reach().weight());

        Route to(Prefix destination) {
            Link link = reach.firstLink();
            return new Route(
                    destination, link.address(), link.on(), reach.hops(), weighsCosts ? reach.weight() : Cost.INFINITE);
        }
    }

    private record Search(PathGraph graph, PathTree tree) {}

    private record Ends(Address from, Address to) {}

    private final LocalNode node;
    private final NeighborSet neighbors;
    private final TopologySet topology;
    private final List<Search> searches = new ArrayList<>();
    private final List<Consumer<Address>> observers = new ArrayList<>();
    private List<Ends> changedLinks = new ArrayList<>();
    private Set<Address> oneHop = Set.of();
    private boolean neighborhoodChanged;

    public Paths(LocalNode node, NeighborSet neighbors, TopologySet topology) {
        this.node = node;
        this.neighbors = neighbors;
        this.topology = topology;

        topology.observe((from, to) -> changedLinks.add(new Ends(from, to)));
        node.observeNeighborhood(() -> neighborhoodChanged = true);
    }

    /** Adds a graph, for the nodes that the earlier ones have no path to. */
    public void search(PathGraph graph) {
        searches.add(new Search(graph, new PathTree()));
    }

    public OptionalInt hopsTo(Address address) {
        Path path = to(address);
        return path == null ? OptionalInt.empty() : OptionalInt.of(path.reach().hops());
    }

    /** The observer is told, after an update, of each node whose path may have changed. */
    public void observe(Consumer<Address> observer) {
        observers.add(observer);
    }

    public boolean reaches(Address address) {
        return to(address) != null;
    }

    @Nullable
    Path to(Address address) {
        for (int i = 0; i < searches.size(); i++) {
            Reach reach = searches.get(i).tree().reach(address);
            if (reach != null) {
                return new Path(reach, i, searches.get(i).graph().weighsCosts());
            }
        }
        return null;
    }

    void update() {
        for (Search search : searches) {
            search.graph().update(this::weightChanged);
        }
        if (!neighborhoodChanged && changedLinks.isEmpty()) {
            return;
        }
        if (neighborhoodChanged) {
            neighborhoodChanged = false;
            searches.forEach(search -> search.tree().setStarts(search.graph().starts()));
            reweighLinksOfNewAndLostNeighbors();
        }
        Set<Address> changed = new LinkedHashSet<>();
        for (Search search : searches) {
            for (Ends link : changedLinks) {
                reweigh(search, link.from(), link.to());
                reweigh(search, link.to(), link.from()); // a graph may want both ends to advertise a link
            }
            search.tree().update(changed::add);
        }
        changedLinks = new ArrayList<>();
        observers.forEach(changed::forEach);
    }

    private void weightChanged(Address from, Address to) {
        changedLinks.add(new Ends(from, to));
        neighborhoodChanged |= from.equals(node.mainAddress());
    }

    private void reweighLinksOfNewAndLostNeighbors() {
        Set<Address> before = oneHop;
        oneHop = neighbors.symmetric().stream().map(Neighbor::address).collect(Collectors.toSet());
        Stream.concat(before.stream(), oneHop.stream())
                .filter(address -> before.contains(address) != oneHop.contains(address))
                .forEach(from -> topology.advertisedBy(from).forEach(to -> changedLinks.add(new Ends(from, to))));
    }

    private void reweigh(Search search, Address from, Address to) {
        if (!to.equals(node.mainAddress())) {
            search.tree().setLink(from, to, search.graph().weight(from, to));
        }
    }
}
