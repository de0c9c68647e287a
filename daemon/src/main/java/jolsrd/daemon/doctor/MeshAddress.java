package jolsrd.daemon.doctor;

import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.device.DeviceAddress;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The address by which the daemon routes on an interface. */
final class MeshAddress {
    private MeshAddress() {}

    /** Returns the device's address in the family, or empty if the daemon does not run that family on the device. */
    static Optional<Address> of(Device device, Family family, Configuration settings) {
        List<Address> usable =
                settings.get(Settings.ADDRESS_FAMILIES).contains(family) ? usable(device, family) : List.of();
        return settings.mainAddress(family)
                .filter(usable::contains)
                .or(() -> usable.stream().findFirst());
    }

    /** Returns the address that the daemon would take if the settings named none and left no family out. */
    static Optional<Address> of(Device device, Family family) {
        return usable(device, family).stream().findFirst();
    }

    private static List<Address> usable(Device device, Family family) {
        return device.addresses().stream()
                .filter(each -> !each.temporary() && each.state() == DeviceAddress.State.USABLE)
                .map(each -> Addresses.of(each.address()))
                .filter(each -> each.family() == family && each.isRoutable())
                .toList();
    }
}
