package jolsrd.daemon.info;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.core.Route;
import jolsrd.core.RouterState;
import jolsrd.core.RouterState.AliasEntry;
import jolsrd.core.RouterState.GatewayEntry;
import jolsrd.core.RouterState.LinkEntry;
import jolsrd.core.RouterState.NeighborEntry;
import jolsrd.core.RouterState.SendingEntry;
import jolsrd.core.RouterState.SensingEntry;
import jolsrd.core.RouterState.TcEntry;
import jolsrd.core.RouterState.TopologyEntry;
import jolsrd.core.link.LinkId;
import jolsrd.core.node.Parameters;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Installation;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * The tables of one address family, as an olsrd process would have them. The constructor only copies, since it runs on
 * the protocol thread, and it leaves out the large tables that no section needs. The methods sort and combine.
 */
final class NodeTables {
    /** The nodes that have several addresses, each with its further ones. */
    record Mid(Address mainAddress, List<AliasEntry> aliases) {}

    private final Family family;
    private final Configuration settings;
    private final Address mainAddress;
    private final List<InterfaceStatus> interfaces;
    private final List<Device> devices;
    private final List<LinkEntry> links;
    private final Map<LinkId, SensingEntry> sensing;
    private final Map<InterfaceId, SendingEntry> sending;
    private final List<NeighborEntry> neighbors;
    private final List<Route> routes;
    private final List<GatewayEntry> gateways;
    private final List<AliasEntry> aliases;
    private final List<TopologyEntry> topology;
    private final Map<Address, TcEntry> lastTcs;

    /** Takes the family that is asked for, unless only the other one is being routed. */
    NodeTables(DaemonState state, Family asked, Set<Section> sections) {
        Optional<RouterState> router = state.routers().stream()
                .min(Comparator.comparing(each -> each.mainAddress().family() != asked));
        settings = state.configuration();
        List<Family> configured = settings.get(Settings.ADDRESS_FAMILIES);
        family = router.map(each -> each.mainAddress().family())
                .orElse(configured.contains(asked) ? asked : configured.get(0));
        mainAddress = router.map(RouterState::mainAddress)
                .or(() -> settings.mainAddress(family))
                .orElse(Address.netmask(family, 0));
        interfaces = state.interfaces();
        devices = state.devices();
        links = router.map(RouterState::links).orElse(List.of());
        sensing = router.map(RouterState::linkSensing).orElse(Map.of());
        neighbors = router.map(RouterState::neighbors).orElse(List.of());
        Function<Section, Optional<RouterState>> routerFor =
                section -> router.filter(any -> sections.contains(section));
        sending = routerFor.apply(Section.INTERFACES).map(RouterState::sending).orElse(Map.of());
        routes = routerFor
                .apply(Section.ROUTES)
                .or(() -> routerFor.apply(Section.TOPOLOGY))
                .map(RouterState::routes)
                .orElse(List.of());
        gateways = routerFor.apply(Section.HNA).map(RouterState::gateways).orElse(List.of());
        aliases = routerFor.apply(Section.MID).map(RouterState::aliases).orElse(List.of());
        topology = routerFor.apply(Section.TOPOLOGY).map(RouterState::topology).orElse(List.of());
        lastTcs = routerFor.apply(Section.TOPOLOGY).map(RouterState::lastTcs).orElse(Map.of());
    }

    /** Returns a route's cost, which is its number of hops if it was chosen by that. */
    static Cost costOf(Route route) {
        return route.cost().isFinite() ? route.cost() : Cost.ofHops(route.hops());
    }

    /** Has the beginning that olsrd's has, since clients look for that. */
    static String version() {
        return "olsr.org - " + releaseVersion();
    }

    static String releaseVersion() {
        return "jolsrd-" + Installation.version();
    }

    Family family() {
        return family;
    }

    Configuration settings() {
        return settings;
    }

    /** Is all zeros while the node has no address. */
    Address mainAddress() {
        return mainAddress;
    }

    List<InterfaceRow> interfaces() {
        return interfaces.stream()
                .filter(each -> each.family() == family)
                .map(each -> InterfaceRow.of(each, devices, settings))
                .toList();
    }

    /** ERBOR's updates count as HELLOs, and it has no other messages. */
    SendingEntry sendingOn(InterfaceId id) {
        Duration none = Duration.ZERO;
        return sending.getOrDefault(
                id, new SendingEntry(settings.get(Settings.HELLO_INTERVAL), none, none, none, none));
    }

    String nameOf(InterfaceId id) {
        return localInterface(id).map(LocalInterface::name).orElse("#" + id.index());
    }

    private Optional<LocalInterface> localInterface(InterfaceId id) {
        return interfaces.stream()
                .filter(each -> each.family() == family)
                .flatMap(each -> Stream.ofNullable(each.local()))
                .filter(each -> each.id().equals(id))
                .findFirst();
    }

    List<LinkRow> links() {
        Parameters parameters = settings.parameters();
        return links.stream()
                .sorted(Comparator.comparing(LinkEntry::address))
                .flatMap(link -> localInterface(link.on()).stream()
                        .map(local -> new LinkRow(
                                local,
                                link,
                                Optional.ofNullable(sensing.get(new LinkId(link.on(), link.address()))),
                                parameters
                                        .ofInterface(local.name())
                                        .qualityFactors()
                                        .of(link.address()))))
                .toList();
    }

    List<NeighborEntry> neighbors() {
        return neighbors.stream()
                .sorted(Comparator.comparing(NeighborEntry::address))
                .toList();
    }

    /** Leaves out this node, which an ERBOR relay lists among its own relays. */
    List<Address> twoHopNeighbors(NeighborEntry neighbor) {
        return neighbor.twoHop().stream()
                .filter(each -> !each.equals(mainAddress))
                .toList();
    }

    long linkCount(NeighborEntry neighbor) {
        return links.stream()
                .filter(link -> link.neighbor().equals(neighbor.address()))
                .count();
    }

    List<Route> routes() {
        return routes.stream().sorted(Comparator.comparing(Route::destination)).toList();
    }

    List<GatewayEntry> ownNetworks() {
        return settings.get(Settings.ANNOUNCE).stream()
                .filter(network -> network.family() == family)
                .distinct()
                .map(network -> new GatewayEntry(network, mainAddress, Duration.ZERO))
                .toList();
    }

    /** Returns our own networks, and then those of other nodes. */
    List<GatewayEntry> networks() {
        return Stream.concat(
                        ownNetworks().stream(),
                        gateways.stream()
                                .sorted(Comparator.comparing(GatewayEntry::gateway)
                                        .thenComparing(GatewayEntry::network)))
                .toList();
    }

    List<Mid> mids() {
        return aliases.stream()
                .sorted(Comparator.comparing(AliasEntry::alias))
                .collect(Collectors.groupingBy(AliasEntry::mainAddress, TreeMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(each -> new Mid(each.getKey(), each.getValue()))
                .toList();
    }

    List<TopologyTable.Row> topology() {
        return new TopologyTable(mainAddress, settings.parameters(), links(), routes, lastTcs).rows(topology);
    }
}
