package jolsrd.daemon.router;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.config.AddressChoice;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.InterfaceSettings;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.daemon.transport.OlsrSocket;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Endpoint;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** The host's devices as one address family sees them. */
record HostView(Family family, List<Device> devices) {
    /**
     * Returns whether OLSR can run on the named interface, and with which address. The only flag required is UP,
     * because some Wi-Fi drivers never set RUNNING, and tunnels lack BROADCAST.
     *
     * @param inUse the addresses that OLSR uses at present, which it keeps if it can
     */
    InterfaceReadiness readiness(String name, Configuration settings, List<Address> inUse) {
        Device device = Device.named(name, devices).orElse(null);
        if (device == null) {
            return new InterfaceReadiness.Waiting("there is no such interface");
        } else if (!device.up()) {
            return new InterfaceReadiness.Waiting("it is down; run 'ip link set " + name + " up'");
        }
        AddressChoice choice = new AddressChoice(device, family, settings);
        Address address = choice.choose(inUse).orElse(null);
        if (address == null) {
            return new InterfaceReadiness.Waiting(whyNoUsableAddress(choice));
        } else if (!address.isRoutable()
                && settings.mainAddress(family).filter(this::hasAddress).isEmpty()) {
            return new InterfaceReadiness.Waiting(
                    "it has only a link-local address, and the host lacks its main address; add that to lo");
        }
        return new InterfaceReadiness.Ready(
                new LocalInterface(
                        new InterfaceId(device.index()), name, address, device.mtu(), name.equals(DeviceNames.TUNNEL)),
                new Endpoint(
                        InterfaceSettings.destination(settings, name, family).orElse(OlsrSocket.destination(family)),
                        settings.get(Settings.PORT)));
    }

    private String whyNoUsableAddress(AddressChoice choice) {
        List<DeviceAddress> unusable = choice.candidates();
        if (unusable.isEmpty()) {
            return "it has no routable " + family + " address"
                    + (choice.allowed().isEmpty() ? "" : " within " + choice.allowed());
        }
        Address address = Addresses.of(unusable.get(0).address());
        return unusable.get(0).state() == DeviceAddress.State.DUPLICATE
                ? "another host has its address " + address
                : "its address " + address + " is still tentative";
    }

    boolean hasTunnel() {
        return devices.stream()
                .anyMatch(device -> device.name().equals(DeviceNames.TUNNEL)
                        && addressesOf(device)
                                .anyMatch(each -> Addresses.of(each.address()).isRoutable()));
    }

    /**
     * Whether the host has this address. The tunnel device is ignored, since it only has a copy of the main address.
     */
    boolean hasAddress(Address address) {
        return devices.stream()
                .filter(device -> !device.name().equals(DeviceNames.TUNNEL))
                .flatMap(this::addressesOf)
                .anyMatch(each -> Addresses.of(each.address()).equals(address));
    }

    boolean hasCarrier(InterfaceId id) {
        return devices.stream().anyMatch(device -> device.index() == id.index() && device.carrier());
    }

    /** The host's addresses, and the networks that it is attached to. */
    Set<Prefix> localPrefixes() {
        Set<Prefix> local = new HashSet<>();
        for (Device device : devices) {
            addressesOf(device).forEach(each -> {
                Address address = Addresses.of(each.address());
                local.add(Prefix.host(address));
                if (device.up()) {
                    local.add(Addresses.network(each));
                }
            });
        }
        return local;
    }

    /**
     * Returns the attached networks outside the mesh, no part of which another node may announce. Very large networks
     * are left out, because a carrier's 10.0.0.0/8 may well contain the mesh's networks.
     */
    Set<Prefix> lans(List<String> meshInterfaces) {
        int shortest = family == Family.IPV4 ? 16 : 48;
        return devices.stream()
                .filter(device -> device.up() && !meshInterfaces.contains(device.name()))
                .flatMap(this::addressesOf)
                .filter(each -> each.prefixLength() >= shortest)
                .map(Addresses::network)
                .collect(Collectors.toSet());
    }

    private Stream<DeviceAddress> addressesOf(Device device) {
        return device.addresses().stream().filter(each -> IpVersion.of(each.address()) == Addresses.version(family));
    }
}
