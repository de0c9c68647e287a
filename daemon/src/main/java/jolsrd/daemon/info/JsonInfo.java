package jolsrd.daemon.info;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Route;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.GatewayEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.RouterState.SensingEntry;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Json;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Address;
import jolsrd.message.SequenceNumber;

/**
 * Writes jsoninfo's reply: one object on one line. A field for which we have no counterpart keeps its place and type,
 * since typed clients need it, and holds zero, false or nothing. docs/olsrd-info.md lists those.
 */
record JsonInfo() implements InfoFormat {
    static final long BROKEN_LINK_COST = 1L << 22;
    static final long BROKEN_ROUTE_COST = 0xffffffffL;

    /** olsrd's fixed-point form of a quality factor of 1. */
    private static final int FULL_MULTIPLIER = 1 << 16;

    private static final Map<String, Section> NAMES = Map.ofEntries(
            Map.entry("neighbors", Section.NEIGHBORS),
            Map.entry("links", Section.LINKS),
            Map.entry("routes", Section.ROUTES),
            Map.entry("hna", Section.HNA),
            Map.entry("mid", Section.MID),
            Map.entry("topology", Section.TOPOLOGY),
            Map.entry("gateways", Section.GATEWAYS),
            Map.entry("interfaces", Section.INTERFACES),
            Map.entry("2hop", Section.TWO_HOP),
            Map.entry("sgw", Section.SGW),
            Map.entry("pudposition", Section.PUD_POSITION),
            Map.entry("version", Section.VERSION),
            Map.entry("config", Section.CONFIG),
            Map.entry("plugins", Section.PLUGINS),
            Map.entry("olsrd.conf", Section.OLSRD_CONF));

    @Override
    public Map<String, Section> sectionNames() {
        return NAMES;
    }

    @Override
    public boolean hasHeadersByDefault() {
        return true;
    }

    @Override
    public String contentType() {
        return "application/vnd.api+json";
    }

    @Override
    public Report failure(Envelope envelope, HttpResponseStatus status) {
        return out -> Json.writeSpaced(envelope.fields().with("error", status), out);
    }

    @Override
    public Report reply(Envelope envelope, NodeTables node, Set<Section> sections) {
        Fields reply = envelope.fields();
        sections.forEach(section -> add(reply, section, envelope, node));
        return out -> Json.writeSpaced(reply, out);
    }

    private static void add(Fields reply, Section section, Envelope envelope, NodeTables node) {
        switch (section) {
            case NEIGHBORS ->
                reply.with("neighbors", new Rows<>(node.neighbors(), each -> neighbor(node, each, false)));
            case TWO_HOP -> reply.with("2hop", new Rows<>(node.neighbors(), each -> neighbor(node, each, true)));
            case LINKS -> reply.with("links", new Rows<>(node.links(), each -> link(each, envelope.uptime())));
            case ROUTES -> reply.with("routes", new Rows<>(node.routes(), each -> route(node, each)));
            case HNA -> reply.with("hna", new Rows<>(node.networks(), JsonInfo::network));
            case MID -> reply.with("mid", new Rows<>(node.mids(), JsonInfo::mid));
            case TOPOLOGY -> reply.with("topology", new Rows<>(node.topology(), JsonInfo::edge));
            case INTERFACES -> reply.with("interfaces", new Rows<>(node.interfaces(), new JsonInterfaces(node)::row));
            // These belong to SmartGateway and the pud plugin, and are empty in an olsrd that does not use those.
            case GATEWAYS -> reply.with("gateways", emptyLists("ipv4", "ipv6"));
            case SGW -> reply.with("sgw", emptyLists("egress", "ipv4", "ipv6"));
            case PUD_POSITION -> reply.with("pudPosition", new Fields());
            case VERSION -> reply.with("version", version());
            case CONFIG -> reply.with("config", new JsonConfig(node).config(envelope));
            case PLUGINS -> reply.with("plugins", new JsonConfig(node).plugins());
            case OLSRD_CONF -> {}
        }
    }

    private static Fields emptyLists(String... names) {
        Fields fields = new Fields();
        Stream.of(names).forEach(name -> fields.with(name, List.of()));
        return fields;
    }

    private static Fields neighbor(NodeTables node, NeighborEntry neighbor, boolean listsTwoHop) {
        List<Address> twoHop = node.twoHopNeighbors(neighbor);
        Fields fields = new Fields()
                .with("ipAddress", neighbor.address())
                .with("symmetric", neighbor.symmetric())
                .with("willingness", neighbor.willingness().value())
                .with("isMultiPointRelay", neighbor.mpr())
                .with("wasMultiPointRelay", neighbor.mpr())
                .with("multiPointRelaySelector", neighbor.mprSelector())
                .with("skip", false)
                .with("neighbor2nocov", 0)
                .with("linkcount", node.linkCount(neighbor));
        if (listsTwoHop) {
            fields.with("twoHopNeighbors", twoHop);
        }
        return fields.with("twoHopNeighborCount", twoHop.size());
    }

