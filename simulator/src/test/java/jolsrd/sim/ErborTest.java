package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.Numbering;
import jolsrd.core.Problem;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Timing;
import jolsrd.core.time.Time;
import jolsrd.message.Family;
import jolsrd.message.Prefix;
import jolsrd.message.Update;
import jolsrd.sim.field.Experiment;
import jolsrd.sim.field.Measure;
import jolsrd.sim.field.Setup;
import jolsrd.sim.trial.Layout;
import jolsrd.sim.trial.Scene;
import jolsrd.sim.trial.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErborTest {
    static final Parameters ERBOR = Parameters.DEFAULTS.toBuilder()
            .protocol(Protocol.ERBOR)
            .metric(Metric.HOPS)
            .helloInterval(Duration.ofSeconds(3))
            .build();

    /** The time limits are those that docs/erbor.md states. The meshes split and merge as their nodes move. */
    @ParameterizedTest
    @CsvSource({"ADAPTIVE, 200, 180", "FIXED, 100, 240"})
    void convergesAfterLossMovementAndRestarts(Timing timing, int graphs, int limit) {
        List<Double> times = Seeds.upTo(graphs)
                .map(seed -> seed - 1)
                .parallel()
                .mapToObj(seed -> secondsToConverge(seed, timing, limit))
                .sorted()
                .toList();
        System.out.printf(
                "%s: median %.0f s, longest %.0f s%n",
                timing, times.get(times.size() / 2), times.get(times.size() - 1));
    }

    private static double secondsToConverge(long seed, Timing timing, int limit) {
        RandomField field =
                new RandomField(seed, random -> ERBOR.toBuilder().timing(timing).build());
        for (int round = 0; round < 6; round++) {
            field.moveNodes(0.4);
            Node node = field.randomNode();
            switch (field.random.nextInt(4)) {
                case 0 -> node.crash();
                case 1 -> node.stop();
                default -> node.start(field.parameters.get(node), Numbering.random(field.random));
            }
            field.mesh.run(Duration.ofSeconds(field.random.nextInt(1, 30)));
        }
        field.moveNodes(seed % 3 == 0 ? 0.1 : 0);
        int lastFault = 0;
        for (int second = 3; second <= limit + 60; second += 3) {
            field.mesh.run(Duration.ofSeconds(3));
            List<String> faults = RoutingChecker.deliveryFaults(field.parameters);
            if (second >= limit) {
                assertThat(faults).as("seed %d after %d s", seed, second).isEmpty();
            }
            lastFault = faults.isEmpty() ? lastFault : second;
        }
        return lastFault + 3;
    }

    private static long countRelayLinks(TestNetwork network) {
        return network.mesh.nodes().stream()
                        .mapToLong(node -> node.state().neighbors().size())
                        .sum()
                / 2;
    }

    @Test
    void onlyOneLinkOfATriangleIsFilteredAndEveryRouteDelivers() {
        for (long seed = 0; seed < 30; seed++) {
            TestNetwork network =
                    new TestNetwork(seed, 5, ERBOR).connectInLine(3, 0, 1, 2, 0).connectInLine(2, 4);
            network.run(30);
            assertThat(countRelayLinks(network)).isEqualTo(4);
            assertThat(RoutingChecker.deliveryFaults(network.parameters)).isEmpty();
        }
    }

    @Test
    void aWeakLinkIsUsedOnlyWhileThereIsNoOtherPath() {
        for (long seed = 0; seed < 10; seed++) {
            TestNetwork network = new TestNetwork(seed, 5, ERBOR).connectInLine(0, 1, 2, 3, 4);
            network.connect(0, 4, 0.4);
            network.run(120);
            assertThat(List.of(network.nextHop(0, 4), network.nextHop(4, 0))).containsExactly(1, 3);
            network.cut(1, 2);
            network.run(30);
            network.assertRoutesWithin(60);
        }
    }

    @Test
    void aStableMeshSendsNoRowsAndOnlyTheRowsOfALostUpdateAreResent() {
        TestNetwork network = TestNetwork.randomMesh(1, ERBOR, 1);
        network.run(120);
        Supplier<Stream<Update.Row>> rows =
                () -> network.messages().flatMap(message -> ((Update) message.body()).rows().stream());
        network.bytesSentDuring(() -> network.run(60));
        assertThat(rows.get()).isEmpty();

        Prefix announced = Prefix.parse("192.168.7.0/24");
        Map<Radio, Propagation> listeners = Map.copyOf(network.node(0).radio().listeners());
        network.bytesSentDuring(() -> {
            listeners.keySet().forEach(other -> network.node(0).radio().reach(other, Propagation.delivering(0)));
            network.node(0).handle(new Input.Reconfigured(ERBOR.toBuilder().build()));
            network.node(0)
                    .handle(new Input.Reconfigured(
                            ERBOR.toBuilder().announced(Set.of(announced)).build()));
            network.run(0.6);
            listeners.forEach(network.node(0).radio()::reach);
            network.run(30);
        });
        assertThat(network.mesh.nodes().subList(1, 20))
                .allMatch(node -> node.routes().containsKey(announced));
        assertThat(network.messages()
                        .filter(message ->
                                message.originator().equals(network.node(0).address()))
                        .flatMap(message -> ((Update) message.body()).rows().stream()))
                .extracting(Update.Row::destination)
                .containsOnly(announced);
    }

    @Test
    void aTableOfManyPacketsCrossesALossyLink() {
        Set<Prefix> networks = IntStream.range(0, 8000)
                .mapToObj(n -> Prefix.parse("172." + (16 + n / 256) + "." + n % 256 + ".0/24"))
                .collect(Collectors.toSet());
        TestNetwork network = new TestNetwork(1, 2, ERBOR).connectInLine(0, 1);
        network.add(ERBOR.toBuilder().announced(networks).build());
        network.connect(1, 2, 0.8);
        network.run(120);
        assertThat(network.node(0).routes().keySet()).containsAll(networks);
    }

    @Test
    void aNeighborThatHasDeclinedIsNotReportedAsOneWayWhileAPathToItIsBeingReplaced() {
        for (int seed = 1; seed <= 5; seed++) {
            Trial trial = new Trial(Layout.standard(Scene.WALK, seed), ERBOR, Family.IPV4, seed);
            Set<Problem> reported = new HashSet<>();
            for (int second = 1; second <= 140; second++) {
                trial.mesh()
                        .at(
                                Time.ZERO.plus(Duration.ofSeconds(second)),
                                () -> trial.mesh()
                                        .nodes()
                                        .forEach(node ->
                                                reported.addAll(node.state().problems())));
            }
            trial.run();
            assertThat(reported).as("seed %d", seed).isEmpty();
        }
    }

    @Test
    void aOneWayLinkAndAnotherProtocolAreReported() {
        TestNetwork network = new TestNetwork(1, 2, ERBOR);
        network.add(Parameters.DEFAULTS);
        network.connectInLine(0, 2).node(1).radio().reach(network.node(0).radio(), Propagation.CLEAN);
        network.run(60);
        assertThat(network.node(0).routes()).isEmpty();
        assertThat(network.node(0).state().problems())
                .containsExactlyInAnyOrder(
                        new Problem(Problem.Kind.ONE_WAY, network.node(1).address()),
                        new Problem(Problem.Kind.OTHER_PROTOCOL, network.node(2).address()));
        assertThat(network.node(2).state().problems())
                .containsExactly(
                        new Problem(Problem.Kind.OTHER_PROTOCOL, network.node(0).address()));
    }

    @Test
    void stationaryNodesSendUnderAFifthOfTheRfcsBytesIncludingStartup() {
        Function<Parameters, Double> bytes = each -> new Experiment(
                        new Setup(
                                150,
                                1500,
                                200,
                                0,
                                0,
                                0,
                                Duration.ZERO,
                                new Setup.Links(2e6, Duration.ofMillis(1), Duration.ZERO, 50, 0, 0, 0),
                                new Setup.Flows(0, 1, 512, 0, 0),
                                new Setup.Batteries(Duration.ZERO, 1),
                                Duration.ZERO,
                                Duration.ofSeconds(400),
                                each),
                        1)
                .run()
                .get(Measure.BYTES_SENT);
        assertThat(bytes.apply(ERBOR)).isLessThan(bytes.apply(Parameters.RFC_3626) / 5);
    }
}
