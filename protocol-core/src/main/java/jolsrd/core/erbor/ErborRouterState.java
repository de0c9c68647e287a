package jolsrd.core.erbor;

import java.util.List;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Hop;
import jolsrd.core.Limit;
import jolsrd.core.Problem;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.message.Willingness;

/** Provides copies of ERBOR's tables for display. ERBOR knows no links beyond its own and its ERBOR relays'. */
record ErborRouterState(LocalNode node, RouteTable table, RelaySet relays, NeighborLinkSet neighborLinks)
        implements RouterState {
    @Override
    public Address mainAddress() {
        return node.mainAddress();
    }

    @Override
    public List<LinkEntry> links() {
        return neighborLinks.all().stream()
                .map(neighborLink -> {
                    LinkId link = neighborLink.id();
                    Address neighbor = neighborLink.neighbor();
                    Relay relay = relays.find(neighbor);
                    LinkEntry.Status status = relay != null && relay.link().equals(link)
                            ? LinkEntry.Status.SYMMETRIC
                            : table.pathTo(Prefix.host(neighbor)) != null
                                    ? LinkEntry.Status.FILTERED
                                    : LinkEntry.Status.ASYMMETRIC;
                    return new LinkEntry(
                            link.on(),
                            link.address(),
                            neighbor,
                            status,
                            neighborLink.share(),
                            Double.NaN,
                            Cost.ONE_HOP,
                            neighborLink.validFor());
                })
                .toList();
    }

    @Override
    public List<NeighborEntry> neighbors() {
        return relays.all().stream()
                .map(relay -> new NeighborEntry(
                        relay.address(),
                        true,
                        Willingness.DEFAULT,
                        true,
                        relay.isConfirmed(),
                        relay.itsRelays().keys().stream().sorted().toList()))
                .toList();
    }

    @Override
    public List<Route> routes() {
        return table.routes();
    }

    @Override
    public List<Problem> problems() {
        return node.problems().all();
    }

    @Override
    public List<LimitEntry> limits() {
        return node.limits().entries().stream()
                .map(each -> each.limit() == Limit.NODES
                        ? new LimitEntry(Limit.NODES, routes().size(), each.refused())
                        : each)
                .toList();
    }

    @Override
    public List<Hop> path(Prefix destination) {
        RouteTable.Path path = table.pathTo(destination);
        if (path == null || path.via() == null) {
            return List.of();
        }
        return Stream.of(
                        new Hop(path.via().address(), Cost.ONE_HOP),
                        new Hop(destination.network(), Cost.ofHops(path.hops())))
                .limit(path.hops())
                .toList();
    }

    @Override
    public long bytesSkipped() {
        return node.bytesSkipped();
    }
}
