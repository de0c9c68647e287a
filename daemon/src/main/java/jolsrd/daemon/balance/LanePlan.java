package jolsrd.daemon.balance;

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
import jolsrd.message.Prefix;

/**
 * Which gateway each of the kernel's lanes leads to. A connection is marked with its lane, so a gateway keeps its own.
 *
 * @param gateways in the order in which they were last chosen
 * @param chosen the waypoints and the gateway for new connections, or empty
 */
public record LanePlan(Map<Integer, Address> gateways, List<Address> chosen) {
    public static final LanePlan NONE = new LanePlan(Map.of(), List.of());

    /** What a predecessor has left in the kernel, with its connections. */
    public static LanePlan inherited(RouteMark mark) throws KernelException {
        Map<Integer, Address> gateways = new LinkedHashMap<>();
        Lanes.installed(mark).forEach((lane, gateway) -> gateways.put(lane, Addresses.of(gateway)));
        return new LanePlan(gateways, List.of());
    }

    /** A gateway gets a lane when it is chosen. If none is free, it takes that of the one chosen longest ago. */
    public LanePlan following(Exits exits, Collection<Address> alsoLiving) {
        Map<Integer, Address> next = new LinkedHashMap<>(gateways);
        next.values().removeIf(each -> !exits.gateways().contains(each) && !alsoLiving.contains(each));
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
        return new LanePlan(next, exits.chosen());
    }

    OptionalInt chosenLane() {
        return gateways.entrySet().stream()
                .filter(lane -> !chosen.isEmpty() && lane.getValue().equals(chosen.get(chosen.size() - 1)))
                .mapToInt(Map.Entry::getKey)
                .findFirst();
    }

    /** Each lane's default route, once there is a device for it. */
    public Map<Integer, KernelRoute> routes(List<Device> devices) {
        Map<Integer, KernelRoute> routes = new TreeMap<>();
        Destination internet = Addresses.destination(Prefix.parse("0.0.0.0/0"));
        Device.named(Detours.NAMES.get(0), devices)
                .ifPresent(device -> gateways.forEach((lane, gateway) ->
                        routes.put(lane, new KernelRoute(internet, Addresses.inet(gateway), device.index(), null))));
        return routes;
    }
}
