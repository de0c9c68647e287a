package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Capacity;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.core.RouterState;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Relays;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The tests supply the load readings. Each busy client uses all the bandwidth that it can get, and each gateway shares
 * 10 Mbit/s among its clients.
 */
class BalancingTest {
    private static final Parameters CLIENT =
            Parameters.DEFAULTS.toBuilder().balancesGateways(true).build();
    private static final Parameters GATEWAY =
            CLIENT.toBuilder().announced(Set.of(Prefix.parse("0.0.0.0/0"))).build();

    private static Capacity capacityWithLoad(int kilobits, double share) {
        return new Capacity(kilobits, Measurement.Source.SIMULATOR, 1 - share, Measurement.Source.SIMULATOR);
    }

    private static RouterState.CandidateEntry chosenCandidate(Node node) {
        return node.state().candidates().stream()
                .filter(RouterState.CandidateEntry::chosen)
                .findFirst()
                .orElseThrow();
    }

    private static Optional<Address> gatewayOf(Node client) {
        return client.state().candidates().stream()
                .filter(RouterState.CandidateEntry::chosen)
                .map(each -> each.path().get(each.path().size() - 1))
                .findFirst();
    }

    /** Runs the mesh while the given clients are busy, and returns how many times a client changed its gateway. */
    private static long runWithLoad(TestNetwork network, List<Node> clients, int seconds) {
        long gatewayChanges = 0;
        for (int second = 0; second < seconds; second += 3) {
            List<Optional<Address>> before =
                    clients.stream().map(BalancingTest::gatewayOf).toList();
            for (Node node : network.mesh.nodes()) {
                int demand = clients.contains(node) ? 10_000 / Collections.frequency(before, gatewayOf(node)) : 0;
                node.handle(new Input.LoadRead(
                        capacityWithLoad(100_000, 0),
                        capacityWithLoad(10_000, before.contains(Optional.of(node.address())) ? 1 : 0),
                        demand));
            }
            network.run(3);
            gatewayChanges += IntStream.range(0, clients.size())
                    .filter(i -> !gatewayOf(clients.get(i)).equals(before.get(i)))
                    .count();
        }
        return gatewayChanges;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 10})
    void busyClientsSpreadOverTheGatewaysAndThenKeepTheirChoice(int count) {
        for (long seed = 0; seed < 5; seed++) {
            TestNetwork network = new TestNetwork(seed, 2, GATEWAY);
            network.add(CLIENT);
            network.add(Parameters.RFC_3626);
            network.connectInLine(0, 2, 3, 1);
            List<Node> clients =
                    Stream.generate(() -> network.add(CLIENT)).limit(count).toList();
            IntStream.range(4, 4 + count).forEach(client -> network.connectInLine(client, 2));
            runWithLoad(network, List.of(), 60);
            assertThat(clients)
                    .allMatch(each ->
                            gatewayOf(each).equals(Optional.of(network.node(0).address())));

            assertThat(runWithLoad(network, clients, 180)).as("seed %d", seed).isLessThanOrEqualTo(count);
            assertThat(clients.stream().map(BalancingTest::gatewayOf).distinct())
                    .hasSize(Math.min(2, count));
            assertThat(runWithLoad(network, clients, 900)).as("seed %d", seed).isZero();

            network.node(0).stop();
            network.run(3);
            assertThat(clients)
                    .allMatch(each ->
                            gatewayOf(each).equals(Optional.of(network.node(1).address())));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void busyClientsSpreadOverTheGatewaysWithBicOlsr(long seed) {
        UnaryOperator<Parameters> bic = usual ->
                usual.toBuilder().protocol(Protocol.BIC).relays(Relays.WEIGHTED).build();
        TestNetwork network = new TestNetwork(seed, 2, bic.apply(GATEWAY));
        List<Node> others =
                Stream.generate(() -> network.add(bic.apply(CLIENT))).limit(6).toList();
        network.connectInLine(0, 2, 3, 4, 5, 1).connectInLine(6, 2, 7);
        List<Node> clients = others.subList(4, 6);
        runWithLoad(network, List.of(), 60);
        assertThat(clients)
                .map(BalancingTest::gatewayOf)
                .containsOnly(Optional.of(network.node(0).address()));

        runWithLoad(network, clients, 180);
        assertThat(clients)
                .map(BalancingTest::gatewayOf)
                .containsExactlyInAnyOrder(
                        Optional.of(network.node(0).address()),
                        Optional.of(network.node(1).address()));
    }

    @Test
    void aBusyRelayIsAvoidedThroughAWaypointUntilTheWaypointStops() {
        TestNetwork network = new TestNetwork(1, 5, CLIENT);
        network.add(GATEWAY);
        network.connectInLine(0, 1, 5).connectInLine(0, 2, 3, 4, 5);
        network.mesh
                .nodes()
                .forEach(node -> node.handle(new Input.LoadRead(
                        capacityWithLoad(10_000, node == network.node(1) ? 0.95 : 0), capacityWithLoad(10_000, 0), 0)));
        network.run(120);
        assertThat(chosenCandidate(network.node(0)).path())
                .containsExactly(IntStream.of(2, 3, 4, 5)
                        .mapToObj(n -> network.node(n).address())
                        .toArray(Address[]::new));
        assertThat(chosenCandidate(network.node(0)).waypoints())
                .containsExactly(network.node(3).address());

        network.node(3).stop();
        network.run(3);
        assertThat(chosenCandidate(network.node(0)).path())
                .containsExactly(network.node(1).address(), network.node(5).address());
        assertThat(chosenCandidate(network.node(0)).waypoints()).isEmpty();
    }

    @Test
    void theLoadOfACrashedClientIsForgotten() {
        TestNetwork network = new TestNetwork(1, 2, GATEWAY);
        List<Node> clients = List.of(network.add(CLIENT), network.add(CLIENT));
        network.connectInLine(2, 0, 3).connectInLine(0, 1);
        runWithLoad(network, clients.subList(1, 2), 120);
        assertThat(gatewayOf(clients.get(0))).contains(network.node(1).address());

        clients.get(1).crash();
        network.node(0).handle(new Input.LoadRead(capacityWithLoad(100_000, 0), capacityWithLoad(10_000, 0), 0));
        network.run(180);
        assertThat(gatewayOf(clients.get(0))).contains(network.node(0).address());
    }
}
