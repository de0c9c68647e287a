package jolsrd.core.rfc3626.routing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.Route;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.topology.TopologySet;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The path to every node. Several searches are asked in order, and the first that reaches a node supplies its path. */
public final class Paths {
    /** A path and the search that found it. Any path of an earlier search is preferred to those of a later search. */
    record Path(PathSummary reach, int rank, PathSearch search) {
        static final Comparator<Path> BEST_FIRST = Comparator.comparingInt(Path::rank)
                .thenComparing((one, other) -> one.search.order().compare(one.reach.weight(), other.reach.weight()));

        Route to(Prefix destination) {
            Link link = reach.firstLink();
            return new Route(
                    destination,
                    link.address(),
                    link.on(),
                    reach.hops(),
                    search.weighsCosts() ? reach.weight() : Cost.INFINITE);
        }

        /** Returns whether this path would be better than {@code best} if it cost {@code margin} less. */
        boolean isWithin(Cost margin, Path best) {
            return rank == best.rank
                    && search.order()
                                    .compare(reach.weight(), best.reach.weight().plus(margin))
                            < 0;
        }
    }

    private final List<PathSearch> searches = new ArrayList<>();
    private final List<Consumer<Address>> observers = new ArrayList<>();
    private List<PathSearch.Ends> changedLinks = new ArrayList<>();
    private boolean neighborhoodChanged;

    public Paths(LocalNode node, TopologySet topology) {
        topology.observe((from, to) -> changedLinks.add(new PathSearch.Ends(from, to)));
        node.observeNeighborhood(() -> neighborhoodChanged = true);
    }

    /** Adds a search, for the nodes that the earlier ones have no path to. */
    public void add(PathSearch search) {
        searches.add(search);
    }

    public OptionalInt hopsTo(Address address) {
        Path path = to(address);
        return path == null ? OptionalInt.empty() : OptionalInt.of(path.reach().hops());
    }

    /** Returns the cost of the path to a node, or empty if there is no path or only one chosen by hop count. */
    public Optional<Cost> costTo(Address address) {
        return Optional.ofNullable(to(address))
                .filter(path -> path.search().weighsCosts())
                .map(path -> path.reach().weight());
    }

    public List<Hop> trace(Address address) {
        Path path = to(address);
        return path == null ? List.of() : path.search().trace(address);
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
            PathSummary reach = searches.get(i).reach(address);
            if (reach != null) {
                return new Path(reach, i, searches.get(i));
            }
        }
        return null;
    }

    void update() {
        Set<Address> changed = new LinkedHashSet<>();
        for (PathSearch search : searches) {
            search.update(neighborhoodChanged, changedLinks, changed::add);
        }
        neighborhoodChanged = false;
        if (!changedLinks.isEmpty()) {
            changedLinks = new ArrayList<>();
        }
        if (!changed.isEmpty()) {
            observers.forEach(changed::forEach);
        }
    }
}
