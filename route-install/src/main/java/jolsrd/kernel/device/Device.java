package jolsrd.kernel.device;

import java.util.List;
import java.util.Optional;

/**
 * A network device, with its addresses in the order in which the kernel lists them.
 *
 * @param index the interface index, which stays the same if the device is renamed
 * @param mac the MAC address in hexadecimal: the permanent one if the device has one, and otherwise the current one
 */
public record Device(
        int index, String name, String mac, int mtu, boolean up, boolean carrier, List<DeviceAddress> addresses) {
    public Device {
        addresses = List.copyOf(addresses);
    }

    public static Optional<Device> named(String name, List<Device> devices) {
        return devices.stream().filter(each -> each.name.equals(name)).findFirst();
    }
}
