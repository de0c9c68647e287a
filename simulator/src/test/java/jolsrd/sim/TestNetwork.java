package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.Route;
import jolsrd.core.node.Parameters;
import jolsrd.message.Family;
import jolsrd.message.Message;
import jolsrd.message.Prefix;

/**
 * A simulated mesh whose nodes have one radio each and are addressed by index. It records every packet that they send.
 */
final class TestNetwork {
    final Mesh mesh;
    final Map<Node, Parameters> parameters = new LinkedHashMap<>();
    final List<Broadcast> sent = new ArrayList<>();

    TestNetwork(long seed, int count, Parameters each) {
        mesh = new Mesh(Family.IPV4, seed);
        mesh.tap(sent::add);
        for (int i = 0; i < count; i++) {
            add(each);
        }
    }

    /** Creates a connected mesh of twenty nodes with about six neighbors each. */
    static TestNetwork randomMesh(long seed, Parameters each, double delivery) {
        TestNetwork network = new TestNetwork(seed, 20, each);
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double[][] places = IntStream.range(0, 20)
                .mapToObj(i -> random.doubles(2).toArray())
                .toArray(double[][]::new);
        for (int i = 1; i < 20; i++) {
            double[] here = places[i];
            ToDoubleFunction<Integer> distance = j -> Math.hypot(here[0] - places[j][0], here[1] - places[j][1]);
            int nearest = IntStream.range(0, i)
                    .boxed()
                    .min(Comparator.comparingDouble(distance))
                    .orElseThrow();
            for (int j = 0; j < i; j++) {
                if (j == nearest || distance.applyAsDouble(j) < 0.37) {
                    network.connect(i, j, delivery);
                }
            }
        }
        return network;
    }

    Node add(Parameters settings) {
        Node node = mesh.add(settings);
        parameters.put(node, settings);
        return node;
    }

    Node node(int index) {
        return mesh.nodes().get(index);
    }

    void connect(int one, int other, double delivery) {
        node(one).radio().connect(node(other).radio(), Propagation.delivering(delivery));
    }

    TestNetwork connectInLine(int... nodes) {
        for (int i = 1; i < nodes.length; i++) {
            connect(nodes[i - 1], nodes[i], 1);
        }
        return this;
    }

    void cut(int one, int other) {
        node(one).radio().disconnect(node(other).radio());
    }

    /** Tells node {@code from} that this many of its kernel's probes to node {@code to} went unanswered. */
    void reportFailedProbes(int from, int to, int probes) {
        node(from).handle(new Input.LinkSilent(node(from).radio().local().id(), node(to).address(), probes));
    }

    void run(double seconds) {
        mesh.run(Duration.ofMillis(Math.round(seconds * 1000)));
    }

    /** Runs until the routes between all connected nodes deliver, and fails if that takes longer than the limit. */
    void assertRoutesWithin(double seconds) {
        mesh.runUntil(
                () -> RoutingChecker.deliveryFaults(parameters).isEmpty(),
                Duration.ofMillis(Math.round(seconds * 1000)));
        assertThat(RoutingChecker.deliveryFaults(parameters)).isEmpty();
    }

    /** Returns the index of the next hop, or -1 if there is no route. */
    int nextHop(int from, int to) {
        Route route = node(from).routes().get(Prefix.host(node(to).address()));
        return route == null
                ? -1
                : mesh.nodes().stream().map(Node::address).toList().indexOf(route.nextHop());
    }

    /** Clears the recorded packets, runs {@code period}, and returns the bytes sent, including IP and UDP headers. */
    long bytesSentDuring(Runnable period) {
        sent.clear();
        period.run();
        return sent.stream()
                .mapToLong(each -> each.packet().size() + Family.IPV4.transportBytes())
                .sum();
    }

    Stream<Message> messages() {
        return sent.stream().flatMap(each -> each.packet().messages().stream());
    }
}
