package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.InternetLinks;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import jolsrd.message.Address;
import jolsrd.message.InternetAccess;
import jolsrd.message.Prefix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class InternetLinkTest {
    static Stream<Parameters> configurations() {
        return Stream.of(
                Parameters.DEFAULTS,
                ClusterTest.BIC,
                ClusterTest.BIC.toBuilder().timing(Timing.FIXED).build(),
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build());
    }

    private static TestNetwork lineWithUplinks(Parameters settings, int length, int... online) {
        TestNetwork network = new TestNetwork(1, length, settings)
                .connectInLine(IntStream.range(0, length).toArray());
        IntStream.of(online).forEach(n -> network.node(n).goOnline());
        return network;
    }

    private static List<Integer> tunnelPeersOf(TestNetwork network, int n) {
        return network.node(n).tunnel().orElseThrow().listeners().keySet().stream()
                .map(radio -> network.mesh.nodes().indexOf(radio.node()))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void anInternetLinkCarriesOtherNodesRoutesAndKeepsAPartitionedMeshConnected(Parameters settings) {
        TestNetwork network = lineWithUplinks(settings, 10, 1, 8);
        network.run(60);
        assertThat(List.of(network.nextHop(1, 8), network.nextHop(3, 9), network.nextHop(0, 9)))
                .containsExactly(8, 2, 1);

        network.cut(4, 5);
        network.assertRoutesWithin(45);
        for (int minute = 0; minute < (settings.timing() == Timing.FIXED ? 10 : 90); minute++) {
            network.run(60);
            network.assertRoutesWithin(0);
        }
    }

    @Test
    void aNewInternetLinkCostsOneHopFromTheStart() {
        TestNetwork network = lineWithUplinks(Parameters.DEFAULTS, 5, 0, 4);
        network.mesh.runUntil(() -> network.nextHop(0, 4) == 4 || network.nextHop(4, 0) == 0, Duration.ofMinutes(1));
        assertThat(network.node(0).state().links())
                .filteredOn(link -> link.neighbor().equals(network.node(4).address()))
                .singleElement()
                .matches(link -> link.cost().equals(Cost.ONE_HOP));
    }

    @Test
    void radioNeighborsHaveATunnelOnlyWhileTheirRadioLinkIsBroken() {
        TestNetwork network = lineWithUplinks(Parameters.DEFAULTS, 4, 1, 2);
        network.run(300);
        assertThat(tunnelPeersOf(network, 1)).isEmpty();

        network.cut(1, 2);
        network.run(40);
        network.assertRoutesWithin(5);
        assertThat(network.nextHop(0, 3)).isEqualTo(1);

        network.connectInLine(1, 2).run(15);
        assertThat(tunnelPeersOf(network, 1)).isEmpty();
        network.assertRoutesWithin(0);
    }

    @Test
    void withALimitOfOneLinkTheLinkThatSavesMostHopsIsChosen() {
        TestNetwork network = lineWithUplinks(
                Parameters.DEFAULTS.toBuilder()
                        .internetLinks(new InternetLinks(1, Cost.ONE_HOP))
                        .build(),
                12,
                0,
                2);
        network.run(20);
        assertThat(tunnelPeersOf(network, 0)).containsExactly(2);

        network.node(11).goOnline();
        network.run(600);

        assertThat(tunnelPeersOf(network, 11)).hasSize(1);
        assertThat(tunnelPeersOf(network, 0).size() + tunnelPeersOf(network, 2).size())
                .isOne();
        network.assertRoutesWithin(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void manyUplinksKeepStableTunnelsWithinTheLinkLimit(int seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, ClusterTest.BIC, 1);
        IntStream.range(0, 12).forEach(n -> network.node(n).goOnline());
        network.run(300);
        List<List<Integer>> settled =
                IntStream.range(0, 12).mapToObj(n -> tunnelPeersOf(network, n)).toList();
        network.run(900);

        assertThat(settled).allMatch(peers -> peers.size() <= 4).anyMatch(peers -> peers.size() == 4);
        assertThat(IntStream.range(0, 12).mapToObj(n -> tunnelPeersOf(network, n)))
                .isEqualTo(settled);
        network.assertRoutesWithin(0);
    }

    @Test
    void aCostlyInternetLinkIsUsedOnlyWhereTheRadioPathCostsMore() {
        TestNetwork network = lineWithUplinks(
                Parameters.DEFAULTS.toBuilder()
                        .internetLinks(new InternetLinks(4, Cost.ofHops(4)))
                        .build(),
                7,
                0,
                6);
        network.run(60);
        assertThat(List.of(network.nextHop(0, 6), network.nextHop(0, 4))).containsExactly(6, 1);
    }

    @Test
    void aTunnelThatNatPreventsIsSeldomRetried() {
        TestNetwork network = lineWithUplinks(Parameters.DEFAULTS, 4);
        network.mesh.internet().carry(Propagation.CLEAN, (one, other) -> false);
        List.of(0, 3).forEach(n -> network.node(n).goOnline());
        network.run(3 * 3600);
        network.sent.clear();
        network.run(4 * 3600);

        assertThat(network.messages()
                        .filter(message -> message.hopCount() == 0
                                && message.body() instanceof InternetAccess access
                                && !access.links().isEmpty())
                        .count())
                .isBetween(1L, 20L);
    }

    @Test
    void clientsKeepTheirGatewayUnderPacketLossAndLeaveAStoppedOne() {
        Parameters gateway = Parameters.DEFAULTS.toBuilder()
                .announced(Set.of(Prefix.parse("0.0.0.0/0")))
                .build();
        TestNetwork network = new TestNetwork(1, 5, Parameters.DEFAULTS);
        network.add(gateway);
        network.add(gateway);
        List<Integer> line = List.of(5, 0, 1, 2, 3, 4, 6);
        IntStream.range(1, line.size()).forEach(i -> network.connect(line.get(i - 1), line.get(i), 0.9));
        network.run(300);
        Supplier<Address> defaultNextHop =
                () -> network.node(2).routes().get(Prefix.parse("0.0.0.0/0")).nextHop();
        Address first = defaultNextHop.get();
        for (int i = 0; i < 1800; i++) {
            network.run(2);
            assertThat(defaultNextHop.get()).isEqualTo(first);
            assertThat(RoutingChecker.loops(network.parameters)).isEmpty();
        }

        network.node(first.equals(network.node(1).address()) ? 5 : 6).stop();
        network.run(5);
        assertThat(defaultNextHop.get()).isNotEqualTo(first);
    }
}
