package jolsrd.core.ext.qos;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.PathSummary;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * Finds shortest-widest paths, over the same links as {@link CostGraph}: of the paths with the greatest bandwidth
 * (width), the quickest.
 *
 * <p>One pass of Dijkstra's algorithm is not enough. It would prefer a wide but slow start of a path, although a narrow
 * link further on may cancel that advantage. So links are added from the widest to the narrowest, while the quickest
 * paths over the links added so far are kept up to date. The first width at which a node is reached is its greatest,
 * and its path at that moment is the result.
 */
final class WidestPaths implements PathSearch {
    /**
     * A link. If {@code from} is null, it stands for a whole path from us of one or two links, given in
     * {@code initialPath}.
     */
    private record Arc(
            @Nullable Address from,
            Address to,
            Cost cost,
            @Nullable Path initialPath) {}

    private record Path(
            Address node, PathSummary summary, @Nullable Path previous) {
        Path extendedBy(Address to, Cost cost) {
            return new Path(to, summary.extendedBy(cost), this);
        }
    }

    /** The next hop's address breaks a tie, so that a change elsewhere does not move a route. */
    private static final Comparator<Path> QUICKEST_FIRST = Comparator.comparing(
                    (Path path) -> path.summary().weight())
            .thenComparing(path -> path.summary().firstLink().neighbor());

    private final Repositories sets;
    private Map<Address, Path> best = Map.of();

    WidestPaths(Repositories sets) {
        this.sets = sets;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed) {
        if (!neighborhoodChanged && changedLinks.isEmpty()) {
            return;
        }
        Map<Address, Path> before = best;
        best = search();
        for (Map<Address, Path> either : List.of(before, best)) {
            either.keySet().stream()
                    .filter(node -> !Objects.equals(summaryIn(before, node), summaryIn(best, node)))
                    .forEach(changed);
        }
    }

    private Map<Address, Path> search() {
        Map<Address, Path> widest = new HashMap<>();
        Map<Address, Path> quickest = new HashMap<>();
        Map<Address, List<Arc>> addedArcs = new HashMap<>();
        for (List<Arc> sameWidth : arcsByWidth().values()) {
            Queue<Path> queue = new PriorityQueue<>(QUICKEST_FIRST);
            for (Arc arc : sameWidth) {
                if (arc.from() != null) {
                    addedArcs
                            .computeIfAbsent(arc.from(), unused -> new ArrayList<>())
                            .add(arc);
                }
                Path from = quickest.get(arc.from());
                Optional.ofNullable(from != null ? from.extendedBy(arc.to(), arc.cost()) : arc.initialPath())
                        .ifPresent(queue::add);
            }
            for (Path next = queue.poll(); next != null; next = queue.poll()) {
                Path known = quickest.get(next.node());
                if (known == null || QUICKEST_FIRST.compare(next, known) < 0) {
                    quickest.put(next.node(), next);
                    widest.putIfAbsent(next.node(), next);
                    for (Arc arc : addedArcs.getOrDefault(next.node(), List.of())) {
                        queue.add(next.extendedBy(arc.to(), arc.cost()));
                    }
                }
            }
        }
        return widest;
    }

    private Map<Integer, List<Arc>> arcsByWidth() {
        List<Arc> arcs = new ArrayList<>();
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            Link link = neighbor.bestLink();
            Path direct = new Path(neighbor.address(), new PathSummary(link, 1, link.cost()), null);
            arcs.add(new Arc(null, neighbor.address(), link.cost(), direct));
            if (!neighbor.willingness().isNever()) {
                sets.neighbors()
                        .reachedThrough(neighbor)
                        .forEach((to, cost) ->
                                arcs.add(new Arc(null, to, link.cost().plus(cost), direct.extendedBy(to, cost))));
            }
        }
        for (Address from : sets.topology().originators()) {
            sets.topology()
                    .advertisedBy(from)
                    .forEach(to -> arcs.add(new Arc(from, to, sets.topology().cost(from, to), null)));
        }
        return arcs.stream()
                .filter(arc ->
                        arc.cost().isFinite() && !arc.to().equals(sets.node().mainAddress()))
                .collect(Collectors.groupingBy(arc -> -arc.cost().kilobits(), TreeMap::new, Collectors.toList()));
    }

    private static @Nullable PathSummary summaryIn(Map<Address, Path> paths, Address node) {
        Path path = paths.get(node);
        return path == null ? null : path.summary();
    }

    @Override
    public @Nullable PathSummary pathTo(Address node) {
        return summaryIn(best, node);
    }

    @Override
    public List<Hop> hopsAlongPathTo(Address node) {
        Deque<Hop> hops = new ArrayDeque<>();
        for (Path at = best.get(node); at != null; at = at.previous()) {
            hops.push(new Hop(at.node(), at.summary().weight()));
        }
        return List.copyOf(hops);
    }

    @Override
    public boolean weighsCosts() {
        return true;
    }

    @Override
    public Comparator<Cost> order() {
        return Cost.WIDEST_FIRST;
    }
}
