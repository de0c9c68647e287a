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
    static Stream<Parameters> kinds() {
        return Stream.of(
                Parameters.DEFAULTS,
                ClusterTest.BIC,
                ClusterTest.BIC.toBuilder().timing(Timing.FIXED).build(),
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build());
    }

    private static Net line(Parameters kind, int length, int... online) {
        Net net = new Net(1, length, kind).line(IntStream.range(0, length).toArray());
        IntStream.of(online).forEach(n -> net.node(n).goOnline());
        return net;
    }

    private static List<Integer> peersOf(Net net, int n) {
        return net.node(n).tunnel().orElseThrow().listeners().keySet().stream()
                .map(radio -> net.mesh.nodes().indexOf(radio.node()))
                .sorted()
                .toList();
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aShortcutServesOthersAndHoldsASplitMeshTogetherForHours(Parameters kind) {
        Net net = line(kind, 10, 1, 8);
        net.run(60);
        assertThat(List.of(net.nextHop(1, 8), net.nextHop(3, 9), net.nextHop(0, 9)))
                .containsExactly(8, 2, 1);

        net.cut(4, 5);
        net.routesWithin(45);
        for (int minute = 0; minute < (kind.timing() == Timing.FIXED ? 10 : 90); minute++) {
            net.run(60);
            net.routesWithin(0);
        }
    }

    @Test
    void aNewInternetLinkNeedNotProveItself() {
        Net net = line(Parameters.DEFAULTS, 5, 0, 4);
        net.mesh.runUntil(() -> net.nextHop(0, 4) == 4 || net.nextHop(4, 0) == 0, Duration.ofMinutes(1));
        assertThat(net.node(0).state().links())
                .filteredOn(link -> link.neighbor().equals(net.node(4).address()))
                .singleElement()
                .matches(link -> link.cost().equals(Cost.ONE_HOP));
    }

    @Test
    void radioNeighborsOpenNoTunnelUntilTheyDriftApart() {
        Net net = line(Parameters.DEFAULTS, 4, 1, 2);
        net.run(300);
        assertThat(peersOf(net, 1)).isEmpty();

        net.cut(1, 2);
        net.run(40);
        net.routesWithin(5);
        assertThat(net.nextHop(0, 3)).isEqualTo(1);

        net.line(1, 2).run(15);
        assertThat(peersOf(net, 1)).isEmpty();
        net.routesWithin(0);
    }

    @Test
    void theOneLinkThatIsAllowedIsTheOneThatSavesMost() {
        Net net = line(
                Parameters.DEFAULTS.toBuilder()
                        .internetLinks(new InternetLinks(1, Cost.ONE_HOP))
                        .build(),
                12,
                0,
                2);
        net.run(20);
        assertThat(peersOf(net, 0)).containsExactly(2);

        net.node(11).goOnline();
        net.run(600);

        assertThat(peersOf(net, 11)).hasSize(1);
        assertThat(peersOf(net, 0).size() + peersOf(net, 2).size()).isOne();
        net.routesWithin(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void manyUplinksSettleWithinTheCap(int seed) {
        Net net = Net.field(seed, ClusterTest.BIC, 1);
        IntStream.range(0, 12).forEach(n -> net.node(n).goOnline());
        net.run(300);
        List<List<Integer>> settled =
                IntStream.range(0, 12).mapToObj(n -> peersOf(net, n)).toList();
        net.run(900);

        assertThat(settled).allMatch(peers -> peers.size() <= 4).anyMatch(peers -> peers.size() == 4);
        assertThat(IntStream.range(0, 12).mapToObj(n -> peersOf(net, n))).isEqualTo(settled);
        net.routesWithin(0);
    }

    @Test
    void aCostlyLinkIsUsedOnlyWhereItSavesMore() {
        Net net = line(
                Parameters.DEFAULTS.toBuilder()
                        .internetLinks(new InternetLinks(4, Cost.ofHops(4)))
                        .build(),
                7,
                0,
                6);
        net.run(60);
        assertThat(List.of(net.nextHop(0, 6), net.nextHop(0, 4))).containsExactly(6, 1);
    }

    @Test
    void natsThatAllowNoTunnelAreTriedEverMoreRarely() {
        Net net = line(Parameters.DEFAULTS, 4);
        net.mesh.internet().carry(Propagation.CLEAN, (one, other) -> false);
        List.of(0, 3).forEach(n -> net.node(n).goOnline());
        net.run(3 * 3600);
        net.sent.clear();
        net.run(4 * 3600);

        assertThat(net.messages()
                        .filter(message -> message.hopCount() == 0
                                && message.body() instanceof InternetAccess access
                                && !access.links().isEmpty())
                        .count())
                .isBetween(1L, 20L);
    }

    @Test
    void clientsKeepTheirGatewayUnderNoiseAndLeaveADeadOne() {
        Parameters gateway = Parameters.DEFAULTS.toBuilder()
                .announced(Set.of(Prefix.parse("0.0.0.0/0")))
                .build();
        Net net = new Net(1, 5, Parameters.DEFAULTS);
        net.add(gateway);
        net.add(gateway);
        List<Integer> line = List.of(5, 0, 1, 2, 3, 4, 6);
        IntStream.range(1, line.size()).forEach(i -> net.connect(line.get(i - 1), line.get(i), 0.9));
        net.run(300);
        Supplier<Address> exit =
                () -> net.node(2).routes().get(Prefix.parse("0.0.0.0/0")).nextHop();
        Address first = exit.get();
        for (int i = 0; i < 1800; i++) {
            net.run(2);
            assertThat(exit.get()).isEqualTo(first);
            assertThat(Checker.loops(net.parameters)).isEmpty();
        }

        net.node(first.equals(net.node(1).address()) ? 5 : 6).stop();
        net.run(5);
        assertThat(exit.get()).isNotEqualTo(first);
    }
}
