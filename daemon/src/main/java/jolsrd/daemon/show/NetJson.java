package jolsrd.daemon.show;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Rows;
import jolsrd.message.Address;

/** NetJSON's NetworkGraph and NetworkRoutes. */
public final class NetJson {
    private NetJson() {}

    public static Fields graph(MeshGraph graph) {
        return header("NetworkGraph", graph.settings(), graph.self())
                .with("nodes", new Rows<>(List.copyOf(graph.nodes().entrySet()), NetJson::node))
                .with("links", new Rows<>(graph.links(), NetJson::link));
    }

    private static Fields node(Map.Entry<Address, Fields> node) {
        Fields fields = new Fields().with("id", node.getKey());
        node.getValue().find("label").ifPresent(label -> fields.with("label", label));
        node.getValue().find("aliases").ifPresent(aliases -> fields.with("local_addresses", aliases));
        return fields.with("properties", node.getValue());
    }

    private static Fields link(MeshGraph.Link link) {
        return new Fields()
                .with("source", link.one())
                .with("target", link.other())
                .with("cost", link.shownCost())
                .with(
                        "properties",
                        new Fields()
                                .with("quality", View.hundredths(link.quality()))
                                .with("bandwidth_mbit", View.megabits(link.cost()))
                                .with("internet", link.isInternetLink()));
    }

    /** Captures the routes of both families. A route that was chosen by hop count has its hop count as its cost. */
    public static Supplier<Fields> routes(DaemonState state) {
        List<Route> routes = state.collect(RouterState::routes);
        Optional<Address> self =
                state.routers().stream().map(RouterState::mainAddress).findFirst();
        return () -> header("NetworkRoutes", state.configuration(), self)
                .with(
                        "routes",
                        new Rows<>(
                                routes.stream()
                                        .sorted(Comparator.comparing(Route::destination))
                                        .toList(),
                                route -> new Fields()
                                        .with("destination", route.destination())
                                        .with("next", route.nextHop())
                                        .with("device", state.nameOf(route.via()))
                                        .with(
                                                "cost",
                                                route.cost().isFinite()
                                                        ? View.displayedCost(route.cost())
                                                        : BigDecimal.valueOf(route.hops()))));
    }

    private static Fields header(String type, Configuration settings, Optional<Address> self) {
        Fields fields = new Fields()
                .with("type", type)
                .with("protocol", settings.get(Settings.PROTOCOL))
                .with("version", Installation.version())
                .with("metric", settings.get(Settings.METRIC));
        self.ifPresent(address -> fields.with("router_id", address));
        return fields;
    }
}
