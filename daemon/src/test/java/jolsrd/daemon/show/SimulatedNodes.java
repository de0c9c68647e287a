package jolsrd.daemon.show;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import jolsrd.core.Input;
import jolsrd.daemon.config.Configuration;
import jolsrd.daemon.report.Fields;
import jolsrd.daemon.report.Tables;
import jolsrd.daemon.uplink.UplinkStatus;
import jolsrd.message.Family;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import jolsrd.sim.Propagation;

/** A simulated mesh whose nodes are numbered from 1, and whose views can be read as text. */
final class SimulatedNodes {
    private final Mesh mesh = new Mesh(Family.IPV4, 1);
    private final Map<Node, Configuration> settings = new HashMap<>();

    /** Adds a node. An empty name stands for none, and {@code assignments} are separated by spaces. */
    SimulatedNodes add(String name, String assignments) {
        Configuration configuration = Configuration.DEFAULTS;
        for (String each : assignments.split(" ", -1)) {
            configuration = each.isEmpty() ? configuration : configuration.with(each);
        }
        Node node = mesh.add(configuration.parameters());
        settings.put(node, configuration);
        node.sense(new Input.NamesRead(
                name.isEmpty() ? List.of() : List.of(name),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                Duration.ofSeconds(20),
                Duration.ofMinutes(30)));
        return this;
    }

    Node node(int n) {
        return mesh.nodes().get(n - 1);
    }

    /** Connects each node to the next, by links that deliver this share of the packets in each direction. */
    SimulatedNodes connect(double share, int... nodes) {
        for (int i = 1; i < nodes.length; i++) {
            node(nodes[i - 1]).radio().connect(node(nodes[i]).radio(), Propagation.delivering(share));
        }
        return this;
    }

    SimulatedNodes settle() {
        mesh.run(Duration.ofMinutes(10));
        return this;
    }

    /** Reads a view from node 1. */
    Fields read(View view, String argument) throws InterruptedException {
        Node node = node(1);
        DaemonState state = new DaemonState(
                settings.get(node),
                Duration.ZERO,
                List.of(node.state()),
                node.radios().stream()
                        .map(radio ->
                                new InterfaceStatus(radio.local().name(), Family.IPV4, radio.local(), null, 0, 0, 0))
                        .toList(),
                UplinkStatus.NONE,
                Optional.empty(),
                List.of(),
                Map.of(),
                Map.of(),
                0,
                List.of());
        return view.read(
                new StateSource() {
                    @Override
                    public <T> T read(Function<DaemonState, T> query) {
                        return query.apply(state);
                    }
                },
                argument);
    }

    /** Returns a view's lines with single spaces, and with #n for the main address of node n. */
    List<String> lines(View view, String argument) throws InterruptedException {
        String text = Tables.of(read(view, argument)).replaceAll(" +", " ");
        for (int n = 1; n <= mesh.nodes().size(); n++) {
            text = text.replaceAll(Pattern.quote(node(n).address().toString()) + "\\b", "#" + n);
        }
        return text.lines().toList();
    }
}
