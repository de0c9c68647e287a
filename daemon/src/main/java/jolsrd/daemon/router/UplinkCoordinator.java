package jolsrd.daemon.router;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.Exits;
import jolsrd.daemon.balance.BalancingInputs;
import jolsrd.daemon.balance.BalancingThread;
import jolsrd.daemon.balance.GatewayTableMap;
import jolsrd.daemon.balance.GatewayVxlanDevices;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.RouteSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.uplink.UplinkInputs;
import jolsrd.daemon.uplink.UplinkThread;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Host;
import jolsrd.kernel.host.OwnRoute;
import jolsrd.kernel.host.Policy;
import jolsrd.kernel.host.SourceAddress;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * Connects the uplink thread and the balancing thread to the routers and to the kernel's routing policy. Only the
 * protocol thread uses this class.
 */
final class UplinkCoordinator {
    private final UplinkThread uplink;
    private final BalancingThread balancing;
    private final Host host;
    private final Map<Family, List<Card>> shortcuts = new EnumMap<>(Family.class);
    private Configuration settings;
    private List<Device> devices = List.of();
    private List<Address> mainAddresses = List.of();
    private Set<Family> routedFamilies = Set.of();
    private List<OwnRoute> ownRoutes = List.of();
    private List<Prefix> clients = List.of();
    private Optional<String> uplinkWithKnownRoutes = Optional.empty();
    private Set<Prefix> shared = Set.of();
    private final Map<Family, Exits> exits = new EnumMap<>(Family.class);
    private final Map<Family, GatewayTableMap> tableMaps = new EnumMap<>(Family.class);
    private List<Address> inheritedGateways;

    UplinkCoordinator(
            UplinkThread uplink,
            BalancingThread balancing,
            Host host,
            Configuration settings,
            Map<Family, GatewayTableMap> inheritedTableMaps) {
        tableMaps.putAll(inheritedTableMaps);
        this.inheritedGateways = inheritedTableMaps.values().stream()
                .flatMap(tableMap -> tableMap.gateways().values().stream())
                .toList();
        this.uplink = uplink;
        this.balancing = balancing;
        this.host = host;
        this.settings = settings;
    }

    /** Returns the given settings with the shared networks added to those that they announce. */
    Configuration withAnnouncements(Configuration given) {
        return given.withAnnouncedNetworks(List.copyOf(shared));
    }

    void setSharedNetworks(Set<Prefix> networks) {
        shared = networks;
    }

    void setUplinkRoutes(Optional<String> name, Set<IpVersion> versions) {
        uplinkWithKnownRoutes = name;
        routedFamilies = Stream.of(Family.values())
                .filter(family -> versions.contains(Addresses.version(family)))
                .collect(Collectors.toSet());
        updateUplinkThread();
    }

    void setOwnRoutes(List<OwnRoute> routes) {
        ownRoutes = routes;
        updateUplinkThread();
    }

    void setClientNetworks(List<Prefix> networks) {
        clients = networks;
        updateUplinkThread();
    }

    void setWantedTunnels(Family family, List<Card> tunnels) {
        if (!tunnels.equals(shortcuts.getOrDefault(family, List.of()))) {
            shortcuts.put(family, tunnels);
            updateUplinkThread();
        }
    }

    void setExits(Family family, Exits next) {
        if (!next.equals(exits.getOrDefault(family, Exits.NONE))) {
            exits.put(family, next);
            tableMaps.put(
                    family, tableMaps.getOrDefault(family, GatewayTableMap.NONE).updatedFor(next, inheritedGateways));
            updateRoutingPolicy();
        }
    }

    /**
     * Forgets the previous daemon's gateways that the routers do not list. It is called once there has been enough time
     * to hear of these gateways and to review them.
     */
    void forgetInheritedGateways() {
        inheritedGateways = List.of();
        tableMaps.replaceAll(
                (family, tableMap) -> tableMap.updatedFor(exits.getOrDefault(family, Exits.NONE), inheritedGateways));
        updateRoutingPolicy();
    }

    void update(Configuration nextSettings, List<Device> nextDevices, List<Address> nextMainAddresses) {
        settings = nextSettings;
        devices = nextDevices;
        mainAddresses = nextMainAddresses;
        updateUplinkThread();
        host.useSources(sourceAddresses());
        updateRoutingPolicy();
        settings.get(UplinkSettings.INTERFACE)
                .flatMap(name -> Device.named(name, devices))
                .ifPresent(device -> host.useAsUplink(device.index()));
        for (Family family : settings.get(UplinkSettings.BALANCE) ? List.of(Family.values()) : List.<Family>of()) {
            devices.stream()
                    .filter(device -> GatewayVxlanDevices.namesOf(family).contains(device.name()))
                    .forEach(device -> host.relayOn(device.index(), Addresses.version(family)));
        }
    }

    /**
     * Returns the source addresses of our routes. Only a configured main address is added to the host. One that was
     * taken from an interface must be free to go, so that another can take its place.
     */
    private List<SourceAddress> sourceAddresses() {
        return mainAddresses.stream()
                .filter(address -> settings.get(RouteSettings.SOURCE) == RouteSettings.Source.MAIN_ADDRESS)
                .map(address -> new SourceAddress(
                        Addresses.inet(address),
                        settings.mainAddress(address.family()).isPresent()))
                .toList();
    }

    private void updateRoutingPolicy() {
        UplinkInputs inputs = inputs();
        List<String> meshInterfaces = inputs.meshInterfaces();
        Map<IpVersion, Policy.Transit> transit = new EnumMap<>(IpVersion.class);
        mainAddresses.stream()
                .map(Address::family)
                .filter(family -> settings.get(Settings.ROUTE_RULES) && !inputs.isManualGateway(family))
                .forEach(family -> transit.put(
                        Addresses.version(family), new Policy.Transit(meshInterfaces, sharesDefaultRoute(family))));
        Map<Integer, KernelRoute> lanes = new TreeMap<>();
        tableMaps.values().forEach(tableMap -> lanes.putAll(tableMap.routes(devices)));
        host.follow(new Policy(
                transit,
                settings.get(UplinkSettings.INTERFACE),
                settings.get(UplinkSettings.BALANCE) ? Optional.of(lanes) : Optional.empty(),
                TableRules.of(settings, meshInterfaces, devices),
                inputs.sharesWithoutNat()
                        ? new Policy.Offer(
                                inputs.offeredNetworks().stream()
                                        .map(Addresses::destination)
                                        .toList(),
                                meshInterfaces)
                        : Policy.Offer.NONE));
        balancing.update(new BalancingInputs(settings, devices, meshInterfaces, mainAddresses, Map.copyOf(tableMaps)));
    }

    private boolean sharesDefaultRoute(Family family) {
        return shared.stream().anyMatch(network -> network.isDefault() && network.family() == family);
    }

    private UplinkInputs inputs() {
        return new UplinkInputs(
                settings,
                devices,
                routedFamilies,
                ownRoutes,
                mainAddresses,
                clients,
                shortcuts.values().stream().flatMap(List::stream).toList());
    }

    private void updateUplinkThread() {
        if (uplinkWithKnownRoutes.equals(settings.get(UplinkSettings.INTERFACE))) {
            uplink.update(inputs());
        }
    }
}
