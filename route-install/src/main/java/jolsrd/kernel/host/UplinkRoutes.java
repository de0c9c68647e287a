package jolsrd.kernel.host;

import java.net.InetAddress;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jolsrd.kernel.IpVersion;
import jolsrd.kernel.device.Device;
import jolsrd.kernel.route.Destination;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.RouteMark;
import jolsrd.kernel.route.TableEntry;

/**
 * The routes by which the host reaches the world without the mesh, as they were at one moment.
 *
 * @param routes the best route to each destination on the uplink's devices
 * @param offered the host's own route for each network that the policy offers
 * @param devices the indexes of the uplink's devices
 * @param gatewaysOnMeshInterfaces the gateways whose routes count only while they are not nodes of the mesh
 */
record UplinkRoutes(
        Map<Destination, KernelRoute> routes,
        List<OwnRoute> offered,
        Set<Integer> devices,
        Set<InetAddress> gatewaysOnMeshInterfaces) {
    static final UplinkRoutes NONE = new UplinkRoutes(Map.of(), List.of(), Set.of(), Set.of());

    /**
     * Finds the routes. A named uplink has its routes in whichever table the program that manages it has chosen.
     * Without one only the main table counts, since another table may belong to a private VPN.
     *
     * @param foreign the plain routes of other programs
     * @param meshRoutes our routes, or empty while it is too early to tell which hosts are nodes of the mesh
     */
    static UplinkRoutes find(
            Policy policy, List<Device> all, List<TableEntry> foreign, Optional<Collection<KernelRoute>> meshRoutes) {
        if (policy.uplink().isPresent()) {
            Set<Integer> uplink = indexesOf(List.of(policy.uplink().get()), all);
            return of(policy, all, bestOf(foreign.stream().filter(entry -> isOn(uplink, entry))), uplink, Set.of());
        }
        if (policy.offer().networks().isEmpty()) {
            return NONE;
        }
        Set<Integer> mesh = indexesOf(policy.offer().meshInterfaces(), all);
        List<TableEntry> candidates = foreign.stream()
                .filter(entry -> entry.mark().table() == RouteMark.MAIN_TABLE
                        && workingDeviceOf(entry.route(), all).isPresent())
                .toList();
        List<TableEntry> own = candidates.stream()
                .filter(entry -> !isOn(mesh, entry)
                        || meshRoutes
                                .filter(routes -> leadsToLanRouter(entry.route(), candidates, routes))
                                .isPresent())
                .toList();
        Set<Integer> uplinks = bestOf(own.stream().filter(entry -> isOffered(policy, entry))).values().stream()
                .map(KernelRoute::device)
                .collect(Collectors.toSet());
        Set<InetAddress> gateways = candidates.stream()
                .filter(entry -> isOn(mesh, entry) && isOffered(policy, entry))
                .flatMap(entry -> Stream.ofNullable(entry.route().gateway()))
                .collect(Collectors.toSet());
        return of(policy, all, bestOf(own.stream().filter(entry -> isOn(uplinks, entry))), uplinks, gateways);
    }

    private static UplinkRoutes of(
            Policy policy,
            List<Device> all,
            Map<Destination, KernelRoute> routes,
            Set<Integer> devices,
            Set<InetAddress> gateways) {
        List<OwnRoute> offered = policy.offer().networks().stream()
                .map(network -> new OwnRoute(
                        network,
                        Optional.ofNullable(routes.get(network))
                                .flatMap(route -> workingDeviceOf(route, all))
                                .map(Device::name)))
                .toList();
        return new UplinkRoutes(routes, offered, devices, gateways);
    }

    /**
     * Whether a route on a mesh interface leads out of the mesh all the same. It does if the interface is also on a
     * LAN, and the gateway is a host of that LAN to which the mesh has no route.
     */
    private static boolean leadsToLanRouter(
            KernelRoute route, List<TableEntry> foreign, Collection<KernelRoute> meshRoutes) {
        InetAddress gateway = route.gateway();
        if (gateway == null) {
            return false;
        }
        Destination router = new Destination(gateway, IpVersion.of(gateway).addressBytes() * Byte.SIZE);
        // A link-local gateway is not accepted, because nothing tells whether it is a node.
        return !gateway.isLinkLocalAddress()
                && meshRoutes.stream().noneMatch(each -> each.destination().equals(router))
                && foreign.stream()
                        .map(TableEntry::route)
                        .anyMatch(lan -> lan.device() == route.device()
                                && lan.gateway() == null
                                && !lan.destination().isDefault()
                                && lan.destination().contains(router));
    }

    private static Map<Destination, KernelRoute> bestOf(Stream<TableEntry> entries) {
        Map<Destination, KernelRoute> best = new HashMap<>();
        entries.sorted(Comparator.comparingLong(
                        entry -> Integer.toUnsignedLong(entry.mark().metric())))
                .forEachOrdered(entry -> best.putIfAbsent(entry.route().destination(), entry.route()));
        return best;
    }

    private static Optional<Device> workingDeviceOf(KernelRoute route, List<Device> all) {
        return all.stream()
                .filter(device -> device.index() == route.device() && device.up() && device.carrier())
                .findFirst();
    }

    private static Set<Integer> indexesOf(List<String> names, List<Device> all) {
        return all.stream()
                .filter(device -> names.contains(device.name()))
                .map(Device::index)
                .collect(Collectors.toSet());
    }

    private static boolean isOn(Set<Integer> devices, TableEntry entry) {
        return devices.contains(entry.route().device());
    }

    private static boolean isOffered(Policy policy, TableEntry entry) {
        return policy.offer().networks().contains(entry.route().destination());
    }

    /** Whether a change to this route may change the result. */
    boolean areAffectedBy(TableEntry entry) {
        return isOn(devices, entry)
                || offered.stream()
                        .anyMatch(each -> each.network().equals(entry.route().destination()));
    }

    Set<IpVersion> versionsWithDefaultRoute() {
        return routes.keySet().stream()
                .filter(Destination::isDefault)
                .map(to -> IpVersion.of(to.network()))
                .collect(Collectors.toSet());
    }
}
