package jolsrd.daemon.show;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import jolsrd.core.InterfaceId;
import jolsrd.core.RouterState;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.kernel.device.Device;
import jolsrd.message.Prefix;

/** What there is to show. The routers may be read on the protocol thread alone; the rest is a copy. */
public record DaemonState(
        Configuration configuration,
        Duration uptime,
        List<RouterState> routers,
        List<InterfaceStatus> interfaces,
        UplinkStatus uplink,
        List<Device> devices,
        Map<String, Long> dropped,
        long internalErrors) {
    <E> List<E> collect(Function<RouterState, List<E>> table) {
        return routers.stream().flatMap(router -> table.apply(router).stream()).toList();
    }

    List<Prefix> uplinkNetworks() {
        return devices.stream()
                .filter(device -> configuration
                        .get(Settings.UPLINK_INTERFACE)
                        .filter(device.name()::equals)
                        .isPresent())
                .flatMap(device -> device.addresses().stream())
                .map(Addresses::network)
                .toList();
    }

    String nameOf(InterfaceId id) {
        return interfaces.stream()
                .filter(each -> each.local() != null && each.local().id().equals(id))
                .map(InterfaceStatus::name)
                .findFirst()
                .orElse("#" + id.index());
    }
}
