package jolsrd.daemon.balance;

import java.util.List;
import java.util.Map;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.DeviceNames;
import jolsrd.kernel.device.Device;
import jolsrd.message.Address;
import jolsrd.message.Family;

/**
 * Everything that the balancing thread needs to know.
 *
 * @param meshInterfaces the interfaces on which other nodes' packets arrive, including the VXLAN devices to gateways
 */
public record BalancingInputs(
        Configuration settings,
        List<Device> devices,
        List<String> meshInterfaces,
        List<Address> mainAddresses,
        Map<Family, GatewayTableMap> tableMaps) {
    boolean isEnabled() {
        return settings.get(UplinkSettings.BALANCE);
    }

    GatewayTableMap tableMap(Family family) {
        return tableMaps.getOrDefault(family, GatewayTableMap.NONE);
    }

    /** Returns the mesh's devices, without the VXLAN devices to gateways. */
    List<Device> meshDevices() {
        return devices.stream()
                .filter(each -> meshInterfaces.contains(each.name()) && !DeviceNames.TO_GATEWAYS.contains(each.name()))
                .toList();
    }

    int meshMtu() {
        return meshDevices().stream().mapToInt(Device::mtu).reduce(1500, Math::min);
    }
}
