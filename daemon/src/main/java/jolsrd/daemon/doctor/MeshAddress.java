package jolsrd.daemon.doctor;

import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.AddressChoice;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The address by which the daemon routes on an interface. */
final class MeshAddress {
    private MeshAddress() {}

    /** Returns the device's address in the family, or empty if the daemon does not run that family on the device. */
    static Optional<Address> of(Device device, Family family, Configuration settings) {
        return settings.get(Settings.ADDRESS_FAMILIES).contains(family)
                ? new AddressChoice(device, family)
                        .choose(settings.mainAddress(family).stream().toList())
                : Optional.empty();
    }

    /** Returns the address that the daemon would take if the settings named none and left no family out. */
    static Optional<Address> of(Device device, Family family) {
        return new AddressChoice(device, family).choose(List.of());
    }
}
