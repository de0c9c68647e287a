package jolsrd.daemon.show;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import jolsrd.core.InterfaceId;
import jolsrd.core.RouterState;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.UplinkSettings;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.multicast.MulticastStatus;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.wifi.Station;
import jolsrd.message.Prefix;

/** The daemon's state, as the views see it. The routers may be read only on the protocol thread; the rest is a copy. */
public record DaemonState(
        Configuration configuration,
        Duration uptime,
        List<RouterState> routers,
        List<InterfaceStatus> interfaces,
        UplinkStatus uplink,
        Optional<String> balancingFault,
        List<Device> devices,
        Map<LinkId, Station> stations,
        Map<String, Long> dropped,
        long internalErrors,
        List<RecentEvents.Event> events,
        MulticastStatus multicast,
        List<String> nameFaults) {
    /** Creates the state of a node that relays no multicast and writes no name files. */
    public DaemonState(
            Configuration configuration,
            Duration uptime,
            List<RouterState> routers,
            List<InterfaceStatus> interfaces,
            UplinkStatus uplink,
            Optional<String> balancingFault,
            List<Device> devices,
            Map<LinkId, Station> stations,
            Map<String, Long> dropped,
            long internalErrors,
            List<RecentEvents.Event> events) {
        this(
                configuration,
                uptime,
                routers,
                interfaces,
                uplink,
                balancingFault,
                devices,
                stations,
                dropped,
                internalErrors,
                events,
                MulticastStatus.OFF,
                List.of());
    }

    <E> List<E> collect(Function<RouterState, List<E>> table) {
        return routers.stream().flatMap(router -> table.apply(router).stream()).toList();
    }

    /** Returns what each node announces by the name service, in both families. Host names have no suffix. */
    public List<RouterState.NameEntry> names() {
        return collect(RouterState::names);
    }

    public List<String> uplinkFaults() {
        List<String> faults = new ArrayList<>(uplink.faults());
        balancingFault.ifPresent(faults::add);
        for (Prefix network : uplinkNetworks()) {
            collect(RouterState::routes).stream()
                    .filter(route -> network.contains(route.destination()))
                    .findAny()
                    .ifPresent(route -> faults.add("its network " + network + " overlaps the mesh's "
                            + route.destination() + "; the mesh wins, except for tunnels and probes"));
        }
        return faults;
    }

    private List<Prefix> uplinkNetworks() {
        return devices.stream()
                .filter(device -> configuration
                        .get(UplinkSettings.INTERFACE)
                        .filter(device.name()::equals)
                        .isPresent())
                .flatMap(device -> device.addresses().stream())
                .map(Addresses::network)
                .toList();
    }

    public String nameOf(InterfaceId id) {
        return interfaces.stream()
                .filter(each -> each.local() != null && each.local().id().equals(id))
                .map(InterfaceStatus::name)
                .findFirst()
                .orElse("#" + id.index());
    }
}
