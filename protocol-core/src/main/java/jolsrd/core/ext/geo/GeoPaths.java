package jolsrd.core.ext.geo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.limit.Limits;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.core.rfc3626.routing.PathSearch;
import jolsrd.core.rfc3626.routing.PathSummary;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Time;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * Provides the paths of the geo protocol: to each sink, back to each source whose chain of relays passes through us,
 * and to our neighbors.
 */
final class GeoPaths implements PathSearch {
    /** A reverse path to a source: the neighbor before us in the source's chain, and the hops to the source. */
    private record ReversePath(Address selector, int hops) {}

    private final Repositories sets;
    private final GeoRouting geo;
    private final ExpiringMap<Address, ReversePath> formerReversePaths;
    private boolean formerReversePathsChanged;
    private Map<Address, ReversePath> reversePaths = Map.of();
    private Map<Address, PathSummary> paths = Map.of();

    GeoPaths(Repositories sets, GeoRouting geo) {
        this.sets = sets;
        this.geo = geo;
        this.formerReversePaths = new ExpiringMap<>(
                sets.node().clock(),
                source -> formerReversePathsChanged = true,
                Limits.atMost(ReversePathSet.MOST_ROWS));
    }

    @Override
    public void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed) {
        if (!neighborhoodChanged && !formerReversePathsChanged) {
            return;
        }
        Map<Address, PathSummary> before = paths;
        paths = new HashMap<>();
        geo.relaysBySink()
                .forEach((sink, candidate) -> add(sink, candidate.relay().address(), candidate.distance()));
        updateReversePaths();
        formerReversePathsChanged = false;
        reversePaths.forEach(this::addReversePath);
        sets.neighbors().symmetric().forEach(neighbor -> add(neighbor.address(), neighbor.address(), 1));
        formerReversePaths.forEach(this::addReversePath);
        for (Map<Address, PathSummary> either : List.of(before, paths)) {
            either.keySet().stream()
                    .filter(node -> !Objects.equals(before.get(node), paths.get(node)))
                    .forEach(changed);
        }
    }

    /**
     * Updates the reverse paths, and keeps each for a while after its chain has ended. The end of an old chain and the
     * start of the new one are announced in separate broadcasts, which may get lost, and replies would find no route in
     * between.
     */
    private void updateReversePaths() {
        Map<Address, ReversePath> before = reversePaths;
        reversePaths = new HashMap<>();
        geo.inboundRows()
                .forEach(chain -> reversePaths.putIfAbsent(
                        chain.row().source(),
                        new ReversePath(chain.selector(), chain.row().hops())));
        Time until = sets.node().clock().in(sets.node().parameters().neighborHoldTime());
        before.forEach((source, reversePath) -> {
            if (!reversePaths.containsKey(source)) {
                formerReversePaths.put(source, reversePath, until);
            }
        });
    }

    private void addReversePath(Address source, ReversePath reversePath) {
        if (sets.neighbors().isSymmetric(reversePath.selector())) {
            add(source, reversePath.selector(), reversePath.hops());
        }
    }

    private void add(Address node, Address nextHop, int hops) {
        paths.putIfAbsent(node, new PathSummary(sets.bestLinkTo(nextHop), hops, Cost.ofHops(hops)));
    }

    @Override
    public @Nullable PathSummary pathTo(Address node) {
        return paths.get(node);
    }

    /** Returns only the first hop and the destination, since the geo protocol does not know the nodes in between. */
    @Override
    public List<Hop> hopsAlongPathTo(Address node) {
        return Stream.ofNullable(paths.get(node))
                .flatMap(path -> Stream.of(
                                new Hop(path.firstLink().neighbor(), Cost.ONE_HOP), new Hop(node, path.weight()))
                        .skip(path.firstLink().neighbor().equals(node) ? 1 : 0))
                .toList();
    }

    @Override
    public boolean weighsCosts() {
        return true;
    }
}
