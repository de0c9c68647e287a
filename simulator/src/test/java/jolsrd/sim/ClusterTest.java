package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import jolsrd.core.Input;
import jolsrd.core.Problem;
import jolsrd.core.RouterState;
import jolsrd.core.ext.bic.Weight;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.core.node.Timing;
import jolsrd.message.Address;
import jolsrd.message.ClusterTc;
import jolsrd.message.Message;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClusterTest {
    static final Parameters BIC = Parameters.DEFAULTS.toBuilder()
            .protocol(Protocol.BIC)
            .relays(Relays.WEIGHTED)
            .build();

    private static Optional<Address> headOf(Node node) {
        return node.state().weights().get(0).head();
    }

    private static List<Node> heads(Mesh mesh) {
        return mesh.nodes().stream()
                .filter(node -> node.isRunning() && headOf(node).equals(Optional.of(node.address())))
                .toList();
    }

    @Test
    void theWeightIsTheSumOfTheFourTermsInTheThesis() {
        assertThat(Weight.of(1, 0, 0, 0, 10)).isEqualTo(new Weight(400));
        assertThat(Weight.of(0.5, 4, 7, 1, 10)).isEqualTo(new Weight(200 + 80 + 70 + 30));
    }

    /** The meshes vary in willingness, number of radios, address family, metric and kind of timers. */
    @ParameterizedTest
    @MethodSource("seeds")
    void afterMovesAndRestartsClustersAreStableAndEveryRouteDelivers(int seed) {
        Parameters settings = BIC.toBuilder()
                .timing(seed % 3 == 0 ? Timing.FIXED : Timing.ADAPTIVE)
                .metric(seed % 5 == 0 ? Metric.HOPS : Metric.ETX)
                .build();
        RandomField field = new RandomField(seed, random -> settings);
        field.mesh.nodes().forEach(node -> node.sense(new Input.BatteryRead(field.random.nextDouble())));
        for (int round = 0; round < 2; round++) {
            field.moveNodes(0);
            Node restarting = field.randomNode();
            restarting.start(field.parameters.get(restarting), restarting.numbering());
            field.mesh.run(Duration.ofSeconds(70));
            assertThat(RoutingChecker.deliveryFaults(field.parameters)).isEmpty();
        }
        List<Optional<Address>> settled =
                field.mesh.nodes().stream().map(ClusterTest::headOf).toList();
        field.mesh.run(Duration.ofSeconds(30));
        assertThat(field.mesh.nodes().stream().map(ClusterTest::headOf)).isEqualTo(settled);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", Seeds.isFullRun() ? 40 : 15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void onlyHeadsSendTcsTheyAgreeOnGatewaysAndACrashedHeadIsReplaced(int seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, BIC, 1);
        network.assertRoutesWithin(10);
        network.run(30);
        List<Node> heads = heads(network.mesh);
        for (Node node : network.mesh.nodes()) {
            List<Node> adjacent = heads.stream()
                    .filter(head -> head.radio().listeners().containsKey(node.radio()))
                    .toList();
            if (heads.contains(node)) {
                assertThat(adjacent).isEmpty();
            } else {
                assertThat(adjacent)
                        .extracting(Node::address)
                        .contains(headOf(node).orElseThrow());
            }
        }
        network.sent.clear();
        network.run(170);
        assertThat(network.messages()
                        .filter(message -> message.body() instanceof ClusterTc)
                        .map(Message::originator)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        heads.stream().map(Node::address).toList());
        assertHeadsAgreeOnClusterGateways(network);

        heads.get(0).crash();
        network.assertRoutesWithin(40);
        assertThat(network.mesh.nodes().stream()
                        .filter(node -> node.isRunning() && !node.routes().isEmpty())
                        .map(ClusterTest::headOf))
                .doesNotContain(Optional.empty(), Optional.of(heads.get(0).address()));
    }

    /**
     * Two heads that are two hops apart must name a common cluster gateway. Two that are three hops apart need a pair
     * of cluster gateways, and must both advertise the link between that pair.
     */
    private static void assertHeadsAgreeOnClusterGateways(TestNetwork network) {
        Map<Address, List<ClusterTc.Entry>> advertised = new HashMap<>();
        network.messages().forEach(message -> {
            if (message.body() instanceof ClusterTc tc) {
                advertised.put(message.originator(), tc.entries());
            }
        });
        Map<Address, RouterState.ClusterEntry> clusters = network.node(0).state().clusters().stream()
                .collect(Collectors.toMap(RouterState.ClusterEntry::head, each -> each));
        assertThat(clusters.values().stream()
                        .mapToInt(each -> 1 + each.members().size())
                        .sum())
                .isEqualTo(20);
        clusters.forEach((head, cluster) -> cluster.neighbors().forEach((other, hops) -> {
            assertThat(clusters.get(other).neighbors()).containsEntry(head, hops);
            if (hops == 2) {
                assertThat(cluster.gateways())
                        .containsAnyElementsOf(clusters.get(other).gateways());
            } else {
                assertThat(advertised.get(head))
                        .anyMatch(ours -> ours.backbone()
                                && advertised.get(other).stream()
                                        .anyMatch(theirs -> theirs.backbone()
                                                && theirs.from().equals(ours.to())
                                                && theirs.to().equals(ours.from())));
            }
        }));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void withLossRoutesDeliverAndNoLoopPersists(int seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, BIC, 0.8);
        network.run(120);
        for (int i = 0; i < 10; i++) {
            network.assertRoutesWithin(10);
            network.run(20);
        }
    }

    @Test
    void aHeadIsReplacedOnlyByANodeWithAMuchHigherWeight() {
        TestNetwork network = new TestNetwork(1, 3, BIC).connectInLine(0, 1, 2, 0);
        network.node(0).sense(new Input.BatteryRead(0.9));
        network.node(1).sense(new Input.BatteryRead(0.8));
        network.node(2).sense(new Input.BatteryRead(0.1));
        network.run(10);
        network.node(0).sense(new Input.BatteryRead(0.7));
        network.run(60);
        assertThat(heads(network.mesh)).containsExactly(network.node(0));

        network.node(0).sense(new Input.BatteryRead(0.4));
        network.run(5);
        assertThat(heads(network.mesh)).containsExactly(network.node(1));
    }

    @Test
    void theNeighborWithTheHigherWeightIsChosenAsRelay() {
        for (int fullyCharged : List.of(1, 2)) {
            TestNetwork network = new TestNetwork(
                            1,
                            4,
                            Parameters.DEFAULTS.toBuilder()
                                    .relays(Relays.WEIGHTED)
                                    .build())
                    .connectInLine(0, 1, 3, 2, 0);
            network.node(3 - fullyCharged).sense(new Input.BatteryRead(0.5));
            network.run(10);
            assertThat(network.node(0).state().neighbors())
                    .filteredOn(RouterState.NeighborEntry::mpr)
                    .extracting(RouterState.NeighborEntry::address)
                    .containsExactly(network.node(fullyCharged).address());
        }
    }

    @Test
    void anotherProtocolIsReportedAtBothEnds() {
        TestNetwork network = new TestNetwork(1, 1, BIC);
        network.add(Parameters.DEFAULTS);
        network.add(Parameters.RFC_3626);
        network.connectInLine(1, 0, 2).run(20);

        assertThat(network.node(0).state().problems())
                .containsExactlyInAnyOrder(
                        new Problem(Problem.Kind.OTHER_PROTOCOL, network.node(1).address()),
                        new Problem(Problem.Kind.OTHER_PROTOCOL, network.node(2).address()));
        assertThat(network.node(1).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.OTHER_PROTOCOL, network.node(0).address()));
    }
}
