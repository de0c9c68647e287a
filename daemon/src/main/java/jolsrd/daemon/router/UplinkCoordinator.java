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
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.uplink.UplinkInputs;
import jolsrd.daemon.uplink.UplinkThread;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Host;
import jolsrd.kernel.host.Policy;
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
    private UplinkInputs inputs;
    private Optional<String> uplinkWithKnownRoutes = Optional.empty();
    private Set<Family> shared = Set.of();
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
        this.inputs = new UplinkInputs(settings, List.of(), Set.of(), List.of(), List.of(), List.of());
    }

    /** Returns the settings with a default route announced for each family in which the uplink is being shared. */
    Configuration withAnnouncements(Configuration settings) {
        return settings.withAnnouncedNetworks(shared.stream()
                .map(family -> new Prefix(new Address(family, 0, 0), 0))
                .toList());
    }

    void setSharedFamilies(Set<Family> families) {
        shared = families;
    }

    void setUplinkRoutes(Optional<String> name, Set<IpVersion> versions) {
        uplinkWithKnownRoutes = name;
        Set<Family> routed = Stream.of(Family.values())
                .filter(family -> versions.contains(Addresses.version(family)))
                .collect(Collectors.toSet());
        updateUplinkInputs(new UplinkInputs(
                inputs.settings(),
                inputs.devices(),
                routed,
                inputs.mainAddresses(),
                inputs.clients(),
                inputs.shortcuts()));
    }

    void setClientNetworks(List<Prefix> clients) {
        updateUplinkInputs(new UplinkInputs(
                inputs.settings(),
                inputs.devices(),
                inputs.routedFamilies(),
                inputs.mainAddresses(),
                clients,
                inputs.shortcuts()));
    }

    void setWantedTunnels(Family family, List<Card> tunnels) {
        if (!tunnels.equals(shortcuts.getOrDefault(family, List.of()))) {
            shortcuts.put(family, tunnels);
            updateUplinkInputs(new UplinkInputs(
                    inputs.settings(),
                    inputs.devices(),
                    inputs.routedFamilies(),
                    inputs.mainAddresses(),
                    inputs.clients(),
                    shortcuts.values().stream().flatMap(List::stream).toList()));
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

    void update(Configuration settings, List<Device> devices, List<Address> mainAddresses) {
        updateUplinkInputs(new UplinkInputs(
                settings, devices, inputs.routedFamilies(), mainAddresses, inputs.clients(), inputs.shortcuts()));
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

    private void updateRoutingPolicy() {
        Configuration settings = inputs.settings();
        Map<IpVersion, Policy.Transit> transit = new EnumMap<>(IpVersion.class);
        inputs.mainAddresses().stream()
                .map(Address::family)
                .filter(family -> settings.get(Settings.ROUTE_RULES) && !inputs.isManualGateway(family))
                .forEach(family -> transit.put(
                        Addresses.version(family),
                        new Policy.Transit(inputs.meshInterfaces(), shared.contains(family))));
        Map<Integer, KernelRoute> lanes = new TreeMap<>();
        tableMaps.values().forEach(tableMap -> lanes.putAll(tableMap.routes(inputs.devices())));
        host.follow(new Policy(
                transit,
                settings.get(UplinkSettings.INTERFACE),
                settings.get(UplinkSettings.BALANCE) ? Optional.of(lanes) : Optional.empty()));
        balancing.update(new BalancingInputs(
                settings, inputs.devices(), inputs.meshInterfaces(), inputs.mainAddresses(), Map.copyOf(tableMaps)));
    }

    private void updateUplinkInputs(UplinkInputs next) {
        inputs = next;
        if (uplinkWithKnownRoutes.equals(next.settings().get(UplinkSettings.INTERFACE))) {
            uplink.update(next);
        }
    }
}
