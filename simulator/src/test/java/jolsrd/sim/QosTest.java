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

    private static void connect(TestNetwork network, int one, int other, double megabits, int millis) {
        network.node(one)
                .radio()
                .connect(network.node(other).radio(), new Propagation(1, Duration.ofMillis(millis), megabits * 1e6));
    }

    private static Widths senseCapacitiesAndRun(TestNetwork network) {
        network.mesh.nodes().forEach(node -> node.senseCapacities(1));
        network.run(60);
        return new Widths(network.mesh.nodes());
    }

    /**
     * Each link gets the lower of the random rates of its two nodes, as in the paper. If {@code independent} is true,
     * it gets a random rate of its own instead.
     */
    private static TestNetwork meshWithRandomRates(long seed, Parameters each, boolean independent) {
        TestNetwork network = TestNetwork.randomMesh(seed, each, 1);
        Random random = new Random(seed);
        double[] rates = random.doubles(20, 1, 100).toArray();
        for (int i = 0; i < 20; i++) {
            for (int j = 0; j < i; j++) {
                if (network.node(i)
                        .radio()
                        .listeners()
                        .containsKey(network.node(j).radio())) {
                    connect(
                            network,
                            i,
                            j,
                            independent ? random.nextDouble(1, 100) : Math.min(rates[i], rates[j]),
                            random.nextInt(1, 20));
                }
            }
        }
        return network;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void qos2FindsTheWidestPathWhereTheStandardChoiceDoesNot(boolean independent) {
        double standard = 0;
        for (long seed = 0; seed < 20; seed++) {
            assertThat(senseCapacitiesAndRun(meshWithRandomRates(seed, widest(Relays.QOS2), independent))
                            .narrowShare())
                    .as("seed %d", seed)
                    .isZero();
            standard += seed < 4
                    ? senseCapacitiesAndRun(meshWithRandomRates(seed, WIDEST, independent))
                            .narrowShare()
                    : 0;
        }
        assertThat(standard).isPositive();
    }

    /** Figure 3 is missing from our copy of the paper. These bandwidths reproduce each result that its text states. */
    @ParameterizedTest
    @CsvSource({"STANDARD, 1", "QOS1, 2", "QOS2, 3"})
    void eachStrategyChoosesTheRelayOfThePapersExample(Relays relays, int relayOfA) {
        TestNetwork network = new TestNetwork(1, 7, widest(relays));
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
        Stream.of(links).forEach(each -> connect(network, each[0], each[1], each[2], 1));
        senseCapacitiesAndRun(network);

        List<Address> chosen = network.node(0).state().neighbors().stream()
                .filter(RouterState.NeighborEntry::mpr)
                .map(RouterState.NeighborEntry::address)
                .toList();
        assertThat(chosen).contains(network.node(relayOfA).address());
        assertThat(network.node(6).state().path(Prefix.host(network.node(0).address())))
                .last()
                .extracting(hop -> hop.total().kilobits())
                .isEqualTo(List.of(0, 5_000, 40_000, 100_000).get(relayOfA));
    }

    @Test
    void amongEquallyWidePathsTheLowestDelayWinsThoughAnotherStartsWider() {
        TestNetwork network = new TestNetwork(
                1, 6, WIDEST.toBuilder().tcRedundancy(TcRedundancy.ALL).build());
        connect(network, 0, 1, 100, 40);
        connect(network, 1, 3, 100, 40);
        connect(network, 0, 2, 20, 2);
        connect(network, 2, 3, 20, 2);
        connect(network, 3, 4, 100, 1);
        connect(network, 4, 5, 10, 1);
        senseCapacitiesAndRun(network);
        assertThat(List.of(network.nextHop(0, 4), network.nextHop(0, 5))).containsExactly(1, 2);
    }

    @Test
    void theDelayMetricAvoidsASlowLinkUntilItRecovers() {
        TestNetwork network = new TestNetwork(
                        1,
                        3,
                        Parameters.DEFAULTS.toBuilder().metric(Metric.DELAY).build())
                .connectInLine(0, 1, 2);
        connect(network, 0, 2, 100, 30);
        senseCapacitiesAndRun(network);
        assertThat(List.of(network.nextHop(0, 2), network.nextHop(2, 0))).containsExactly(1, 1);
        connect(network, 0, 2, 100, 1);
        network.run(60);
        assertThat(network.nextHop(0, 2)).isEqualTo(2);
    }

    /**
     * A flow uses up the bandwidth of whichever path it takes. It may switch only to a path that has over half as much
     * bandwidth, and even then only seldom.
     */
    @ParameterizedTest
    @CsvSource({"45, 0", "90, 20"})
    void aFlowsOwnLoadDoesNotMakeItsRouteOscillate(int otherMegabits, int maxRouteChanges) {
        TestNetwork network = new TestNetwork(1, 4, widest(Relays.QOS2));
        List.of(0, 3).forEach(end -> {
            connect(network, end, 1, 100, 1);
            connect(network, end, 2, otherMegabits, 1);
        });
        senseCapacitiesAndRun(network);
        int routeChanges = 0;
        for (int second = 0; second < 1200; second += 5) {
            int via = network.nextHop(0, 3);
            List.of(1, 2).forEach(relay -> network.node(relay).senseCapacities(relay == via ? 0 : 1));
            network.run(5);
            routeChanges += network.nextHop(0, 3) == via ? 0 : 1;
        }
        System.out.printf("Beside %d Mbit/s it moved %d times in 20 min.%n", otherMegabits, routeChanges);
        assertThat(routeChanges).isLessThanOrEqualTo(maxRouteChanges);
    }

    @ParameterizedTest
    @EnumSource(Relays.class)
    void everyStrategyCoversAllTwoHopNeighborsAndConvergesWithoutLoops(Relays relays) {
        for (long seed = 0; seed < 6; seed++) {
            Parameters settings = Parameters.DEFAULTS.toBuilder()
                    .relays(relays)
                    .metric(Metric.values()[(int) (seed % 4)])
                    .timing(Timing.values()[(int) (seed / 2 % 2)])
                    .build();
            RandomField field = new RandomField(seed + 100, random -> settings);
            for (int round = 0; round < 3; round++) {
                field.moveNodes(0);
                field.mesh.run(Duration.ofSeconds(10));
            }
            Supplier<List<String>> faults = () -> Stream.concat(
                            RoutingChecker.relayCoverageFaults(field.parameters).stream(),
                            RoutingChecker.deliveryFaults(field.parameters).stream())
                    .toList();
            field.mesh.run(Duration.ofSeconds(40));
            field.mesh.runUntil(() -> faults.get().isEmpty(), Duration.ofSeconds(200));
            assertThat(faults.get()).as("seed %d", seed).isEmpty();
        }
    }
}
