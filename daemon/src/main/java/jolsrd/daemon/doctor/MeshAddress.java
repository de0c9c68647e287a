package jolsrd.daemon.doctor;

import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The address by which the daemon routes on an interface. */
final class MeshAddress {
    private MeshAddress() {}

    /** Returns the device's address in the family, or empty if the daemon does not run that family on the device. */
    static Optional<Address> of(Device device, Family family, Configuration settings) {
        return settings.get(Settings.ADDRESS_FAMILIES).contains(family) ? of(device, family) : Optional.empty();
    }

    static Optional<Address> of(Device device, Family family) {
        return device.addresses().stream()
                .filter(each -> !each.temporary())
                .map(each -> Addresses.of(each.address()))
                .filter(each -> each.family() == family && each.isRoutable())
                .findFirst();
    }
}
