package jolsrd.daemon.multicast;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.LinkId;
import jolsrd.daemon.host.Addresses;
import jolsrd.daemon.multicast.MulticastStatus.Counter;
import jolsrd.daemon.report.Fields;
import jolsrd.kernel.KernelException;
import jolsrd.kernel.device.Devices;
import jolsrd.kernel.firewall.Firewall;
import jolsrd.kernel.firewall.TableFamily;
import jolsrd.kernel.netlink.Netlink;
import jolsrd.kernel.route.KernelRoute;
import jolsrd.kernel.route.MulticastRoutes;
import jolsrd.kernel.route.RouteMark;
import jolsrd.message.Family;

/** All that flooding keeps in the kernel: three nftables tables, and the groups' routes. */
final class KernelFlooding implements AutoCloseable {
    private final List<Runnable> closers = new ArrayList<>();
    private final NeighborMacs neighborMacs = new NeighborMacs();
    private final Netlink netlink;
    private final Firewall floodTable;
    private final Map<IpSyntax, Firewall> deliveryTables;
    private final MulticastRoutes routes;

    KernelFlooding(RouteMark mark) throws KernelException {
        try {
            netlink = Netlink.route();
            closers.add(netlink::close);
            floodTable = open(TableFamily.NETDEV);
            deliveryTables = Map.of(IpSyntax.IPV4, open(TableFamily.IP), IpSyntax.IPV6, open(TableFamily.IP6));
        } catch (KernelException e) {
            close();
            throw e;
        }
        routes = new MulticastRoutes(netlink, mark);
    }

    private Firewall open(TableFamily family) throws KernelException {
        Firewall table = new Firewall(family, FloodRuleset.TABLE);
        closers.add(table::close);
        return table;
    }

    /** Brings the kernel into line with the inputs, which also repairs what other programs have removed. */
    MulticastStatus apply(MulticastInputs inputs) throws IOException {
        FloodInterfaces interfaces = FloodInterfaces.of(inputs, Devices.ethernetAddresses(netlink));
        floodTable.require(FloodRuleset.of(inputs, interfaces));
        Map<LinkId, List<String>> selectors = neighborMacs.find(selectorsOn(interfaces, inputs), floodTable, netlink);
        requireSelectors(selectors.values().stream().flatMap(List::stream).collect(Collectors.toSet()));
        for (Map.Entry<IpSyntax, Firewall> table : deliveryTables.entrySet()) {
            IpSyntax ip = table.getKey();
            if (interfaces.all().size() > 1 && !inputs.groups(ip.family()).isEmpty()) {
                table.getValue().require(DeliveryRuleset.of(ip, inputs, interfaces));
            } else {
                table.getValue().remove();
            }
        }
        routes.require(groupRoutes(inputs, interfaces));
        Map<Counter, Long> packets = new EnumMap<>(Counter.class);
        for (Counter counter : Counter.values()) {
            packets.put(counter, floodTable.packetsCounted(Fields.nameOf(counter)));
        }
        return new MulticastStatus(interfaces.floodingNames(), selectors, packets, interfaces.faults());
    }

    private static Set<LinkId> selectorsOn(FloodInterfaces interfaces, MulticastInputs inputs) {
        return inputs.selectors().stream()
                .filter(link -> interfaces.flooding().stream()
                        .anyMatch(port -> port.index() == link.on().index()))
                .collect(Collectors.toSet());
    }

    private void requireSelectors(Set<String> macs) throws IOException {
        Set<String> present = floodTable.keysOf(FloodRuleset.SELECTORS).stream()
                .map(NeighborMacs.FORMAT::formatHex)
                .collect(Collectors.toSet());
        if (!present.equals(macs)) {
            floodTable.replaceElements(FloodRuleset.SELECTORS, macs);
        }
    }

    /** IPv6 needs none, since Linux gives each interface a route for all its groups. */
    private static List<KernelRoute> groupRoutes(MulticastInputs inputs, FloodInterfaces interfaces) {
        return inputs.interfaces().stream()
                .filter(each -> interfaces.floodingNames().contains(each.name()))
                .min(Comparator.comparing(LocalInterface::isTunnel))
                .stream()
                .flatMap(first -> inputs.groups(Family.IPV4).stream()
                        .map(group -> new KernelRoute(
                                Addresses.destination(group), null, first.id().index(), null)))
                .toList();
    }

    void remove() throws IOException {
        routes.require(List.of());
        floodTable.remove();
        for (Firewall table : deliveryTables.values()) {
            table.remove();
        }
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }
}
