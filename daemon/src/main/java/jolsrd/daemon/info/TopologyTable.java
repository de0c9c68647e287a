package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Route;
import jolsrd.core.RouterState.TcEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;

/** Builds olsrd's topology table, which unlike the RFC's topology set also has the node's own links. */
final class TopologyTable {
    private static final Comparator<TopologyEntry> ORDER =
            Comparator.comparing(TopologyEntry::from).thenComparing(TopologyEntry::to);
    private static final SequenceNumber ZERO = new SequenceNumber(0);

    /**
     * One direction of a link.
     *
     * @param pathCost the cost of our path to the link's start, which is infinite if there is none
     * @param hops the length of that path
     */
    record Row(TopologyEntry link, Cost cost, double lq, double nlq, Cost pathCost, int hops, TcEntry lastTc) {}

    private final Address self;
    private final Parameters parameters;
    private final Map<Address, TcEntry> lastTcs;
    private final Map<Address, LinkRow> bestLinks = new HashMap<>();
    private final Map<Address, Route> hostRoutes = new HashMap<>();

    TopologyTable(
            Address self,
            Parameters parameters,
            List<LinkRow> ownLinks,
            List<Route> routes,
            Map<Address, TcEntry> lastTcs) {
        this.self = self;
        this.parameters = parameters;
        this.lastTcs = lastTcs;
        ownLinks.stream()
                .filter(LinkRow::isSymmetric)
                .sorted(Comparator.comparing(LinkRow::cost, parameters.metric().order()))
                .forEach(each -> bestLinks.putIfAbsent(each.link().neighbor(), each));
        routes.stream()
                .filter(route -> route.destination().isHost())
                .forEach(route -> hostRoutes.put(route.destination().network(), route));
    }

    List<Row> rows(List<TopologyEntry> advertised) {
        Stream<TopologyEntry> own = bestLinks.values().stream()
                .map(each -> new TopologyEntry(
                        self, each.link().neighbor(), each.cost(), ZERO, Duration.ZERO, each.lq(), each.nlq()));
        List<TopologyEntry> all = Stream.concat(
                        own, advertised.stream().filter(link -> !link.from().equals(self)))
                .sorted(ORDER)
                .toList();
        return new Rows<>(all.stream().filter(link -> isListed(link, all)).toList(), this::row);
    }

    /**
     * olsrd uses and lists a link only while both its ends advertise it. Outside its dialect one end is enough for a
     * route. That end must be reachable, since a node's last TC stays valid long after the node has gone.
     */
    private boolean isListed(TopologyEntry link, List<TopologyEntry> sorted) {
        TopologyEntry inverse = new TopologyEntry(link.to(), link.from(), link.cost(), ZERO, Duration.ZERO);
        return Collections.binarySearch(sorted, inverse, ORDER) >= 0
                || (!isOlsrdLq() && (link.from().equals(self) || hostRoutes.containsKey(link.from())));
    }

    private boolean isOlsrdLq() {
        return parameters.dialect() == DialectName.OLSRD_LQ;
    }

    private Row row(TopologyEntry link) {
        // The RFC's TC has no costs, and a link without a cost counts as one hop.
        Cost cost = link.cost().isFinite() || isOlsrdLq() ? link.cost() : Cost.ONE_HOP;
        double lq = link.inbound();
        double nlq = link.outbound();
        if (Double.isNaN(lq)) {
            LinkRow ours = link.to().equals(self) ? bestLinks.get(link.from()) : null;
            lq = ours == null ? qualityImpliedBy(cost) : ours.nlq();
            nlq = ours == null ? lq : ours.lq();
        }
        Route route = hostRoutes.get(link.from());
        Cost withoutRoute = link.from().equals(self) ? Cost.ZERO : Cost.INFINITE;
        return new Row(
                link,
                cost,
                lq,
                nlq,
                route == null ? withoutRoute : NodeTables.costOf(route),
                route == null ? 0 : route.hops(),
                lastTcs.getOrDefault(link.from(), new TcEntry(ZERO, 0)));
    }

    /** Returns the quality that gives this ETX if both directions have it. Other metrics tell nothing about loss. */
    private double qualityImpliedBy(Cost cost) {
        return parameters.metric() == Metric.ETX ? Math.min(1, 1 / Math.sqrt(cost.hops())) : 1;
    }
}
