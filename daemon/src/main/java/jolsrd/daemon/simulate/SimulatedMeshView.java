package jolsrd.daemon.simulate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import jolsrd.core.Cost;
import jolsrd.core.RouterState;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.config.Settings;
import jolsrd.daemon.error.OperatorError;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.show.DaemonState;
import jolsrd.daemon.show.InterfaceStatus;
import jolsrd.daemon.show.MeshGraph;
import jolsrd.daemon.show.RecentEvents;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Address;
import jolsrd.message.Family;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;
import jolsrd.sim.Radio;
import jolsrd.sim.play.Playground;

/** Presents a simulated mesh in the form that a daemon's status page expects. */
final class SimulatedMeshView {
    private final Playground playground;
    private final Configuration settings;
    private final Map<Node, String> labels = new HashMap<>();
    private final Map<Node, RecentEvents> events = new WeakHashMap<>();

    private SimulatedMeshView(Playground playground, Configuration settings) {
        this.playground = playground;
        this.settings = settings;
        playground.observe((node, notice) -> eventsOf(node).add(notice, settings, playground.age()));
    }

    static SimulatedMeshView generated(Playground.Field field, Configuration settings, long seed) {
        return new SimulatedMeshView(
                Playground.generated(field, settings.parameters(), familyOf(settings), seed), settings);
    }

    static SimulatedMeshView loaded(TopologyFile file, Configuration settings, long seed) {
        SimulatedMeshView meshView =
                new SimulatedMeshView(Playground.loaded(file.topology(), familyOf(settings), seed), settings);
        for (int i = 0; i < file.ids().size(); i++) {
            meshView.labels.put(
                    meshView.playground.nodes().get(i), file.ids().get(i).toString());
        }
        return meshView;
    }

    private static Family familyOf(Configuration settings) {
        return settings.get(Settings.ADDRESS_FAMILIES).get(0);
    }

    Playground playground() {
        return playground;
    }

    Configuration settings() {
        return settings;
    }

    private RecentEvents eventsOf(Node node) {
        return events.computeIfAbsent(node, unused -> new RecentEvents());
    }

    Node node(String address) {
        return playground.nodes().stream()
                .filter(each -> each.address().toString().equals(address))
                .findFirst()
                .orElseThrow(() -> new OperatorError("there is no node " + address));
    }

    /** Returns the state of the node with this address, or of the first node if the address is empty. */
    DaemonState stateOf(String address) {
        Node node = playground.nodes().stream()
                .filter(unused -> address.isEmpty())
                .findFirst()
                .orElseGet(() -> node(address));
        List<InterfaceStatus> interfaces = node.radios().stream()
                .map(radio -> new InterfaceStatus(
                        radio.local().name(),
                        node.address().family(),
                        radio.local(),
                        null,
                        radio.packetsSent(),
                        radio.bytesSent(),
                        radio.packetsReceived()))
                .toList();
        return new DaemonState(
                settings,
                playground.age(),
                List.of(node.state()),
                interfaces,
                UplinkStatus.NONE,
                Optional.empty(),
                List.of(),
                Map.of(),
                Map.of(),
                0,
                eventsOf(node).recent());
    }

    /** Returns the path that a packet really takes, by following each node's own routing table. */
    Fields path(String from, String to) {
        List<Node> way = playground.follow(node(from), node(to));
        return new Fields()
                .with("arrives", way.get(way.size() - 1).equals(node(to)))
                .with(
                        "path",
                        way.stream()
                                .skip(1)
                                .map(each -> new Fields().with("node", each.address()))
                                .toList());
    }

    /** Returns the graph of the links that really exist, whether or not any node knows of them. */
    MeshGraph graph() {
        Set<Address> relays = playground.nodes().stream()
                .flatMap(node -> node.state().neighbors().stream())
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .collect(Collectors.toSet());
        Map<Address, Fields> nodes = new TreeMap<>();
        List<MeshGraph.Link> links = new ArrayList<>();
        for (Node node : playground.nodes()) {
            nodes.put(node.address(), describe(node).with("relay", relays.contains(node.address())));
            for (Radio radio : node.radios()) {
                radio.listeners().forEach((other, forth) -> {
                    Propagation back = other.listeners().get(radio);
                    double quality = back == null ? 0 : forth.delivery() * back.delivery();
                    if (quality > 0 && node.address().compareTo(other.node().address()) < 0) {
                        links.add(new MeshGraph.Link(
                                node.address(),
                                other.node().address(),
                                Cost.ofHops(1 / quality),
                                quality,
                                radio.local().isTunnel()));
                    }
                });
            }
        }
        return new MeshGraph(settings, Optional.empty(), nodes, links);
    }

    private Fields describe(Node node) {
        Fields fields = new Fields()
                .with("label", labels.get(node))
                .with("uplink", node.isOnline())
                .with(
                        "head",
                        node.state().weights().stream()
                                .anyMatch(each -> each.address().equals(node.address())
                                        && each.head().equals(Optional.of(node.address()))));
        playground.placeOf(node).ifPresent(place -> fields.with("x", place.x()).with("y", place.y()));
        return node.parameters().announced().isEmpty()
                ? fields
                : fields.with("networks", List.copyOf(node.parameters().announced()));
    }
}
