package jolsrd.daemon.show;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.Problem;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.PrometheusText;
import jolsrd.daemon.report.Report;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Family;

/** The daemon's numbers for Prometheus. Dashboards rely on the names. */
public final class Metrics {
    private record RouterCopy(
            Family family,
            long neighbors,
            int routes,
            List<RouterState.LinkEntry> links,
            List<RouterState.LimitEntry> limits,
            List<Problem> problems) {}

    private final PrometheusText text = new PrometheusText();
    private final DaemonState state;

    private Metrics(DaemonState state) {
        this.state = state;
    }

    public static Report capture(DaemonState state) {
        List<RouterCopy> routers = state.routers().stream()
                .map(each -> new RouterCopy(
                        each.mainAddress().family(),
                        each.neighbors().stream()
                                .filter(RouterState.NeighborEntry::symmetric)
                                .count(),
                        each.routes().size(),
                        each.links(),
                        each.limits(),
                        each.problems()))
                .toList();
        return out -> {
            Metrics metrics = new Metrics(state);
            metrics.addDaemonMetrics();
            routers.forEach(metrics::addRouterMetrics);
            state.interfaces().forEach(metrics::addInterfaceMetrics);
            metrics.addUplinkMetrics();
            metrics.addMulticastMetrics();
            metrics.text.writeTo(out);
        };
    }

    private void add(String name, String help, Fields labels, double value) {
        text.add("jolsrd_" + name, help, labels, value);
    }

    private void addDaemonMetrics() {
        Configuration settings = state.configuration();
        add(
                "info",
                "The version and the mode.",
                new Fields()
                        .with("version", Installation.version())
                        .with("protocol", settings.get(Settings.PROTOCOL))
                        .with("metric", settings.get(Settings.METRIC)),
                1);
        add(
                "uptime_seconds",
                "Since the daemon started.",
                new Fields(),
                state.uptime().toMillis() / 1e3);
        add("heap_bytes", "The JVM's heap in use.", new Fields(), (double)
                (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()));
        add("internal_errors_total", "Bugs that the daemon has survived.", new Fields(), (double)
                state.internalErrors());
        state.dropped()
                .forEach((reason, count) -> add(
                        "dropped_total",
                        "Input that was ignored.",
                        new Fields().with("reason", reason),
                        count.doubleValue()));
    }

    private void addRouterMetrics(RouterCopy router) {
        Supplier<Fields> family = () -> new Fields().with("family", router.family);
        add("neighbors", "Symmetric neighbors.", family.get(), (double) router.neighbors);
        add("routes", "Routes that the daemon wants in the kernel.", family.get(), router.routes);
        for (Problem.Kind kind : Problem.Kind.values()) {
            add("problems", "What 'show problems' lists.", family.get().with("problem", kind), (double)
                    router.problems.stream().filter(each -> each.kind() == kind).count());
        }
        for (RouterState.LimitEntry limit : router.limits) {
            Fields labels = family.get().with("limit", limit.limit());
            add(
                    "limit_used_ratio",
                    "How full a table is.",
                    labels,
                    limit.limit().isOfTable()
                            ? (double) limit.used() / limit.limit().most()
                            : Double.NaN);
            add("limit_refused_total", "What a limit has refused.", labels, (double) limit.refused());
        }
        router.links.forEach(this::addLinkMetrics);
    }

    private void addLinkMetrics(RouterState.LinkEntry link) {
        Supplier<Fields> labels =
                () -> new Fields().with("interface", state.nameOf(link.on())).with("address", link.address());
        String delivery = "The share of a link's packets that arrives.";
        add(
                "link_symmetric",
                "Whether a link works both ways.",
                labels.get(),
                link.status() == RouterState.LinkEntry.Status.SYMMETRIC ? 1 : 0);
        add("link_delivery_ratio", delivery, labels.get().with("direction", "in"), link.inbound());
        add("link_delivery_ratio", delivery, labels.get().with("direction", "out"), link.outbound());
        add(
                "link_cost",
                "A link's cost, in the metric's unit.",
                labels.get(),
                link.cost().isFinite() ? link.cost().hops() : Double.NaN);
        Stream.ofNullable(state.stations().get(new LinkId(link.on(), link.address())))
                .forEach(station -> station.signalDbm()
                        .ifPresent(
                                dbm -> add("link_signal_dbm", "How strongly a neighbor is heard.", labels.get(), dbm)));
    }

    private void addInterfaceMetrics(InterfaceStatus each) {
        Fields labels = new Fields().with("interface", each.name()).with("family", each.family());
        add("interface_routing", "Whether an interface is in use.", labels, each.local() == null ? 0 : 1);
        add("sent_packets_total", "OLSR packets sent.", labels, (double) each.packetsSent());
        add("sent_bytes_total", "OLSR bytes sent.", labels, (double) each.bytesSent());
        add("received_packets_total", "OLSR packets received.", labels, (double) each.packetsReceived());
    }

    private void addMulticastMetrics() {
        state.multicast()
                .packets()
                .forEach((counter, packets) -> add(
                        "multicast_packets_total",
                        "Packets of the relayed multicast groups.",
                        new Fields().with("counter", counter),
                        packets.doubleValue()));
    }

    private void addUplinkMetrics() {
        UplinkStatus uplink = state.uplink();
        add(
                "uplink_shared",
                "Whether the uplink is offered to the mesh.",
                new Fields(),
                uplink.shared().isEmpty() ? 0 : 1);
        add("internet_links", "Internet links that are up.", new Fields(), (double) uplink.links().stream()
                .filter(link -> link.state().equals("up"))
                .count());
    }
}
