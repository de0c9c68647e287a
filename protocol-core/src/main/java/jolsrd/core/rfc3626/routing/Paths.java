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
    record Path(PathSummary summary, int searchIndex, PathSearch search) {
        static final Comparator<Path> BEST_FIRST = Comparator.comparingInt(Path::searchIndex)
                .thenComparing(
                        (one, other) -> one.search.order().compare(one.summary.weight(), other.summary.weight()));

        Route routeTo(Prefix destination) {
            Link link = summary.firstLink();
            return new Route(
                    destination,
                    link.address(),
                    link.on(),
                    summary.hops(),
                    search.weighsCosts() ? summary.weight() : Cost.INFINITE);
        }

        /** Returns whether this path would be better than {@code best} if it cost {@code margin} less. */
        boolean isWithin(Cost margin, Path best) {
            return searchIndex == best.searchIndex
                    && search.order()
                                    .compare(
                                            summary.weight(),
                                            best.summary.weight().plus(margin))
                            < 0;
        }
    }

    private final List<PathSearch> searches = new ArrayList<>();
    private final List<Consumer<Address>> observers = new ArrayList<>();
    private List<PathSearch.LinkEnds> changedLinks = new ArrayList<>();
    private boolean neighborhoodChanged;

    public Paths(LocalNode node, TopologySet topology) {
        topology.observe((from, to) -> changedLinks.add(new PathSearch.LinkEnds(from, to)));
        node.observeNeighborhood(() -> neighborhoodChanged = true);
    }

    /** Adds a search, for the nodes that the earlier ones have no path to. */
    public void add(PathSearch search) {
        searches.add(search);
    }

    public OptionalInt hopCountTo(Address address) {
        Path path = pathTo(address);
        return path == null
                ? OptionalInt.empty()
                : OptionalInt.of(path.summary().hops());
    }

    /** Returns the cost of the path to a node, or empty if there is no path or only one chosen by hop count. */
    public Optional<Cost> costTo(Address address) {
        return Optional.ofNullable(pathTo(address))
                .filter(path -> path.search().weighsCosts())
                .map(path -> path.summary().weight());
    }

    public Optional<Link> firstLinkTo(Address address) {
        return Optional.ofNullable(pathTo(address)).map(path -> path.summary().firstLink());
    }

    public List<Hop> hopsAlongPathTo(Address address) {
        Path path = pathTo(address);
        return path == null ? List.of() : path.search().hopsAlongPathTo(address);
    }

    /** The observer is told, after an update, of each node whose path may have changed. */
    public void observe(Consumer<Address> observer) {
        observers.add(observer);
    }

    public boolean reaches(Address address) {
        return pathTo(address) != null;
    }

    @Nullable
    Path pathTo(Address address) {
        for (int i = 0; i < searches.size(); i++) {
            PathSummary summary = searches.get(i).pathTo(address);
            if (summary != null) {
                return new Path(summary, i, searches.get(i));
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