    private static Fields link(LinkRow row, Duration uptime) {
        // olsrd fills four of the fields only for hysteresis.
        Optional<SensingEntry> hysteresis =
                row.sensing().filter(each -> each.hysteresis().isPresent());
        Optional<SequenceNumber> lastPacket = hysteresis.flatMap(SensingEntry::lastPacket);
        return new Fields()
                .with("localIP", row.local().address())
                .with("remoteIP", row.link().address())
                .with("olsrInterface", row.local().name())
                .with("ifName", row.local().name())
                .with("validityTime", row.link().validFor().toMillis())
                .with("symmetryTime", row.time(SensingEntry::symmetricFor).toMillis())
                .with("asymmetryTime", timestamp(uptime, row.time(SensingEntry::heardFor)))
                .with("vtime", row.time(SensingEntry::helloValidity).toMillis())
                .with("currentLinkStatus", row.status())
                .with("previousLinkStatus", row.status())
                .with("hysteresis", Decimals.of(row.hysteresis()))
                .with("pending", row.link().status() == LinkEntry.Status.PENDING)
                .with("lostLinkTime", timestamp(uptime, row.time(SensingEntry::lostFor)))
                .with("helloTime", hysteresis.isEmpty() ? 0 : row.untilLoss().toMillis())
                .with(
                        "lastHelloTime",
                        hysteresis.map(each -> each.helloInterval().toMillis()).orElse(0L))
                .with("seqnoValid", lastPacket.isPresent())
                .with("seqno", lastPacket.map(SequenceNumber::value).orElse(0))
                .with("lossHelloInterval", row.time(SensingEntry::helloInterval).toMillis())
                .with("lossTime", row.untilLoss().toMillis())
                .with("lossMultiplier", (int) (row.qualityFactor() * FULL_MULTIPLIER))
                .with("linkCost", cost(row.cost(), BROKEN_LINK_COST))
                .with("linkQuality", quality(row.lq()))
                .with("neighborLinkQuality", quality(row.nlq()));
    }

    /** Returns the end of a span in milliseconds since the daemon's start, or 0 if the span is over. */
    private static long timestamp(Duration uptime, Duration left) {
        return left.isZero() ? 0 : uptime.plus(left).toMillis();
    }

    private static Fields route(NodeTables node, Route route) {
        BigDecimal cost = cost(NodeTables.costOf(route), BROKEN_ROUTE_COST);
        return new Fields()
                .with("destination", route.destination().network())
                .with("genmask", route.destination().length())
                .with("gateway", route.nextHop())
                .with("metric", route.hops())
                .with("etx", cost)
                .with("rtpMetricCost", cost)
                .with("networkInterface", node.nameOf(route.via()));
    }

    static Fields network(GatewayEntry entry) {
        return new Fields()
                .with("gateway", entry.gateway())
                .with("destination", entry.network().network())
                .with("genmask", entry.network().length())
                .with("validityTime", entry.validFor().toMillis());
    }

    private static Fields mid(NodeTables.Mid mid) {
        Duration longest = Collections.max(new Rows<>(mid.aliases(), AliasEntry::validFor));
        return new Fields()
                .with("main", midAddress(mid.mainAddress(), longest))
                .with("aliases", new Rows<>(mid.aliases(), each -> midAddress(each.alias(), each.validFor())));
    }

    private static Fields midAddress(Address address, Duration validFor) {
        return new Fields().with("ipAddress", address).with("validityTime", validFor.toMillis());
    }

    private static Fields edge(TopologyTable.Row row) {
        return new Fields()
                .with("lastHopIP", row.link().from())
                .with("pathCost", cost(row.pathCost(), BROKEN_ROUTE_COST))
                .with("validityTime", row.link().validFor().toMillis())
                .with("refCount", 0)
                .with("msgSeq", row.lastTc().sequence().value())
                .with("msgHops", row.lastTc().hopCount())
                .with("hops", row.hops())
                .with("ansn", row.link().ansn().value())
                .with("tcIgnored", 0)
                .with("errSeq", 0)
                .with("errSeqValid", false)
                .with("destinationIP", row.link().to())
                .with("tcEdgeCost", cost(row.cost(), BROKEN_ROUTE_COST))
                .with("ansnEdge", row.link().ansn().value())
                .with("linkQuality", quality(row.lq()))
                .with("neighborLinkQuality", quality(row.nlq()));
    }

    private static Fields version() {
        return new Fields()
                .with("version", NodeTables.version())
                .with("gitDescriptor", "")
                .with("gitSha", "")
                .with("releaseVersion", NodeTables.releaseVersion())
                .with("sourceHash", "");
    }

    private static BigDecimal cost(Cost cost, long ifBroken) {
        return Decimals.of(cost.isFinite() ? cost.hops() : (double) ifBroken);
    }

    /** olsrd writes six decimals of a quality that it has rounded to three. */
    private static BigDecimal quality(double share) {
        return Decimals.of(Decimals.rounded(share, 3).doubleValue());
    }
}
