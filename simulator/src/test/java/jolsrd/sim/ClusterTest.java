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
    void theWeightHasTheThesissFourParts() {
        assertThat(Weight.of(1, 0, 0, 0, 10)).isEqualTo(new Weight(400));
        assertThat(Weight.of(0.5, 4, 7, 1, 10)).isEqualTo(new Weight(200 + 80 + 70 + 30));
    }

    /** With nodes of every willingness, second radios, both families, both metrics and both kinds of timers. */
    @ParameterizedTest
    @MethodSource("seeds")
    void afterMovesAndRestartsClustersSettleAndEveryRouteArrives(int seed) {
        Parameters kind = BIC.toBuilder()
                .timing(seed % 3 == 0 ? Timing.FIXED : Timing.ADAPTIVE)
                .metric(seed % 5 == 0 ? Metric.HOPS : Metric.ETX)
                .build();
        Field field = new Field(seed, random -> kind);
        field.mesh.nodes().forEach(node -> node.sense(new Input.BatteryRead(field.random.nextDouble())));
        for (int round = 0; round < 2; round++) {
            field.move(0);
            Node restarting = field.anyNode();
            restarting.start(field.parameters.get(restarting), restarting.numbering());
            field.mesh.run(Duration.ofSeconds(70));
            assertThat(Checker.undelivered(field.parameters)).isEmpty();
        }
        List<Optional<Address>> settled =
                field.mesh.nodes().stream().map(ClusterTest::headOf).toList();
        field.mesh.run(Duration.ofSeconds(30));
        assertThat(field.mesh.nodes().stream().map(ClusterTest::headOf)).isEqualTo(settled);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 40));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void headsAloneAdvertiseAgreeOnGatewaysAndAreReplaced(int seed) {
        Net net = Net.field(seed, BIC, 1);
        net.routesWithin(10);
        net.run(30);
        List<Node> heads = heads(net.mesh);
        for (Node node : net.mesh.nodes()) {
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
        net.sent.clear();
        net.run(170);
        assertThat(net.messages()
                        .filter(message -> message.body() instanceof ClusterTc)
                        .map(Message::originator)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(
                        heads.stream().map(Node::address).toList());
        assertAgreement(net);

        heads.get(0).crash();
        net.routesWithin(40);
        assertThat(net.mesh.nodes().stream()
                        .filter(node -> node.isRunning() && !node.routes().isEmpty())
                        .map(ClusterTest::headOf))
                .doesNotContain(Optional.empty(), Optional.of(heads.get(0).address()));
    }

    /** Where two heads need a pair, each names the same link from its own side. Where one will do, both name one. */
    private static void assertAgreement(Net net) {
        Map<Address, List<ClusterTc.Entry>> told = new HashMap<>();
        net.messages().forEach(message -> {
            if (message.body() instanceof ClusterTc tc) {
                told.put(message.originator(), tc.entries());
            }
        });
        Map<Address, RouterState.ClusterEntry> clusters = net.node(0).state().clusters().stream()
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
                assertThat(told.get(head))
                        .anyMatch(ours -> ours.backbone()
                                && told.get(other).stream()
                                        .anyMatch(theirs -> theirs.backbone()
                                                && theirs.from().equals(ours.to())
                                                && theirs.to().equals(ours.from())));
            }
        }));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void withLossRoutesArriveAndNeverStayInALoop(int seed) {
        Net net = Net.field(seed, BIC, 0.8);
        net.run(120);
        for (int i = 0; i < 10; i++) {
            net.routesWithin(10);
            net.run(20);
        }
    }

    @Test
    void aHeadIsDeposedForALargeDifferenceOnly() {
        Net net = new Net(1, 3, BIC).line(0, 1, 2, 0);
        net.node(0).sense(new Input.BatteryRead(0.9));
        net.node(1).sense(new Input.BatteryRead(0.8));
        net.node(2).sense(new Input.BatteryRead(0.1));
        net.run(10);
        net.node(0).sense(new Input.BatteryRead(0.7));
        net.run(60);
        assertThat(heads(net.mesh)).containsExactly(net.node(0));

        net.node(0).sense(new Input.BatteryRead(0.4));
        net.run(5);
        assertThat(heads(net.mesh)).containsExactly(net.node(1));
    }

    @Test
    void theHeavierOfTwoNeighborsRelays() {
        for (int full : List.of(1, 2)) {
            Net net = new Net(
                            1,
                            4,
                            Parameters.DEFAULTS.toBuilder()
                                    .relays(Relays.WEIGHTED)
                                    .build())
                    .line(0, 1, 3, 2, 0);
            net.node(3 - full).sense(new Input.BatteryRead(0.5));
            net.run(10);
            assertThat(net.node(0).state().neighbors())
                    .filteredOn(RouterState.NeighborEntry::mpr)
                    .extracting(RouterState.NeighborEntry::address)
                    .containsExactly(net.node(full).address());
        }
    }

    @Test
    void anotherProtocolIsReportedAtBothEnds() {
        Net net = new Net(1, 1, BIC);
        net.add(Parameters.DEFAULTS);
        net.add(Parameters.RFC_3626);
        net.line(1, 0, 2).run(20);

        assertThat(net.node(0).state().problems())
                .containsExactlyInAnyOrder(
                        new Problem(Problem.Kind.OTHER_PROTOCOL, net.node(1).address()),
                        new Problem(Problem.Kind.OTHER_PROTOCOL, net.node(2).address()));
        assertThat(net.node(1).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.OTHER_PROTOCOL, net.node(0).address()));
    }
}
