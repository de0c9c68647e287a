package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import jolsrd.core.Input;
import jolsrd.core.Measurement;
import jolsrd.core.Numbering;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Timing;
import jolsrd.sim.field.Experiment;
import jolsrd.sim.field.Measure;
import jolsrd.sim.field.Place;
import jolsrd.sim.field.Setup;
import jolsrd.sim.field.Widths;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GeoTest {
    static Parameters parametersFor(GeoRole role, Timing timing) {
        return Parameters.DEFAULTS.toBuilder()
                .protocol(Protocol.GEO)
                .geoRole(role)
                .timing(timing)
                .build();
    }

    private static void setRole(TestNetwork network, int n, GeoRole role) {
        Parameters next = network.parameters.get(network.node(n)).toBuilder()
                .geoRole(role)
                .build();
        network.parameters.put(network.node(n), next);
        network.node(n).handle(new Input.Reconfigured(next));
    }

    private static void setPosition(TestNetwork network, int n, double x, double y) {
        network.node(n).sense(new Place(x, y).reading());
    }

    private static boolean delivers(TestNetwork network, int from, int to) {
        return new Widths(network.mesh.nodes()).widthTaken(from, to) > 0;
    }

    @Test
    void routesUseTheCheapestRelayAsTheSinkMovesAndSurviveTheLossOfPositions() {
        TestNetwork network = new TestNetwork(1, 5, parametersFor(GeoRole.RELAY, Timing.ADAPTIVE))
                .connectInLine(0, 1, 3, 2, 0)
                .connectInLine(0, 4);
        setRole(network, 0, GeoRole.SOURCE);
        setRole(network, 3, GeoRole.SINK);
        setPosition(network, 0, 0, 0);
        setPosition(network, 1, 100, 100);
        setPosition(network, 2, 100, -100);
        setPosition(network, 3, 200, -80);
        setPosition(network, 4, 190, -80); // This node is nearest to the sink, but has no link to it.
        network.run(20);
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(3, 0))).containsExactly(2, 2);
        setPosition(network, 3, 200, 80);
        network.run(30);
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(3, 0))).containsExactly(1, 1);

        List.of(0, 1, 2, 3)
                .forEach(n -> network.node(n).sense(new Input.PositionRead(Optional.empty(), Measurement.Source.GPSD)));
        network.run(30);
        assertThat(delivers(network, 0, 3) && delivers(network, 3, 0)).isTrue();
    }

    @Test
    void repliesKeepTheOldPathWhileTheNewChainsTcIsLost() {
        TestNetwork network =
                new TestNetwork(1, 4, parametersFor(GeoRole.RELAY, Timing.ADAPTIVE)).connectInLine(0, 1, 3, 2, 0);
        setRole(network, 0, GeoRole.SOURCE);
        setRole(network, 3, GeoRole.SINK);
        setPosition(network, 0, 0, 0);
        setPosition(network, 1, 100, 100);
        setPosition(network, 2, 100, -100);
        setPosition(network, 3, 200, -80);
        network.run(30);
        setPosition(network, 3, 200, 80);
        for (int millis = 0; millis < 30_000 && network.nextHop(0, 3) != 1; millis++) {
            network.run(0.001);
        }

        network.node(0).radio().reach(network.node(1).radio(), Propagation.delivering(0));
        network.run(2);
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(3, 0), network.nextHop(2, 0)))
                .containsExactly(1, 2, 0);

        network.connect(0, 1, 1);
        setRole(network, 0, GeoRole.RELAY);
        network.run(20);
        assertThat(network.nextHop(3, 0)).as("once the source is none").isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource(Timing.class)
    void chainsSurviveBreaksAndRestartsAndRoutesToACrashedSinkExpire(Timing timing) {
        for (long seed = 0; seed < 8; seed++) {
            TestNetwork network =
                    TestNetwork.randomMesh(seed, parametersFor(GeoRole.RELAY, timing), seed % 3 == 0 ? 0.9 : 1);
            Random random = new Random(seed);
            IntStream.range(0, 18).forEach(n -> setPosition(network, n, random.nextInt(500), random.nextInt(500)));
            List<Integer> sinks = List.of(18, 19);
            List<Integer> sources = List.of(15, 16, 17);
            sinks.forEach(n -> setRole(network, n, GeoRole.SINK));
            sources.forEach(n -> setRole(network, n, GeoRole.SOURCE));
            BooleanSupplier allPairsDeliver = () -> sinks.stream()
                    .allMatch(sink -> sources.stream()
                            .allMatch(source -> delivers(network, source, sink) && delivers(network, sink, source)));
            assertThat(network.mesh.runUntil(allPairsDeliver, Duration.ofSeconds(90)))
                    .as("seed %d", seed)
                    .isPresent();

            // One sink moves to another part of the mesh, and then restarts.
            IntStream.range(0, 19).forEach(n -> network.cut(19, n));
            network.connect(19, random.nextInt(15), 1);
            network.connect(18, 0, 1);
            assertThat(network.mesh.runUntil(allPairsDeliver, Duration.ofSeconds(150)))
                    .as("seed %d", seed)
                    .isPresent();
            network.node(19).start(network.parameters.get(network.node(19)), Numbering.random(random));
            assertThat(network.mesh.runUntil(allPairsDeliver, Duration.ofSeconds(150)))
                    .as("seed %d", seed)
                    .isPresent();

            network.node(19).crash();
            for (int second = 0; second < 150; second += 2) {
                network.run(2);
                assertThat(RoutingChecker.loops(network.parameters)).noneMatch(loop -> loop.endsWith("10.0.0.20/32"));
            }
            assertThat(IntStream.range(0, 19).map(n -> network.nextHop(n, 19)))
                    .as("seed %d", seed)
                    .containsOnly(-1);
        }
    }

    @Test
    void ninetyNodesSendAtMostAQuarterOfTheRfcsTcs() {
        Function<Parameters, Map<Measure, Double>> run = each -> new Experiment(
                        new Setup(
                                90,
                                500,
                                250,
                                0,
                                0,
                                0,
                                Duration.ZERO,
                                new Setup.Links(2e6, Duration.ofMillis(1), Duration.ZERO, 50, 0, 0, 0),
                                new Setup.Flows(3, 1, 512, 3, 1),
                                new Setup.Batteries(Duration.ZERO, 1),
                                Duration.ofSeconds(15),
                                Duration.ofSeconds(20),
                                each),
                        1)
                .run();
        Map<Measure, Double> geo = run.apply(parametersFor(GeoRole.RELAY, Timing.ADAPTIVE));
        assertThat(geo.get(Measure.DELIVERY_PERCENT)).isEqualTo(100);
        assertThat(geo.get(Measure.TC_MESSAGES))
                .isPositive()
                .isLessThan(run.apply(Parameters.RFC_3626).get(Measure.TC_MESSAGES) / 4);
    }
}
