package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jolsrd.core.Cost;
import jolsrd.core.Input;
import jolsrd.core.RouterState;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.LqAlgorithm;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Penalties;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.node.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EtxTest {
    static Stream<Parameters> configurations() {
        return Stream.of(
                Parameters.DEFAULTS,
                Parameters.DEFAULTS.toBuilder().timing(Timing.FIXED).build(),
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build(),
                Parameters.DEFAULTS.toBuilder()
                        .dialect(DialectName.OLSRD_LQ)
                        .lqAlgorithm(LqAlgorithm.ETX_FFETH)
                        .build());
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void twoLosslessHopsArePreferredToALinkWithHalfLossForAnHour(Parameters settings) {
        for (int seed = 0; seed < 10; seed++) {
            TestNetwork network = new TestNetwork(seed, 3, settings).connectInLine(0, 1, 2);
            network.connect(0, 2, 0.5);
            network.run(90);
            for (int second = 0; second < 3600; second++) {
                assertThat(List.of(network.nextHop(0, 2), network.nextHop(2, 0)))
                        .as("seed %d at %d s", seed, second)
                        .containsOnly(1);
                network.run(1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void aPenaltyAtOneEndReroutesBothDirectionsButKeepsTheLinkAsALastResort(Parameters settings) {
        TestNetwork network = new TestNetwork(1, 3, settings).connectInLine(0, 1, 2, 0);
        network.run(20);
        assertThat(network.nextHop(0, 2)).isEqualTo(2);
        network.node(0)
                .handle(new Input.Reconfigured(settings.toBuilder()
                        .penalties(
                                new Penalties(Map.of(), Map.of(network.node(2).address(), Cost.ofHops(100))))
                        .build()));
        network.run(12);
        assertThat(List.of(network.nextHop(0, 2), network.nextHop(2, 0))).containsOnly(1);
        network.node(1).stop();
        network.assertRoutesWithin(12);
    }

    @Test
    void aLinkThatBecomesLossyIsAvoidedUntilItRecovers() {
        TestNetwork network = new TestNetwork(1, 3, Parameters.DEFAULTS).connectInLine(0, 1, 2, 0);
        network.run(1800);
        network.connect(0, 2, 0.5);
        assertThat(network.mesh.runUntil(() -> network.nextHop(0, 2) == 1, Duration.ofSeconds(90)))
                .isPresent();
        network.run(600);
        network.connect(0, 2, 1);
        assertThat(network.mesh.runUntil(() -> network.nextHop(0, 2) == 2, Duration.ofMinutes(3)))
                .isPresent();
    }

    @Test
    void aNeighborOnAWeakLinkIsNotChosenAsRelayThoughItCoversAllTwoHopNeighbors() {
        TestNetwork network = new TestNetwork(1, 6, Parameters.DEFAULTS).connectInLine(0, 1, 4, 3, 5, 2, 0);
        network.connect(0, 3, 0.5);
        network.run(120);
        assertThat(network.node(0).state().neighbors())
                .filteredOn(RouterState.NeighborEntry::mpr)
                .extracting(RouterState.NeighborEntry::address)
                .containsExactly(network.node(1).address(), network.node(2).address());
    }

    @Test
    void aShorterPathThroughAStandardNodeIsAvoidedUntilTheLongerPathHasOneToo() {
        TestNetwork network = new TestNetwork(1, 4, Parameters.DEFAULTS);
        network.add(Parameters.RFC_3626);
        network.connectInLine(0, 1, 2, 3, 4, 0).run(30);
        assertThat(network.nextHop(0, 3)).isEqualTo(1);
        network.node(2)
                .start(
                        Parameters.RFC_3626.toBuilder()
                                .tcRedundancy(TcRedundancy.ALL)
                                .build(),
                        network.node(2).numbering());
        network.run(30);
        assertThat(network.nextHop(0, 3)).isEqualTo(4);
    }
}
