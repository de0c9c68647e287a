package jolsrd.core.olsr;

import java.util.List;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.RouterState;
import jolsrd.core.association.AssociationSet;
import jolsrd.core.association.InterfaceAssociationSet;
import jolsrd.core.link.LinkSet;
import jolsrd.core.mpr.MprSet;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.routing.RouteCalculation;
import jolsrd.core.routing.RoutingTable;
import jolsrd.core.topology.TopologySet;
import jolsrd.message.Address;

/** The information repositories of RFC 3626 §4, and which of them must follow a change in which. */
final class Repositories implements RouterState {
    final LocalNode node;
    final InterfaceAssociationSet aliases;
    final AssociationSet associations;
    final NeighborSet neighbors;
    final LinkSet links;
    final MprSet mprs;
    final TopologySet topology;

    private final RouteCalculation calculation;
    private final RoutingTable table = new RoutingTable();
    private boolean routesOutdated;

    Repositories(LocalNode node) {
        this.node = node;
        aliases = new InterfaceAssociationSet(node, this::neighborhoodChanged);
        associations = new AssociationSet(node, this::topologyChanged);
        neighbors = new NeighborSet(node, aliases, this::neighborhoodChanged);
        links = new LinkSet(node, neighbors::linkChanged);
        mprs = new MprSet(node, neighbors);
        topology = new TopologySet(node, this::topologyChanged);
        calculation = new RouteCalculation(node, neighbors, topology, aliases, associations);
    }

    void neighborhoodChanged() {
        mprs.neighborhoodChanged();
        routesOutdated = true;
    }

    private void topologyChanged() {
        routesOutdated = true;
    }

    List<RouteChange> updateRoutes() {
        if (!routesOutdated) {
            return List.of();
        }
        routesOutdated = false;
        return table.replaceWith(calculation.calculate());
    }

    @Override
    public Address mainAddress() {
        return node.mainAddress();
    }

    @Override
    public List<RouterState.LinkEntry> links() {
        return links.all().stream()
                .map(link -> new LinkEntry(link.on(), link.address(), link.neighbor(), link.status(), link.validFor()))
                .toList();
    }

    @Override
    public List<NeighborEntry> neighbors() {
        return neighbors.all().stream()
                .map(neighbor -> new NeighborEntry(
                        neighbor.address(),
                        neighbor.isSymmetric(),
                        neighbor.willingness(),
                        mprs.addresses().contains(neighbor.address()),
                        neighbor.isMprSelector(),
                        List.copyOf(neighbors.reachedThrough(neighbor))))
                .toList();
    }

    @Override
    public List<TopologyEntry> topology() {
        return topology.entries();
    }

    @Override
    public List<AliasEntry> aliases() {
        return aliases.entries();
    }

    @Override
    public List<GatewayEntry> gateways() {
        return associations.entries();
    }

    @Override
    public List<Route> routes() {
        return table.routes();
    }
}
