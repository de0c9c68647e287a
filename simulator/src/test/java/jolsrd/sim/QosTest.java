package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import jolsrd.core.RouterState;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Relays;
import jolsrd.core.node.TcRedundancy;
import jolsrd.core.node.Timing;
import jolsrd.message.Address;
import jolsrd.message.Prefix;
import jolsrd.sim.field.Widths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QosTest {
    private static final Parameters WIDEST = Parameters.DEFAULTS.toBuilder()
            .metric(Metric.WIDEST)
            .tcRedundancy(TcRedundancy.SELECTORS)
            .build();

    private static Parameters widest(Relays relays) {
        return WIDEST.toBuilder().relays(relays).build();
    }

    private static void link(Net net, int one, int other, double megabits, int millis) {
        net.node(one)
                .radio()
                .connect(net.node(other).radio(), new Propagation(1, Duration.ofMillis(millis), megabits * 1e6));
    }

    private static Widths settle(Net net) {
        net.mesh.nodes().forEach(node -> node.senseCapacities(1));
        net.run(60);
        return new Widths(net.mesh.nodes());
    }

    /** Each link has the lesser of its ends' random rates, as in the paper, or one of its own. */
    private static Net field(long seed, Parameters each, boolean independent) {
        Net net = Net.field(seed, each, 1);
        Random random = new Random(seed);
        double[] rates = random.doubles(20, 1, 100).toArray();
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < i; j++) {
                if (net.node(i).radio().listeners().containsKey(net.node(j).radio())) {
                    link(
                            net,
                            i,
                            j,
                            independent ? random.nextDouble(1, 100) : Math.min(rates[i], rates[j]),
                            random.nextInt(1, 20));
                }
            }
        }
        return net;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void qos2FindsTheWidestPathWhereTheStandardChoiceDoesNot(boolean independent) {
        double standard = 0;
        for (long seed = 0; seed < 20; seed++) {
            assertThat(settle(field(seed, widest(Relays.QOS2), independent)).narrowShare())
                    .as("seed %d", seed)
                    .isZero();
            standard += seed < 4 ? settle(field(seed, WIDEST, independent)).narrowShare() : 0;
        }
        assertThat(standard).isPositive();
    }

    /** Figure 3 is missing from our copy. These widths give each result that the text states. */
    @ParameterizedTest
    @CsvSource({"STANDARD, 1", "QOS1, 2", "QOS2, 3"})
    void thePapersExample(Relays relays, int relayOfA) {
        Net net = new Net(1, 7, widest(relays));
        int[][] links = {
            {0, 1, 5},
            {0, 2, 40},
            {0, 3, 100},
            {1, 4, 10},
            {1, 5, 10},
            {2, 4, 50},
            {2, 5, 50},
            {3, 5, 100},
            {4, 6, 10},
            {5, 6, 100}
        };
        Stream.of(links).forEach(each -> link(net, each[0], each[1], each[2], 1));
        settle(net);

        List<Address> chosen = net.node(0).state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .toList();
        assertThat(chosen).contains(net.node(relayOfA).address());
        assertThat(net.node(6).state().path(Prefix.host(net.node(0).address())))
                .last()
                .extracting(hop -> hop.total().kilobits())
                .isEqualTo(List.of(0, 5_000, 40_000, 100_000).get(relayOfA));
    }

    @Test
    void amongTheWidestTheQuickestWinsThoughAWiderBeginningIsSlower() {
        Net net =
                new Net(1, 6, WIDEST.toBuilder().tcRedundancy(TcRedundancy.ALL).build());
        link(net, 0, 1, 100, 40);
        link(net, 1, 3, 100, 40);
        link(net, 0, 2, 20, 2);
        link(net, 2, 3, 20, 2);
        link(net, 3, 4, 100, 1);
        link(net, 4, 5, 10, 1);
        settle(net);
        assertThat(List.of(net.nextHop(0, 4), net.nextHop(0, 5))).containsExactly(1, 2);
    }

    @Test
    void delayGoesRoundASlowLinkAndComesBackWhenItRecovers() {
        Net net = new Net(
                        1,
                        3,
                        Parameters.DEFAULTS.toBuilder().metric(Metric.DELAY).build())
                .line(0, 1, 2);
        link(net, 0, 2, 100, 30);
        settle(net);
        assertThat(List.of(net.nextHop(0, 2), net.nextHop(2, 0))).containsExactly(1, 1);
        link(net, 0, 2, 100, 1);
        net.run(60);
        assertThat(net.nextHop(0, 2)).isEqualTo(2);
    }

    /**
     * A flow fills whichever way it takes. It may leave one only for a way that is over half as wide, and then seldom.
     */
    @ParameterizedTest
    @CsvSource({"45, 0", "90, 20"})
    void aFlowDoesNotChaseItself(int otherMegabits, int mostMoves) {
        Net net = new Net(1, 4, widest(Relays.QOS2));
        List.of(0, 3).forEach(end -> {
            link(net, end, 1, 100, 1);
            link(net, end, 2, otherMegabits, 1);
        });
        settle(net);
        int moves = 0;
        for (int second = 0; second < 1200; second += 5) {
            int via = net.nextHop(0, 3);
            List.of(1, 2).forEach(relay -> net.node(relay).senseCapacities(relay == via ? 0 : 1));
            net.run(5);
            moves += net.nextHop(0, 3) == via ? 0 : 1;
        }
        System.out.printf("Beside %d Mbit/s it moved %d times in 20 min.%n", otherMegabits, moves);
        assertThat(moves).isLessThanOrEqualTo(mostMoves);
    }

    @ParameterizedTest
    @EnumSource(Relays.class)
    void everyStrategyCoversTwoHopsAndSettlesWithoutLoops(Relays relays) {
        for (long seed = 0; seed < 6; seed++) {
            Parameters kind = Parameters.DEFAULTS.toBuilder()
                    .relays(relays)
                    .metric(Metric.values()[(int) (seed % 4)])
                    .timing(Timing.values()[(int) (seed / 2 % 2)])
                    .build();
            Field field = new Field(seed + 100, random -> kind);
            for (int round = 0; round < 3; round++) {
                field.move(0);
                field.mesh.run(Duration.ofSeconds(10));
            }
            Supplier<List<String>> faults = () -> Stream.concat(
                            Checker.uncovered(field.parameters).stream(),
                            Checker.undelivered(field.parameters).stream())
                    .toList();
            field.mesh.run(Duration.ofSeconds(40));
            field.mesh.runUntil(() -> faults.get().isEmpty(), Duration.ofSeconds(200));
            assertThat(faults.get()).as("seed %d", seed).isEmpty();
        }
    }
}
