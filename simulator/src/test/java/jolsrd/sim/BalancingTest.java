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

/** The test plays the hosts: clients that take all they can, and gateways that share 10 Mbit/s among them. */
class BalancingTest {
    private static final Parameters CLIENT =
            Parameters.DEFAULTS.toBuilder().balancesGateways(true).build();
    private static final Parameters GATEWAY =
            CLIENT.toBuilder().announced(Set.of(Prefix.parse("0.0.0.0/0"))).build();

    private static Capacity used(int kilobits, double share) {
        return new Capacity(kilobits, Measurement.Source.SIMULATOR, 1 - share, Measurement.Source.SIMULATOR);
    }

    private static RouterState.CandidateEntry choice(Node node) {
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

    /** Returns how many clients have changed their gateway. */
    private static long play(Net net, List<Node> clients, int seconds) {
        long moves = 0;
        for (int second = 0; second < seconds; second += 3) {
            List<Optional<Address>> before =
                    clients.stream().map(BalancingTest::gatewayOf).toList();
            for (Node node : net.mesh.nodes()) {
                int demand = clients.contains(node) ? 10_000 / Collections.frequency(before, gatewayOf(node)) : 0;
                node.handle(new Input.LoadRead(
                        used(100_000, 0), used(10_000, before.contains(Optional.of(node.address())) ? 1 : 0), demand));
            }
            net.run(3);
            moves += IntStream.range(0, clients.size())
                    .filter(i -> !gatewayOf(clients.get(i)).equals(before.get(i)))
                    .count();
        }
        return moves;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 10})
    void busyClientsSpreadAndThenStay(int count) {
        for (long seed = 0; seed < 5; seed++) {
            Net net = new Net(seed, 2, GATEWAY);
            net.add(CLIENT);
            net.add(Parameters.RFC_3626);
            net.line(0, 2, 3, 1);
            List<Node> clients =
                    Stream.generate(() -> net.add(CLIENT)).limit(count).toList();
            IntStream.range(4, 4 + count).forEach(client -> net.line(client, 2));
            play(net, List.of(), 60);
            assertThat(clients)
                    .allMatch(each ->
                            gatewayOf(each).equals(Optional.of(net.node(0).address())));

            assertThat(play(net, clients, 180)).as("seed %d", seed).isLessThanOrEqualTo(count);
            assertThat(clients.stream().map(BalancingTest::gatewayOf).distinct())
                    .hasSize(Math.min(2, count));
            assertThat(play(net, clients, 900)).as("seed %d", seed).isZero();

            net.node(0).stop();
            net.run(3);
            assertThat(clients)
                    .allMatch(each ->
                            gatewayOf(each).equals(Optional.of(net.node(1).address())));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void busyClientsSpreadInClustersToo(long seed) {
        UnaryOperator<Parameters> bic = usual ->
                usual.toBuilder().protocol(Protocol.BIC).relays(Relays.WEIGHTED).build();
        Net net = new Net(seed, 2, bic.apply(GATEWAY));
        List<Node> others =
                Stream.generate(() -> net.add(bic.apply(CLIENT))).limit(6).toList();
        net.line(0, 2, 3, 4, 5, 1).line(6, 2, 7);
        List<Node> clients = others.subList(4, 6);
        play(net, List.of(), 60);
        assertThat(clients)
                .map(BalancingTest::gatewayOf)
                .containsOnly(Optional.of(net.node(0).address()));

        play(net, clients, 180);
        assertThat(clients)
                .map(BalancingTest::gatewayOf)
                .containsExactlyInAnyOrder(
                        Optional.of(net.node(0).address()),
                        Optional.of(net.node(1).address()));
    }

    @Test
    void aBusyRelayIsAvoidedByWaypointsUntilOneOfThemGoes() {
        Net net = new Net(1, 5, CLIENT);
        net.add(GATEWAY);
        net.line(0, 1, 5).line(0, 2, 3, 4, 5);
        net.mesh
                .nodes()
                .forEach(node -> node.handle(
                        new Input.LoadRead(used(10_000, node == net.node(1) ? 0.95 : 0), used(10_000, 0), 0)));
        net.run(120);
        assertThat(choice(net.node(0)).path())
                .containsExactly(IntStream.of(2, 3, 4, 5)
                        .mapToObj(n -> net.node(n).address())
                        .toArray(Address[]::new));
        assertThat(choice(net.node(0)).waypoints()).containsExactly(net.node(3).address());

        net.node(3).stop();
        net.run(3);
        assertThat(choice(net.node(0)).path())
                .containsExactly(net.node(1).address(), net.node(5).address());
        assertThat(choice(net.node(0)).waypoints()).isEmpty();
    }

    @Test
    void theLoadOfAClientThatHasVanishedIsForgotten() {
        Net net = new Net(1, 2, GATEWAY);
        List<Node> clients = List.of(net.add(CLIENT), net.add(CLIENT));
        net.line(2, 0, 3).line(0, 1);
        play(net, clients.subList(1, 2), 120);
        assertThat(gatewayOf(clients.get(0))).contains(net.node(1).address());

        clients.get(1).crash();
        net.node(0).handle(new Input.LoadRead(used(100_000, 0), used(10_000, 0), 0));
        net.run(180);
        assertThat(gatewayOf(clients.get(0))).contains(net.node(0).address());
    }
}
