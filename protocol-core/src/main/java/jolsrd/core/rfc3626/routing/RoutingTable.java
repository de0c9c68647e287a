package jolsrd.core.rfc3626.routing;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.Route;
import jolsrd.core.RouteChange;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Parameters;
import jolsrd.core.rfc3626.association.AssociationSet;
import jolsrd.core.rfc3626.association.InterfaceAssociationSet;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.neighbor.Neighbor;
import jolsrd.core.rfc3626.neighbor.NeighborSet;
import jolsrd.core.rfc3626.routing.Paths.Path;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.jspecify.annotations.Nullable;

/** The routes in force (RFC 3626 §10 and §12.6). Only the destinations that a change touches are looked at again. */
public final class RoutingTable {
    /**
     * We keep our Internet gateway until another is cheaper by this margin. The margin must be less than the cost of
     * any link, or nodes that keep different gateways could form a routing loop.
     */
    private static final Cost GATEWAY_MARGIN = Cost.ofHops(0.9);

    private final Map<Prefix, Route> routes = new HashMap<>();
    private final Map<Prefix, Address> internetGateways = new HashMap<>();
    private final LocalNode node;
    private final NeighborSet neighbors;
    private final InterfaceAssociationSet aliases;
    private final AssociationSet associations;
    private final Paths paths;
    private Set<Prefix> outdated = new LinkedHashSet<>();
    private Map<Address, Link> linksByAddress = Map.of();
    private boolean neighborhoodChanged;

    public RoutingTable(
            LocalNode node,
            NeighborSet neighbors,
            InterfaceAssociationSet aliases,
            AssociationSet associations,
            Paths paths) {
        this.node = node;
        this.neighbors = neighbors;
        this.aliases = aliases;
        this.associations = associations;
        this.paths = paths;
        node.observeNeighborhood(() -> neighborhoodChanged = true);
        aliases.observe(this::markOutdated);
        associations.observe(network -> outdated.add(network));
        paths.observe(this::pathChanged);
    }

    private void markOutdated(Address host) {
        outdated.add(Prefix.host(host));
    }

    private void pathChanged(Address mainAddress) {
        markOutdated(mainAddress);
        aliases.aliasesOf(mainAddress).forEach(this::markOutdated);
        outdated.addAll(associations.networksOf(mainAddress));
    }

    /**
     * Has the next update check every route, after our addresses or our network filter have changed.
     * {@code formerOwnPrefixes} are the destinations that were ours before the change.
     */
    public void markAllOutdated(Collection<Prefix> formerOwnPrefixes) {
        outdated.addAll(formerOwnPrefixes);
        outdated.addAll(routes.keySet());
        outdated.addAll(associations.networks());
    }

    /**
     * Updates the routes, and adds to {@code changes} what the kernel must be told. A route whose hop count or cost has
     * changed, but not its next hop or interface, is not reported.
     */
    public void update(List<RouteChange> changes) {
        paths.update();
        if (neighborhoodChanged) {
            neighborhoodChanged = false;
            indexLinks();
        }
        if (outdated.isEmpty()) {
            return;
        }
        for (Prefix destination : outdated) {
            Route route = node.owns(destination) ? null : routeTo(destination);
            Route old = route == null ? routes.remove(destination) : routes.put(destination, route);
            if (route == null && old != null) {
                changes.add(new RouteChange.Remove(destination));
            } else if (route != null
                    && (old == null
                            || !old.nextHop().equals(route.nextHop())
                            || !old.via().equals(route.via()))) {
                changes.add(new RouteChange.Put(route));
            }
        }
        outdated = new LinkedHashSet<>();
    }

    private void indexLinks() {
        linksByAddress.keySet().forEach(this::markOutdated);
        linksByAddress = new HashMap<>();
        for (Neighbor neighbor : neighbors.symmetric()) {
            neighbor.symmetricLinks().stream()
                    .filter(link -> link.address().isRoutable())
                    .forEach(link -> linksByAddress.putIfAbsent(link.address(), link));
        }
        linksByAddress.keySet().forEach(this::markOutdated);
    }

    private @Nullable Route routeTo(Prefix destination) {
        Path path = destination.isHost() ? pathToHost(destination.network()) : null;
        if (path == null) {
            path = pathToGateway(destination);
        }
        return path == null ? null : path.routeTo(destination);
    }

    private @Nullable Path pathToHost(Address address) {
        Path path = paths.pathTo(address);
        if (path != null) {
            return path;
        }
        Link link = linksByAddress.get(address);
        path = paths.pathTo(link != null ? link.neighbor() : aliases.mainAddressOf(address)); // §10 step 4
        // §10 step 2 routes directly to a neighbor's interface. That applies only to paths by hop count, because a
        // search by cost may have found a better path to the neighbor.
        return link != null && path != null && !path.search().weighsCosts()
                ? new Path(new PathSummary(link, 1, Cost.ONE_HOP), path.searchIndex(), path.search())
                : path;
    }

    /**
     * Returns the path to the gateway for a network (§12.6). Among equally near gateways the lowest address wins, so
     * that the nodes along a path agree.
     */
    private @Nullable Path pathToGateway(Prefix network) {
        Address current = network.isDefault() ? internetGateways.remove(network) : null;
        Set<Address> gateways = associations.gatewaysTo(network);
        if (gateways.isEmpty()
                || node.ownsNetwork(network)
                || !node.parameters().filter().accepts(network)) {
            return null;
        }
        Address nearest = nearestGatewayTo(network).orElse(null);
        if (nearest == null) {
            return null;
        }
        Address chosen = current != null && gateways.contains(current) && isWithinGatewayMargin(current, nearest)
                ? current
                : nearest;
        if (network.isDefault()) {
            internetGateways.put(network, chosen);
        }
        return requirePathTo(chosen);
    }

    private Optional<Address> nearestGatewayTo(Prefix network) {
        return associations.gatewaysTo(network).stream()
                .filter(paths::reaches)
                .min(Comparator.comparing(this::requirePathTo, Path.BEST_FIRST));
    }

    /**
     * Returns whether the current gateway is near enough to be kept. Keeping it is worthwhile because a change of
     * gateway ends every connection through the old gateway's NAT. No margin applies in olsrd's dialect with ETX_FFETH,
     * where a link may cost a tenth of a hop, which is less than the margin.
     */
    private boolean isWithinGatewayMargin(Address current, Address nearest) {
        Parameters parameters = node.parameters();
        boolean hasCheapLinks =
                parameters.dialect() == DialectName.OLSRD_LQ && parameters.lqAlgorithm() == LqAlgorithm.ETX_FFETH;
        return !hasCheapLinks
                && paths.reaches(current)
                && requirePathTo(current).isWithin(GATEWAY_MARGIN, requirePathTo(nearest));
    }

    private Path requirePathTo(Address reached) {
        return Objects.requireNonNull(paths.pathTo(reached));
    }

    public List<Route> routes() {
        return List.copyOf(routes.values());
    }

    public List<Hop> hopsAlongPathTo(Prefix destination) {
        Address host = destination.network();
        return Stream.of(host, aliases.mainAddressOf(host))
                .filter(each -> destination.isHost() && paths.reaches(each))
                .findFirst()
                .or(() -> Optional.ofNullable(internetGateways.get(destination)))
                .or(() -> nearestGatewayTo(destination))
                .map(paths::hopsAlongPathTo)
                .orElse(List.of());
    }
}
