package jolsrd.daemon.names;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/** A copy of one router's tables, from which come the links that a map draws. */
record MapLinks(Address mainAddress, List<LinkEntry> own, List<TopologyEntry> advertised, List<Route> routes) {
    /** One direction of a link, with the shares of packets that arrive at {@code from} and at {@code to}. */
    record Link(Address from, Address to, double inbound, double outbound, double cost) {}

    static MapLinks of(RouterState router) {
        return new MapLinks(router.mainAddress(), router.links(), router.topology(), router.routes());
    }

    /** Leaves out the links of unreachable nodes, since a node's last TC stays valid long after it has gone. */
    Stream<Link> links() {
        Set<Prefix> reached = routes.stream().map(Route::destination).collect(Collectors.toSet());
        Map<Address, LinkEntry> bestByNeighbor = own.stream()
                .filter(link -> link.status() == LinkEntry.Status.SYMMETRIC)
                .collect(Collectors.toMap(
                        LinkEntry::neighbor,
                        link -> link,
                        (one, other) -> other.cost().isBelow(one.cost()) ? other : one));
        return Stream.concat(
                        bestByNeighbor.values().stream()
                                .map(each -> link(
                                        mainAddress, each.neighbor(), each.inbound(), each.outbound(), each.cost())),
                        advertised.stream()
                                .filter(each -> reached.contains(Prefix.host(each.from())))
                                .map(each ->
                                        link(each.from(), each.to(), each.inbound(), each.outbound(), each.cost())))
                .filter(link -> Double.isFinite(link.cost()) && !link.from().equals(link.to()))
                .sorted(Comparator.comparing(Link::from).thenComparing(Link::to));
    }

    /**
     * Fills in what is not reported. Unknown shares are those that would give the cost as an ETX, and a link with
     * neither shares nor a cost counts as one hop.
     */
    private static Link link(Address from, Address to, double inbound, double outbound, Cost cost) {
        boolean hasShares = !Double.isNaN(inbound) && !Double.isNaN(outbound);
        double hops = cost.isFinite() ? cost.hops() : hasShares ? Double.POSITIVE_INFINITY : 1;
        double implied = Math.min(1, 1 / Math.sqrt(hops));
        return new Link(from, to, hasShares ? inbound : implied, hasShares ? outbound : implied, hops);
    }
}
