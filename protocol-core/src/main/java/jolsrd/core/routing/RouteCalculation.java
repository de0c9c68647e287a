package jolsrd.core.routing;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import jolsrd.core.Route;
import jolsrd.core.association.AssociationSet;
import jolsrd.core.association.InterfaceAssociationSet;
import jolsrd.core.link.Link;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.topology.TopologySet;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** Turns the information repositories into routes (RFC 3626 §10 and §12.6). */
public final class RouteCalculation {
    private final LocalNode node;
    private final NeighborSet neighbors;
    private final TopologySet topology;
    private final InterfaceAssociationSet aliases;
    private final AssociationSet associations;

    public RouteCalculation(
            LocalNode node,
            NeighborSet neighbors,
            TopologySet topology,
            InterfaceAssociationSet aliases,
            AssociationSet associations) {
        this.node = node;
        this.neighbors = neighbors;
        this.topology = topology;
        this.aliases = aliases;
        this.associations = associations;
    }

    public Map<Prefix, Route> calculate() {
        Map<Address, Reach> nodes = ShortestPaths.from(node, neighbors, topology);
        Map<Prefix, Route> routes = new HashMap<>();
        nodes.forEach((address, reach) -> add(routes, Prefix.host(address), reach));
        for (Neighbor neighbor : neighbors.symmetric()) { // §10 step 2
            for (Link link : neighbor.symmetricLinks()) {
                if (link.address().isRoutable()) {
                    add(routes, Prefix.host(link.address()), new Reach(link, 1));
                }
            }
        }
        aliases.forEach((alias, mainAddress) -> add(routes, Prefix.host(alias), nodes.get(mainAddress))); // step 4
        nearestGateways(nodes).forEach((network, gateway) -> add(routes, network, nodes.get(gateway)));
        return routes;
    }

    /** §12.6. The lowest address wins a tie, so that the nodes along a path agree. */
    private Map<Prefix, Address> nearestGateways(Map<Address, Reach> nodes) {
        Comparator<Address> nearness = Comparator.comparingInt(
                        (Address gateway) -> requireNonNull(nodes.get(gateway)).hops())
                .thenComparing(Comparator.naturalOrder());
        Map<Prefix, Address> nearest = new HashMap<>();
        associations.forEach((network, gateway) -> {
            if (nodes.containsKey(gateway) && !node.ownsNetwork(network)) {
                nearest.merge(network, gateway, (one, other) -> nearness.compare(one, other) <= 0 ? one : other);
            }
        });
        return nearest;
    }

    private void add(Map<Prefix, Route> routes, Prefix destination, @Nullable Reach reach) {
        if (reach != null && !node.owns(destination)) {
            routes.putIfAbsent(destination, reach.to(destination));
        }
    }
}
