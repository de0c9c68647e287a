package jolsrd.daemon.show;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.ClusterEntry;
import jolsrd.core.RouterState.GatewayEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NameEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.RouterState.UplinkEntry;
import jolsrd.core.node.Metric;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.report.Fields;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Position;
import jolsrd.message.Prefix;

/** Builds a graph of the mesh from what one router knows. */
public final class GraphView {
    private final Address self;
    private final Configuration settings;
    private final Set<InterfaceId> tunnels;
    private final List<LinkEntry> ownLinks;
    private final List<NeighborEntry> neighbors;
    private final List<TopologyEntry> topology;
    private final List<Route> routes;
    private final List<GatewayEntry> gateways;
    private final List<AliasEntry> aliases;
    private final List<UplinkEntry> uplinks;
    private final List<ClusterEntry> clusters;
    private final Map<Address, Position> positions;
    private final List<NameEntry> names;

    private GraphView(DaemonState state, RouterState router) {
        self = router.mainAddress();
        settings = state.configuration();
        tunnels = state.interfaces().stream()
                .flatMap(each -> Stream.ofNullable(each.local()))
                .filter(LocalInterface::isTunnel)
                .map(LocalInterface::id)
                .collect(Collectors.toSet());
        ownLinks = router.links();
        neighbors = router.neighbors();
        topology = router.topology();
        routes = router.routes();
        gateways = router.gateways();
        aliases = router.aliases();
        uplinks = router.uplinks();
        clusters = router.clusters();
        positions = router.positions();
        names = state.names();
    }

    /**
     * Captures the graph of the given family, or by default of the first family that has a router. The router's tables
     * are copied at once, and the supplier builds the graph from them later.
     */
    public static Supplier<MeshGraph> capture(DaemonState state, Optional<Family> family) {
        return state.routers().stream()
                .filter(router ->
                        family.isEmpty() || family.get() == router.mainAddress().family())
                .findFirst()
                .<Supplier<MeshGraph>>map(router -> new GraphView(state, router)::build)
                .orElse(() -> new MeshGraph(state.configuration(), Optional.empty(), Map.of(), List.of()));
    }

    private MeshGraph build() {
        Map<Address, Route> reached = new HashMap<>();
        routes.stream()
                .filter(route -> route.destination().isHost())
                .forEach(route -> reached.put(route.destination().network(), route));
        List<MeshGraph.Link> links = links(reached.keySet());
        Map<Address, Fields> nodes = new TreeMap<>(Map.of(self, new Fields()));
        links.forEach(link ->
                Stream.of(link.one(), link.other()).forEach(end -> nodes.computeIfAbsent(end, unused -> new Fields())));
        nodes.forEach((address, node) ->
                Optional.ofNullable(reached.get(address)).ifPresent(route -> node.with("hops", route.hops())));

        // ERBOR and geo have routes to nodes whose links they do not know.
        aliases.forEach(each -> reached.remove(each.alias()));
        gateways.forEach(each -> reached.remove(each.network().network()));
        reached.forEach((address, route) -> {
            if (!route.isDirect()) {
                nodes.computeIfAbsent(
                        address,
                        unused -> new Fields().with("hops", route.hops()).with("via", route.nextHop()));
            }
        });
        NameDirectory directory = new NameDirectory(names);
        nodes.forEach((address, node) -> directory.nameOf(address).ifPresent(name -> node.with("label", name)));
        addNodeProperties(nodes);
        return new MeshGraph(settings, Optional.of(self), nodes, links);
    }

    /**
     * Returns the links. Those from a node's TC are included only while we can reach that node, because its last TC may
     * stay valid long after the node has gone.
     */
    private List<MeshGraph.Link> links(Set<Address> reached) {
        Map<List<Address>, MeshGraph.Link> links = new LinkedHashMap<>();
        Consumer<MeshGraph.Link> add = link ->
                links.putIfAbsent(Stream.of(link.one(), link.other()).sorted().toList(), link);
        ownLinks.stream()
                .filter(link -> link.status() == LinkEntry.Status.SYMMETRIC)
                .sorted(Comparator.comparing(LinkEntry::cost))
                .forEach(link -> add.accept(new MeshGraph.Link(
                        self,
                        link.neighbor(),
                        link.cost(),
                        link.inbound() * link.outbound(),
                        tunnels.contains(link.on()))));
        Set<List<Address>> tunnelled = uplinks.stream()
                .flatMap(each -> each.links().stream().map(peer -> List.of(each.address(), peer)))
                .collect(Collectors.toSet());
        BiPredicate<Address, Address> isInternetLink =
                (one, other) -> tunnelled.contains(List.of(one, other)) && tunnelled.contains(List.of(other, one));
        for (TopologyEntry link : topology) {
            if (reached.contains(link.from()) && !link.to().equals(self)) {
                double quality = settings.get(Settings.METRIC) == Metric.ETX
                                && link.cost().isFinite()
                        ? Math.min(1, 1 / link.cost().hops())
                        : Double.NaN;
                add.accept(new MeshGraph.Link(
                        link.from(), link.to(), link.cost(), quality, isInternetLink.test(link.from(), link.to())));
            }
        }
        neighbors.stream()
                .filter(NeighborEntry::symmetric)
                .forEach(neighbor -> neighbor.twoHop().stream()
                        .filter(far -> !far.equals(self))
                        .forEach(far -> add.accept(new MeshGraph.Link(
                                neighbor.address(),
                                far,
                                Cost.INFINITE,
                                Double.NaN,
                                isInternetLink.test(neighbor.address(), far)))));
        return List.copyOf(links.values());
    }

    private void addNodeProperties(Map<Address, Fields> nodes) {
        Function<Address, Fields> propertiesOf = address -> nodes.getOrDefault(address, new Fields());
        neighbors.stream()
                .filter(NeighborEntry::mpr)
                .forEach(each -> propertiesOf.apply(each.address()).with("relay", true));
        clusters.forEach(each -> propertiesOf.apply(each.head()).with("head", true));
        uplinks.forEach(each -> propertiesOf.apply(each.address()).with("uplink", true));
        settings.get(UplinkSettings.INTERFACE)
                .ifPresent(unused -> propertiesOf.apply(self).with("uplink", true));
        Map<Address, List<Prefix>> networks = new HashMap<>(gateways.stream()
                .collect(Collectors.groupingBy(
                        GatewayEntry::gateway, Collectors.mapping(GatewayEntry::network, Collectors.toList()))));
        networks.put(
                self,
                settings.get(Settings.ANNOUNCE).stream()
                        .filter(each -> each.family() == self.family())
                        .toList());
        networks.forEach((gateway, list) -> {
            if (!list.isEmpty()) {
                propertiesOf.apply(gateway).with("networks", list);
            }
        });
        aliases.stream()
                .collect(Collectors.groupingBy(
                        AliasEntry::mainAddress, Collectors.mapping(AliasEntry::alias, Collectors.toList())))
                .forEach((node, list) -> propertiesOf.apply(node).with("aliases", list));
        positions.forEach((node, place) -> propertiesOf
                .apply(node)
                .with("latitude", SensorViews.rounded(place.north(), 7))
                .with("longitude", SensorViews.rounded(place.east(), 7)));
    }
}
