package jolsrd.daemon.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import jolsrd.core.node.Protocol;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/** The addresses of one family on a device, and which of them OLSR may use there under the given settings. */
public record AddressChoice(Device device, Family family, Configuration settings) {
    /**
     * Returns the addresses that will do once the kernel has found no duplicate of them. A link-local address is the
     * last resort, and only for a node that has a main address by which the mesh can reach it.
     */
    public List<DeviceAddress> candidates() {
        List<DeviceAddress> routable = allowedWhere(Address::isRoutable);
        boolean mayBeLinkLocal = settings.mainAddress(family).isPresent()
                && settings.get(Settings.PROTOCOL) != Protocol.ERBOR
                && !DeviceNames.isOurs(device.name());
        return routable.isEmpty() && mayBeLinkLocal
                ? allowedWhere(address -> Prefix.host(address).isIpv6LinkLocal())
                : routable;
    }

    /** Returns the prefixes to which the settings confine the choice. If there are none, any address will do. */
    public List<Prefix> allowed() {
        return InterfaceSettings.allowedAddresses(settings, device.name(), family);
    }

    private List<DeviceAddress> allowedWhere(Predicate<Address> isWanted) {
        List<Prefix> allowed = allowed();
        return device.addresses().stream()
                .filter(each -> !each.temporary())
                .filter(each -> {
                    Address address = Addresses.of(each.address());
                    return address.family() == family
                            && isWanted.test(address)
                            && (allowed.isEmpty()
                                    || allowed.stream().anyMatch(prefix -> prefix.contains(Prefix.host(address))));
                })
                .toList();
    }

    /** Returns the main address if it is usable here, or else one that is already in use, or else the first. */
    public Optional<Address> choose(List<Address> inUse) {
        List<Address> usable = candidates().stream()
                .filter(each -> each.state() == DeviceAddress.State.USABLE)
                .map(each -> Addresses.of(each.address()))
                .toList();
        Stream<Address> preferred = Stream.concat(settings.mainAddress(family).stream(), inUse.stream());
        return Stream.concat(preferred.filter(usable::contains), usable.stream())
                .findFirst();
    }
}
