package jolsrd.daemon.info;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Route;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.daemon.report.Report;
import jolsrd.message.Family;

/** Writes txtinfo's tables. Clients read columns by position, so even olsrd's misspellings and spare tabs are kept. */
record TextInfo() implements InfoFormat {
    private static final Map<String, Section> NAMES = Map.ofEntries(
            Map.entry("nei", Section.NEIGHBORS),
            Map.entry("lin", Section.LINKS),
            Map.entry("rou", Section.ROUTES),
            Map.entry("hna", Section.HNA),
            Map.entry("mid", Section.MID),
            Map.entry("top", Section.TOPOLOGY),
            Map.entry("gat", Section.GATEWAYS),
            Map.entry("int", Section.INTERFACES),
            Map.entry("2ho", Section.TWO_HOP),
            Map.entry("sgw", Section.SGW),
            Map.entry("ver", Section.VERSION),
            Map.entry("con", Section.OLSRD_CONF));

    private static final String NEIGHBOR_HEADINGS = "IP address\tSYM\tMPR\tMPRS\tWill.\t";

    // These two tables belong to SmartGateway, and are empty in an olsrd that does not use it.
    private static final String GATEWAY_HEADINGS =
            "Status Gateway IP" + " ".repeat(36) + "ETX             Hopcnt Uplink    Downlnk   IPv4    IPv6 Prefix";
    private static final String SGW_HEADINGS = " Originator      Prefix" + " ".repeat(26)
            + "Uplink    Downlink  PathCost   IPv4 IPv4-NAT IPv6 Tunnel-Name     Destination     Cost";

    @Override
    public Map<String, Section> sectionNames() {
        return NAMES;
    }

    @Override
    public boolean hasHeadersByDefault() {
        return false;
    }

    @Override
    public String contentType() {
        return PLAIN_TEXT;
    }

    @Override
    public Report failure(Envelope envelope, HttpResponseStatus status) {
        return out -> out.write("error: " + status + "\n");
    }

    @Override
    public Report reply(Envelope envelope, NodeTables node, Set<Section> sections) {
        return out -> {
            for (Section section : sections) {
                section(node, section).writeTo(out);
            }
        };
    }

    private static Report section(NodeTables node, Section section) {
        return switch (section) {
            case NEIGHBORS ->
                table(
                        "Neighbors",
                        NEIGHBOR_HEADINGS + "2-hop count",
                        node.neighbors(),
                        each -> neighbor(
                                each, List.of(node.twoHopNeighbors(each).size())));
            case TWO_HOP ->
                table(
                        "Neighbors",
                        NEIGHBOR_HEADINGS + "(2-hop address)+",
                        node.neighbors(),
                        each -> neighbor(each, node.twoHopNeighbors(each)));
            case LINKS -> table("Links", "Local IP\tRemote IP\tHyst.\tLQ\tNLQ\tCost", node.links(), TextInfo::link);
            case ROUTES ->
                table(
                        "Routes",
                        "Destination\tGateway IP\tMetric\tETX\tInterface",
                        node.routes(),
                        each -> route(node, each));
            case HNA ->
                table(
                        "HNA",
                        "Destination\tGateway",
                        node.networks(),
                        each -> Stream.of(each.network(), each.gateway()));
            case MID -> table("MID", "IP address\t(Alias)+", node.mids(), TextInfo::mid);
            case TOPOLOGY -> table("Topology", "Dest. IP\tLast hop IP\tLQ\tNLQ\tCost", node.topology(), TextInfo::edge);
            case INTERFACES ->
                table(
                        "Interfaces",
                        "Name\tState\tMTU\tWLAN\tSrc-Adress\tMask\tDst-Adress",
                        node.interfaces(),
                        TextInfo::networkInterface);
            case GATEWAYS -> table("Gateways", GATEWAY_HEADINGS, List.of(), none -> Stream.empty());
            case SGW -> table("Smart Gateway IPv4", SGW_HEADINGS, List.of(), none -> Stream.empty());
            case VERSION -> out -> out.write("Version: " + NodeTables.version() + "\n\n");
            case PUD_POSITION, CONFIG, PLUGINS, OLSRD_CONF -> out -> {};
        };
    }

    private static <E> Report table(String name, String headings, List<E> rows, Function<E, Stream<?>> columns) {
        return out -> {
            out.write("Table: " + name + "\n" + headings + "\n");
            for (E row : rows) {
                out.write(columns.apply(row).map(Object::toString).collect(Collectors.joining("\t", "", "\n")));
            }
            out.write('\n');
        };
    }

    private static Stream<?> neighbor(NeighborEntry neighbor, List<?> last) {
        return Stream.concat(
                Stream.of(
                        neighbor.address(),
                        flag(neighbor.symmetric()),
                        flag(neighbor.mpr()),
                        flag(neighbor.mprSelector()),
                        neighbor.willingness().value()),
                last.stream());
    }

    private static Stream<?> link(LinkRow row) {
        return Stream.of(
                row.local().address(),
                row.link().address(),
                fraction(row.hysteresis()),
                fraction(row.lq()),
                fraction(row.nlq()),
                cost(row.cost()));
    }

    private static Stream<?> route(NodeTables node, Route route) {
        return Stream.of(
                route.destination(),
                route.nextHop(),
                route.hops(),
                cost(NodeTables.costOf(route)),
                node.nameOf(route.via()),
                "");
    }

    private static Stream<?> mid(NodeTables.Mid mid) {
        return Stream.concat(
                Stream.of(mid.mainAddress(), ""), mid.aliases().stream().map(AliasEntry::alias));
    }

    private static Stream<?> edge(TopologyTable.Row row) {
        return Stream.of(row.link().to(), row.link().from(), fraction(row.lq()), fraction(row.nlq()), cost(row.cost()));
    }

    private static Stream<?> networkInterface(InterfaceRow row) {
        return row.up()
                .<Stream<?>>map(up -> Stream.of(
                        row.name(),
                        "UP",
                        up.mtu(),
                        up.isWireless() ? "Yes" : "No",
                        up.local().address(),
                        up.family() == Family.IPV4 ? up.netmask() : "",
                        up.destination()))
                .orElseGet(() -> Stream.of(row.name(), "DOWN"));
    }

    private static String flag(boolean value) {
        return value ? "YES" : "NO";
    }

    private static String fraction(double value) {
        return Decimals.rounded(value, 3).toPlainString();
    }

    private static String cost(Cost cost) {
        return cost.isFinite() ? fraction(cost.hops()) : "INFINITE";
    }
}
