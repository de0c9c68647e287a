package jolsrd.daemon.host;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The addresses of one family on a device, and which of them OLSR may use there. */
public record AddressChoice(Device device, Family family) {
    /** Returns the addresses that will do once the kernel has found no duplicate of them. */
    public List<DeviceAddress> candidates() {
        return device.addresses().stream()
                .filter(each -> !each.temporary())
                .filter(each -> {
                    Address address = Addresses.of(each.address());
                    return address.family() == family && address.isRoutable();
                })
                .toList();
    }

    /** Returns the first of the preferred addresses that is usable, or else the device's first usable address. */
    public Optional<Address> choose(List<Address> preferred) {
        List<Address> usable = candidates().stream()
                .filter(each -> each.state() == DeviceAddress.State.USABLE)
                .map(each -> Addresses.of(each.address()))
                .toList();
        return Stream.concat(preferred.stream().filter(usable::contains), usable.stream())
                .findFirst();
    }
}
