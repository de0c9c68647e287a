package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.InterfaceParameters;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.MessageKind;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.QualityFactors;
import jolsrd.core.node.Timers;
import jolsrd.core.node.Timing;
import jolsrd.message.Body;
import jolsrd.message.Hna;
import jolsrd.message.LqHello;
import jolsrd.message.LqTc;
import jolsrd.message.Message;
import jolsrd.message.Prefix;
import jolsrd.message.Vtime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the settings that olsrd's configurations need: timers of their own, fish-eye, quality factors and cables. */
class OlsrdSettingsTest {
    private static final Parameters OLSRD =
            Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build();
    private static final Prefix NETWORK = Prefix.parse("10.60.0.0/24");

    private static Duration seconds(long count) {
        return Duration.ofSeconds(count);
    }

    private static List<Message> originated(TestNetwork network, int node, Class<? extends Body> kind) {
        return network.messages()
                .filter(each -> each.hopCount() == 0
                        && each.originator().equals(network.node(node).address()))
                .filter(each -> kind.isInstance(each.body()))
                .toList();
    }

    private static void configureRadio(TestNetwork network, int index, InterfaceParameters radio) {
        Node node = network.node(index);
        node.handle(new Input.Reconfigured(network.parameters.get(node).toBuilder()
                .interfaces(Map.of(node.radio().local().name(), radio))
                .build()));
    }

    private static Cost cost(TestNetwork network, int from, int to) {
        return network.node(from).state().routes().stream()
                .filter(route ->
                        route.destination().equals(Prefix.host(network.node(to).address())))
                .findFirst()
                .orElseThrow()
                .cost();
    }

    @ParameterizedTest
    @EnumSource(Timing.class)
    void eachMessageKeepsItsOwnIntervalAndValidity(Timing timing) {
        TestNetwork network = new TestNetwork(1, 1, OLSRD);
        network.add(OLSRD.toBuilder()
                .timing(timing)
                .tcInterval(Duration.ofMillis(500))
                .announced(Set.of(NETWORK))
                .timers(new Timers(
                        Map.of(MessageKind.HNA, seconds(10)),
                        Map.of(
                                MessageKind.HELLO,
                                seconds(20),
                                MessageKind.TC,
                                seconds(300),
                                MessageKind.HNA,
                                seconds(100))))
                .build());
        network.connectInLine(0, 1).run(60);
        network.sent.clear();
        network.run(200);

        assertThat(originated(network, 1, Hna.class))
                .hasSizeBetween(19, 21)
                .allMatch(each -> each.validity().equals(Vtime.atLeast(seconds(100))));
        assertThat(originated(network, 1, LqTc.class))
                .hasSizeBetween(400, 500)
                .allMatch(each -> each.validity().equals(Vtime.atLeast(seconds(300))));
        assertThat(originated(network, 1, LqHello.class))
                .isNotEmpty()
                .allMatch(each -> each.validity().equals(Vtime.atLeast(seconds(20))));
    }

    @Test
    void anHnaMayBeMoreFrequentThanTheTcOfItsInterface() {
        TestNetwork network = new TestNetwork(
                1, 2, OLSRD.toBuilder().announced(Set.of(NETWORK)).build());
        configureRadio(
                network,
                0,
                new InterfaceParameters(
                        new Timers(
                                Map.of(
                                        MessageKind.HELLO,
                                        seconds(20),
                                        MessageKind.TC,
                                        seconds(60),
                                        MessageKind.HNA,
                                        seconds(5)),
                                Map.of()),
                        false,
                        QualityFactors.NONE));
        network.connectInLine(0, 1).run(1200);
        network.sent.clear();
        network.run(600);

        assertThat(originated(network, 0, LqHello.class)).hasSizeBetween(30, 36);
        assertThat(originated(network, 0, LqTc.class)).hasSizeBetween(9, 11);
        assertThat(originated(network, 0, Hna.class)).hasSizeBetween(120, 140);
        network.assertRoutesWithin(0);
    }

