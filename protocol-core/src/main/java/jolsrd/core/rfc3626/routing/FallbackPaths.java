package jolsrd.core.rfc3626.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.repository.Repositories;
import jolsrd.message.Address;
import org.jspecify.annotations.Nullable;

/**
 * RFC 3626's fewest-hop paths, for the nodes that the search by cost does not reach. Every such node lies behind a link
 * whose cost is unknown. Most meshes have no such link, so the tree of fewest-hop paths is kept only while such a link
 * exists.
 */
public final class FallbackPaths implements PathSearch {
    private final Repositories sets;
    private final PathSearch byCost;
    private List<Address> nearbyWithoutCost = List.of();
    private @Nullable PathSearch byHops;

    /** {@code byCost} must be updated before this search is. */
    public FallbackPaths(Repositories sets, PathSearch byCost) {
        this.sets = sets;
        this.byCost = byCost;
    }

    @Override
    public void update(boolean neighborhoodChanged, List<LinkEnds> changedLinks, Consumer<Address> changed) {
        if (byHops != null) {
            byHops.update(neighborhoodChanged, changedLinks, changed);
        }
        if (neighborhoodChanged) {
            nearbyWithoutCost = findNearbyWithoutCost();
        } else if (changedLinks.isEmpty()) {
            return;
        }
        if (!isNeeded()) {
            byHops = null;
        } else if (byHops == null) {
            List<LinkEnds> allLinks = new ArrayList<>();
            sets.topology().forEachLink((from, to, cost) -> allLinks.add(new LinkEnds(from, to)));
            byHops = new ShortestPaths(sets, new HopGraph(sets.neighbors(), sets.topology()));
            byHops.update(true, allLinks, address -> {
                if (byCost.pathTo(address) == null) {
                    changed.accept(address);
                }
            });
        }
    }

    private boolean isNeeded() {
        return sets.topology().hasLinkWithoutCost()
                || nearbyWithoutCost.stream().anyMatch(address -> byCost.pathTo(address) == null);
    }

    /** Returns the nodes at the far end of those links, ours or our neighbors', whose cost is unknown. */
    private List<Address> findNearbyWithoutCost() {
        List<Address> found = new ArrayList<>();
        BiConsumer<Address, Cost> check = (address, cost) -> {
            if (!cost.isFinite()) {
                found.add(address);
            }
        };
        for (Neighbor neighbor : sets.neighbors().symmetric()) {
            check.accept(neighbor.address(), neighbor.bestLink().cost());
            sets.neighbors().forEachReachedThrough(neighbor, check);
        }
        return found;
    }

    @Override
    public @Nullable PathSummary pathTo(Address node) {
        return byHops == null ? null : byHops.pathTo(node);
    }

    @Override
    public List<Hop> hopsAlongPathTo(Address node) {
        return byHops == null ? List.of() : byHops.hopsAlongPathTo(node);
    }

    @Override
    public boolean weighsCosts() {
        return false;
    }
}
