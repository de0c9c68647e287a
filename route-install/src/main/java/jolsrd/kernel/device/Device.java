package jolsrd.kernel.device;

import java.util.List;
import java.util.Optional;

/**
 * A network device, with its addresses in the kernel's order. Its index lasts through renaming.
 *
 * @param mac in hexadecimal, as its maker gave it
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
