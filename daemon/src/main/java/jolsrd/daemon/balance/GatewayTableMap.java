package jolsrd.daemon.balance;

import java.net.InetAddress;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Exits;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Lanes;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.RouteMark;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.message.Prefix;

/**
 * Records which gateway each lane leads to, in one address family. A lane is a kernel routing table for one gateway.
 * Connections are marked with their lane, so a gateway must keep the same lane.
 *
 * @param gateways the gateway of each lane, in the order in which they were last chosen. A gateway inherited from the
 *     previous daemon is listed by its {@linkplain GatewayVxlanDevices#nextHopFor next hop} until we hear of it.
 * @param chosen the waypoints and the gateway for new connections, or empty
 */
public record GatewayTableMap(Map<Integer, Address> gateways, List<Address> chosen) {
    public static final GatewayTableMap NONE = new GatewayTableMap(Map.of(), List.of());

    /** Reads the lanes that the previous daemon has left in the kernel, which open connections may still be using. */
    public static GatewayTableMap inherited(RouteMark mark, Family family) throws KernelException {
        Map<Integer, Address> gateways = new LinkedHashMap<>();
        Lanes.installed(mark, Addresses.version(family))
                .forEach((lane, gateway) -> gateways.put(lane, Addresses.of(gateway)));
        return new GatewayTableMap(gateways, List.of());
    }

    /**
     * Returns this map updated for the router's latest choice. A gateway gets a lane when it is chosen. If no lane is
     * free, it takes over the lane of the gateway that was chosen longest ago.
     */
    public GatewayTableMap updatedFor(Exits exits, Collection<Address> alsoReachable) {
        Map<Integer, Address> next = new LinkedHashMap<>(gateways);
        exits.gateways()
                .forEach(reachable -> next.replaceAll(
                        (lane, known) -> known.equals(GatewayVxlanDevices.nextHopFor(reachable)) ? reachable : known));
        next.values()
                .removeIf(each -> !exits.gateways().contains(each)
                        && !alsoReachable.contains(GatewayVxlanDevices.nextHopFor(each)));
        exits.gateway().ifPresent(gateway -> {
            int lane = Stream.of(
                            next.keySet().stream().filter(each -> gateway.equals(next.get(each))),
                            IntStream.range(0, Lanes.COUNT).boxed().filter(each -> !next.containsKey(each)),
                            next.keySet().stream())
                    .flatMap(lanes -> lanes)
                    .findFirst()
                    .orElseThrow();
            next.remove(lane);
            next.put(lane, gateway);
        });
        return new GatewayTableMap(next, exits.chosen());
    }

    OptionalInt chosenLane() {
        return gateways.entrySet().stream()
                .filter(lane -> !chosen.isEmpty() && lane.getValue().equals(chosen.get(chosen.size() - 1)))
                .mapToInt(Map.Entry::getKey)
                .findFirst();
    }

    /** Returns each lane's default route, by the lane's key. A lane is left out until its VXLAN device exists. */
    public Map<Integer, KernelRoute> routes(List<Device> devices) {
        Map<Integer, KernelRoute> routes = new TreeMap<>();
        gateways.forEach((lane, gateway) -> {
            Family family = gateway.family();
            Destination internet = Addresses.destination(new Prefix(new Address(family, 0, 0), 0));
            InetAddress nextHop = Addresses.inet(GatewayVxlanDevices.nextHopFor(gateway));
            Device.named(GatewayVxlanDevices.namesOf(family).get(0), devices)
                    .ifPresent(device -> routes.put(
                            Lanes.keyOf(Addresses.version(family), lane),
                            new KernelRoute(internet, nextHop, device.index(), null)));
        });
        return routes;
    }
}
