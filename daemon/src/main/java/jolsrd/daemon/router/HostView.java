package jolsrd.daemon.router;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.core.InterfaceId;
import jolsrd.core.LocalInterface;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** The host's devices as one address family sees them. */
record HostView(Family family, List<Device> devices) {
    /**
     * Being up is enough: some Wi-Fi drivers never set the RUNNING flag, and tunnels lack BROADCAST.
     *
     * @param preferred addresses to take before the device's first, the most wanted first
     */
    InterfaceReadiness readiness(String name, List<Address> preferred) {
        Device device = Device.named(name, devices).orElse(null);
        if (device == null) {
            return new InterfaceReadiness.Waiting("there is no such interface");
        } else if (!device.up()) {
            return new InterfaceReadiness.Waiting("it is down; run 'ip link set " + name + " up'");
        }
        List<DeviceAddress> candidates = addressesOf(device)
                .filter(each ->
                        !each.temporary() && Addresses.of(each.address()).isRoutable())
                .toList();
        List<Address> usable = candidates.stream()
                .filter(each -> each.state() == DeviceAddress.State.USABLE)
                .map(each -> Addresses.of(each.address()))
                .toList();
        return Stream.concat(preferred.stream().filter(usable::contains), usable.stream())
                .findFirst()
                .<InterfaceReadiness>map(address -> new InterfaceReadiness.Ready(new LocalInterface(
                        new InterfaceId(device.index()), name, address, device.mtu(), name.equals(DeviceNames.TUNNEL))))
                .orElseGet(() -> new InterfaceReadiness.Waiting(whyNone(candidates)));
    }

    private String whyNone(List<DeviceAddress> unusable) {
        if (unusable.isEmpty()) {
            return "it has no routable " + family + " address";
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

    /** The tunnel does not count, since it only borrows the main address. */
    boolean has(Address address) {
        return devices.stream()
                .filter(device -> !device.name().equals(DeviceNames.TUNNEL))
                .flatMap(this::addressesOf)
                .anyMatch(each -> Addresses.of(each.address()).equals(address));
    }

    boolean hasCarrier(InterfaceId id) {
        return devices.stream().anyMatch(device -> device.index() == id.index() && device.carrier());
    }

    /** The host's addresses, and the networks that it is attached to. */
    Set<Prefix> local() {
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

    /** Not the very large ones: a carrier's 10.0.0.0/8 may well contain the mesh's networks. */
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
