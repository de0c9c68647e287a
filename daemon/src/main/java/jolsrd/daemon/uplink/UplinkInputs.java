package jolsrd.daemon.uplink;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.kernel.host.OwnRoute;
import jolsrd.message.Address;
import jolsrd.message.Card;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * Everything that the uplink thread needs to know.
 *
 * @param routedFamilies the families in which the uplink has a default route
 * @param ownRoutes the host's own routes to the networks that are shared without NAT
 * @param clients the networks of the host's own clients on the mesh's interfaces
 * @param shortcuts the tunnels that each family's router wants
 */
public record UplinkInputs(
        Configuration settings,
        List<Device> devices,
        Set<Family> routedFamilies,
        List<OwnRoute> ownRoutes,
        List<Address> mainAddresses,
        List<Prefix> clients,
        List<Card> shortcuts) {
    Optional<String> name() {
        return settings.get(UplinkSettings.INTERFACE);
    }

    Optional<Device> device() {
        return name().flatMap(name -> Device.named(name, devices));
    }

    public boolean sharesWithoutNat() {
        return UplinkSettings.sharesWithoutNat(settings);
    }

    /** Whether we need our nftables table. A node that shares without NAT needs it only for Internet links. */
    boolean needsFirewall() {
        return name().isPresent() && !(sharesWithoutNat() && settings.keys().isEmpty());
    }

    /** Returns the networks that sharing announces while they work, in the families that the node runs. */
    public List<Prefix> offeredNetworks() {
        return settings.get(UplinkSettings.NETWORKS).stream()
                .filter(network -> settings.get(UplinkSettings.SHARE)
                        && mainAddresses.stream().anyMatch(each -> each.family() == network.family()))
                .toList();
    }

    /** The interfaces on which other nodes' packets arrive. */
    public List<String> meshInterfaces() {
        return Stream.of(
                        settings.get(Settings.INTERFACES).stream(),
                        name().stream().map(uplink -> DeviceNames.TUNNEL),
                        DeviceNames.TO_GATEWAYS.stream().filter(unused -> settings.get(UplinkSettings.BALANCE)))
                .flatMap(names -> names)
                .toList();
    }

    /** Returns the uplink's usable addresses, in the families in which the uplink has a default route. */
    List<Address> addresses() {
        return device().filter(each -> each.up() && each.carrier()).stream()
                .flatMap(each -> each.addresses().stream())
                .filter(each -> each.state() == DeviceAddress.State.USABLE)
                .map(each -> Addresses.of(each.address()))
                .filter(each -> each.isRoutable() && routedFamilies.contains(each.family()))
                .toList();
    }

    boolean hasRouteTo(Address address) {
        return addresses().stream().anyMatch(each -> each.family() == address.family());
    }

    /** Returns why the uplink cannot carry any traffic, or empty if it can. */
    Optional<String> fault() {
        Device device = device().orElse(null);
        if (device == null) {
            return Optional.of("there is no such interface");
        } else if (!device.up() || !device.carrier()) {
            return Optional.of("it is down");
        }
        return !addresses().isEmpty()
                ? Optional.empty()
                : Optional.of(routedFamilies.isEmpty() ? "it has no default route" : "it has no address");
    }

    /**
     * Whether the operator has put a default route in {@code announce}. If so, we assume that the operator has also set
     * up forwarding and NAT.
     */
    public boolean isManualGateway(Family family) {
        return settings.get(Settings.ANNOUNCE).stream()
                .anyMatch(network -> network.isDefault() && network.family() == family);
    }

    /**
     * Whether the node is a gateway without a mesh key. Such a node is not meant to open Internet links, so the missing
     * key is not reported as a fault.
     */
    boolean isGatewayWithoutKey() {
        return settings.keys().isEmpty()
                && (settings.get(UplinkSettings.SHARE)
                        || Stream.of(Family.values()).anyMatch(this::isManualGateway));
    }
}
