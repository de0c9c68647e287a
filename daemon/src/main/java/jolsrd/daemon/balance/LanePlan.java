package jolsrd.daemon.balance;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.IntStream;
import jolsrd.core.Exits;
import jolsrd.daemon.host.Addresses;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.host.Lanes;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.message.Address;
import jolsrd.message.Prefix;

/**
 * Which gateway each of the kernel's lanes leads to. A connection is marked with its lane, so a gateway keeps its own.
 *
 * @param chosen the waypoints and the gateway for new connections, or empty
 */
public record LanePlan(Map<Integer, Address> gateways, List<Address> chosen) {
    public static final LanePlan NONE = new LanePlan(Map.of(), List.of());

    /** With more gateways than lanes, the chosen one takes another's. */
    public LanePlan following(Exits exits) {
        Map<Integer, Address> next = new TreeMap<>(gateways);
        next.values().retainAll(exits.gateways());
        for (Address gateway : exits.gateways()) {
            if (!next.containsValue(gateway)) {
                lanesFor(gateway)
                        .filter(lane -> !next.containsKey(lane))
                        .findFirst()
                        .ifPresent(lane -> next.put(lane, gateway));
            }
        }
        exits.gateway()
                .filter(gateway -> !next.containsValue(gateway))
                .ifPresent(gateway -> next.put(
                        lanesFor(gateway)
                                .filter(lane -> !chosen.contains(next.get(lane)))
                                .findFirst()
                                .orElseThrow(),
                        gateway));
        return new LanePlan(next, exits.chosen());
    }

    /** By its address, so that a restarted daemon finds the lanes as its predecessor left them. */
    private static IntStream lanesFor(Address gateway) {
        return IntStream.range(0, Lanes.COUNT).map(step -> Math.floorMod(gateway.bytes()[3] + step, Lanes.COUNT));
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
