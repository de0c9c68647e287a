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
    static Stream<Parameters> kinds() {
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
    @MethodSource("kinds")
    void twoCleanHopsBeatAHalfLostLinkForAnHour(Parameters kind) {
        for (int seed = 0; seed < 10; seed++) {
            Net net = new Net(seed, 3, kind).line(0, 1, 2);
            net.connect(0, 2, 0.5);
            net.run(90);
            for (int second = 0; second < 3600; second++) {
                assertThat(List.of(net.nextHop(0, 2), net.nextHop(2, 0)))
                        .as("seed %d at %d s", seed, second)
                        .containsOnly(1);
                net.run(1);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aPenaltyAtOneEndMovesTrafficBothWaysAndLeavesALastResort(Parameters kind) {
        Net net = new Net(1, 3, kind).line(0, 1, 2, 0);
        net.run(20);
        assertThat(net.nextHop(0, 2)).isEqualTo(2);
        net.node(0)
                .handle(new Input.Reconfigured(kind.toBuilder()
                        .penalties(new Penalties(Map.of(), Map.of(net.node(2).address(), Cost.ofHops(100))))
                        .build()));
        net.run(12);
        assertThat(List.of(net.nextHop(0, 2), net.nextHop(2, 0))).containsOnly(1);
        net.node(1).stop();
        net.routesWithin(12);
    }

    @Test
    void aLinkThatTurnsBadIsLeftAndTakenAgainWhenItRecovers() {
        Net net = new Net(1, 3, Parameters.DEFAULTS).line(0, 1, 2, 0);
        net.run(1800);
        net.connect(0, 2, 0.5);
        assertThat(net.mesh.runUntil(() -> net.nextHop(0, 2) == 1, Duration.ofSeconds(90)))
                .isPresent();
        net.run(600);
        net.connect(0, 2, 1);
        assertThat(net.mesh.runUntil(() -> net.nextHop(0, 2) == 2, Duration.ofMinutes(3)))
                .isPresent();
    }

    @Test
    void aRelayOverAWeakLinkIsPassedOverThoughItAloneWouldCoverAll() {
        Net net = new Net(1, 6, Parameters.DEFAULTS).line(0, 1, 4, 3, 5, 2, 0);
        net.connect(0, 3, 0.5);
        net.run(120);
        assertThat(net.node(0).state().neighbors())
                .filteredOn(RouterState.NeighborEntry::mpr)
                .extracting(RouterState.NeighborEntry::address)
                .containsExactly(net.node(1).address(), net.node(2).address());
    }

    @Test
    void aPathOfOurKindGoesBeforeAShorterOneThroughAPlainNodeUntilOneOfOursIsReplaced() {
        Net net = new Net(1, 4, Parameters.DEFAULTS);
        net.add(Parameters.RFC_3626);
        net.line(0, 1, 2, 3, 4, 0).run(30);
        assertThat(net.nextHop(0, 3)).isEqualTo(1);
        net.node(2)
                .start(
                        Parameters.RFC_3626.toBuilder()
                                .tcRedundancy(TcRedundancy.ALL)
                                .build(),
                        net.node(2).numbering());
        net.run(30);
        assertThat(net.nextHop(0, 3)).isEqualTo(4);
    }
}
