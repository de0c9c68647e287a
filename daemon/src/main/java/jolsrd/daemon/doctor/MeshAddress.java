package jolsrd.daemon.doctor;

import java.util.List;
import java.util.Optional;
import jolsrd.daemon.config.AddressChoice;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/** The address by which the daemon routes on an interface. */
final class MeshAddress {
    private MeshAddress() {}

    /**
     * Returns the device's address in the family, or empty if the daemon does not run that family on the device. The
     * main address stands for a link-local one, as it does in the routes.
     */
    static Optional<Address> of(Device device, Family family, Configuration settings) {
        return settings.get(Settings.ADDRESS_FAMILIES).contains(family)
                ? new AddressChoice(device, family, settings)
                        .choose(List.of())
                        .flatMap(address -> address.isRoutable() ? Optional.of(address) : settings.mainAddress(family))
                : Optional.empty();
    }

    /** Returns the address that the daemon would take if the settings named none and left no family out. */
    static Optional<Address> of(Device device, Family family) {
        return new AddressChoice(device, family, Configuration.DEFAULTS).choose(List.of());
    }
}
