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
     * A link. If {@code from} is null, it stands for a whole path from us of one or two links, given in {@code way}.
     */
    private record Arc(
            @Nullable Address from,
            Address to,
            Cost cost,
            @Nullable Trail way) {}

    private record Trail(
            Address node, PathSummary reach, @Nullable Trail before) {
        Trail further(Address to, Cost cost) {
            return new Trail(to, reach.extendedBy(cost), this);
        }
    }

    /** The next hop's address breaks a tie, so that a change elsewhere does not move a route. */
    private static final Comparator<Trail> QUICKEST_FIRST = Comparator.comparing(
                    (Trail trail) -> trail.reach().weight())
            .thenComparing(trail -> trail.reach().firstLink().neighbor());

    private final Repositories sets;
    private Map<Address, Trail> best = Map.of();

    WidestPaths(Repositories sets) {
        this.sets = sets;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed) {
        if (!neighborhoodChanged && changedLinks.isEmpty()) {
            return;
        }
        Map<Address, Trail> before = best;
        best = search();
        for (Map<Address, Trail> either : List.of(before, best)) {
            either.keySet().stream()
                    .filter(node -> !Objects.equals(reachIn(before, node), reachIn(best, node)))
                    .forEach(changed);
        }
    }

    private Map<Address, Trail> search() {
        Map<Address, Trail> answers = new HashMap<>();
        Map<Address, Trail> quickest = new HashMap<>();
        Map<Address, List<Arc>> open = new HashMap<>();
        for (List<Arc> sameWidth : arcsByWidth().values()) {
            Queue<Trail> queue = new PriorityQueue<>(QUICKEST_FIRST);
            for (Arc arc : sameWidth) {
                if (arc.from() != null) {
                    open.computeIfAbsent(arc.from(), unused -> new ArrayList<>())
                            .add(arc);
                }
                Trail from = quickest.get(arc.from());
                Optional.ofNullable(from != null ? from.further(arc.to(), arc.cost()) : arc.way())
                        .ifPresent(queue::add);
            }
            for (Trail next = queue.poll(); next != null; next = queue.poll()) {
                Trail known = quickest.get(next.node());
                if (known == null || QUICKEST_FIRST.compare(next, known) < 0) {
                    quickest.put(next.node(), next);
                    answers.putIfAbsent(next.node(), next);
                    for (Arc arc : open.getOrDefault(next.node(), List.of())) {
                        queue.add(next.further(arc.to(), arc.cost()));
                    }
                }
            }
        }
        return answers;
    }

    private Map<Integer, List<Arc>> arcsByWidth() {
        List<Arc> arcs = new ArrayList<>();
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            Link link = neighbor.bestLink();
            Trail direct = new Trail(neighbor.address(), new PathSummary(link, 1, link.cost()), null);
            arcs.add(new Arc(null, neighbor.address(), link.cost(), direct));
            if (!neighbor.willingness().isNever()) {
                sets.neighbors()
                        .reachedThrough(neighbor)
                        .forEach((to, cost) ->
                                arcs.add(new Arc(null, to, link.cost().plus(cost), direct.further(to, cost))));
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

    private static @Nullable PathSummary reachIn(Map<Address, Trail> trails, Address node) {
        Trail trail = trails.get(node);
        return trail == null ? null : trail.reach();
    }

    @Override
    public @Nullable PathSummary pathTo(Address node) {
        return reachIn(best, node);
    }

    @Override
    public List<Hop> hopsAlongPathTo(Address node) {
        Deque<Hop> hops = new ArrayDeque<>();
        for (Trail at = best.get(node); at != null; at = at.before()) {
            hops.push(new Hop(at.node(), at.reach().weight()));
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