    @Test
    void aMessageThatIsRoundedToALaterRoundDoesNotExpireFirst() {
        TestNetwork network = new TestNetwork(1, 1, OLSRD);
        network.add(OLSRD.toBuilder()
                .announced(Set.of(NETWORK))
                .timers(new Timers(Map.of(MessageKind.HNA, seconds(7)), Map.of(MessageKind.HNA, seconds(8))))
                .build());
        network.connectInLine(0, 1).run(30);
        for (int step = 0; step < 200; step++) {
            network.run(0.5);
            assertThat(network.node(0).routes()).containsKey(NETWORK);
        }
    }

    @Test
    void aNewNetworkDoesNotWaitForASlowHnaInterval() {
        Parameters slow = OLSRD.toBuilder()
                .announced(Set.of(Prefix.parse("10.61.0.0/24")))
                .timers(new Timers(Map.of(MessageKind.HNA, seconds(600)), Map.of()))
                .build();
        TestNetwork network = new TestNetwork(1, 2, OLSRD);
        network.add(slow);
        network.connectInLine(0, 1, 2).run(60);
        network.node(2)
                .handle(new Input.Reconfigured(
                        slow.toBuilder().announced(Set.of(NETWORK)).build()));
        network.run(2);

        assertThat(network.node(0).routes()).containsKey(NETWORK).doesNotContainKey(Prefix.parse("10.61.0.0/24"));
    }

    @Test
    void withFishEyeOneTcInEightCrossesTheMeshButABreakDoesSoAtOnce() {
        TestNetwork network =
                new TestNetwork(1, 20, OLSRD.toBuilder().fishEye(true).build());
        network.connectInLine(IntStream.range(0, 20).toArray()).run(180);
        network.sent.clear();
        network.run(400);

        List<Integer> ttls =
                originated(network, 0, LqTc.class).stream().map(Message::ttl).toList();
        int start = ttls.indexOf(255) + 1;
        assertThat(ttls.subList(start, start + 16))
                .containsExactly(2, 8, 2, 16, 2, 8, 2, 255, 2, 8, 2, 16, 2, 8, 2, 255);
        network.assertRoutesWithin(0);

        network.cut(18, 19);
        network.reportFailedProbes(18, 19, 100);
        network.run(2);
        assertThat(network.nextHop(0, 19)).isEqualTo(-1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void fishEyeLeavesNoLastingLoopInALossyMesh(long seed) {
        TestNetwork network =
                TestNetwork.randomMesh(seed, OLSRD.toBuilder().fishEye(true).build(), 0.8);
        for (int minute = 0; minute < 3; minute++) {
            network.run(60);
            network.assertRoutesWithin(45);
        }
    }

    @Test
    void aNeighborsFactorReplacesTheDefaultAndASmallOneBlocksTheLink() {
        TestNetwork network = new TestNetwork(1, 4, OLSRD);
        IntStream.of(1, 2, 3).forEach(each -> network.connect(0, each, 1));
        network.run(60);
        configureRadio(
                network,
                0,
                new InterfaceParameters(
                        Timers.NONE,
                        false,
                        new QualityFactors(
                                Map.of(
                                        network.node(1).address(),
                                        1.0,
                                        network.node(3).address(),
                                        0.05),
                                0.25)));
        network.run(60);

        assertThat(cost(network, 0, 1)).isEqualTo(Cost.ONE_HOP);
        assertThat(List.of(cost(network, 0, 2), cost(network, 2, 0)))
                .allSatisfy(cost -> assertThat(cost.hops()).isBetween(4.0, 4.1));
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(3, 0), network.nextHop(1, 3)))
                .containsOnly(-1);
    }

    @Test
    void aCleanLinkCostsATenthOnlyIfBothEndsAreCables() {
        TestNetwork network = new TestNetwork(
                1, 3, OLSRD.toBuilder().lqAlgorithm(LqAlgorithm.ETX_FFETH).build());
        InterfaceParameters cable = new InterfaceParameters(Timers.NONE, true, QualityFactors.NONE);
        configureRadio(network, 0, cable);
        configureRadio(network, 1, cable);
        network.connectInLine(0, 1, 2).run(60);

        assertThat(cost(network, 0, 1).hops()).isBetween(0.09, 0.11);
        assertThat(cost(network, 1, 2)).isEqualTo(Cost.ONE_HOP);

        network.connect(0, 1, 0.7);
        network.run(120);
        assertThat(cost(network, 0, 1).hops()).isGreaterThan(1);
    }
}
