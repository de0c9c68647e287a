package jolsrd.core.routing;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jolsrd.core.link.Link;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.topology.TopologySet;
import jolsrd.message.Address;

/** A breadth-first search of the graph that RFC 3626 §10 defines. */
final class ShortestPaths {
    /** §10 step 3.2. What is found first wins, and the search keeps this order at every distance. */
    private static final Comparator<Neighbor> PREFERENCE = Comparator.comparing(Neighbor::willingness)
            .thenComparing(Neighbor::isMprSelector)
            .reversed();

    private ShortestPaths() {}

    static Map<Address, Reach> from(LocalNode node, NeighborSet neighbors, TopologySet topology) {
        Map<Address, Reach> reached = new HashMap<>();
        Deque<Address> frontier = new ArrayDeque<>();
        for (Neighbor neighbor :
                neighbors.symmetric().stream().sorted(PREFERENCE).toList()) {
            reached.put(neighbor.address(), new Reach(bestLink(neighbor), 1));
            frontier.add(neighbor.address());
        }
        while (!frontier.isEmpty()) {
            Address last = frontier.remove();
            Reach further = requireNonNull(reached.get(last)).oneHopFurther();
            Neighbor neighbor = neighbors.find(last);
            Set<Address> targets = topology.advertisedBy(last);
            if (neighbor != null && neighbor.isSymmetric()) {
                targets = neighbor.willingness().isNever() ? Set.of() : neighbors.reachedThrough(neighbor);
            }
            for (Address target : targets) {
                if (!node.hasAddress(target) && reached.putIfAbsent(target, further) == null) {
                    frontier.add(target);
                }
            }
        }
        return reached;
    }

    /** §10 step 2: the link to the main address itself if there is one. */
    private static Link bestLink(Neighbor neighbor) {
        List<Link> links = neighbor.symmetricLinks();
        return links.stream()
                .filter(link -> link.address().equals(neighbor.address()))
                .findFirst()
                .orElse(links.get(0));
    }
}
