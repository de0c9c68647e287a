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
    static Parameters role(GeoRole role, Timing timing) {
        return Parameters.DEFAULTS.toBuilder()
                .protocol(Protocol.GEO)
                .geoRole(role)
                .timing(timing)
                .build();
    }

    private static void become(Net net, int n, GeoRole role) {
        Parameters next =
                net.parameters.get(net.node(n)).toBuilder().geoRole(role).build();
        net.parameters.put(net.node(n), next);
        net.node(n).handle(new Input.Reconfigured(next));
    }

    private static void place(Net net, int n, double x, double y) {
        net.node(n).sense(new Place(x, y).reading());
    }

    private static boolean delivers(Net net, int from, int to) {
        return new Widths(net.mesh.nodes()).widthTaken(from, to) > 0;
    }

    @Test
    void theCheapestRelayIsFollowedAsTheSinkMovesAndAFixIsLost() {
        Net net = new Net(1, 5, role(GeoRole.RELAY, Timing.ADAPTIVE))
                .line(0, 1, 3, 2, 0)
                .line(0, 4);
        become(net, 0, GeoRole.SOURCE);
        become(net, 3, GeoRole.SINK);
        place(net, 0, 0, 0);
        place(net, 1, 100, 100);
        place(net, 2, 100, -100);
        place(net, 3, 200, -80);
        place(net, 4, 190, -80); // the nearest, and a dead end
        net.run(20);
        assertThat(List.of(net.nextHop(0, 3), net.nextHop(3, 0))).containsExactly(2, 2);
        place(net, 3, 200, 80);
        net.run(30);
        assertThat(List.of(net.nextHop(0, 3), net.nextHop(3, 0))).containsExactly(1, 1);

        List.of(0, 1, 2, 3)
                .forEach(n -> net.node(n).sense(new Input.PositionRead(Optional.empty(), Measurement.Source.GPSD)));
        net.run(30);
        assertThat(delivers(net, 0, 3) && delivers(net, 3, 0)).isTrue();
    }

    @Test
    void repliesKeepTheOldWayWhileTheNewChainsTcIsLost() {
        Net net = new Net(1, 4, role(GeoRole.RELAY, Timing.ADAPTIVE)).line(0, 1, 3, 2, 0);
        become(net, 0, GeoRole.SOURCE);
        become(net, 3, GeoRole.SINK);
        place(net, 0, 0, 0);
        place(net, 1, 100, 100);
        place(net, 2, 100, -100);
        place(net, 3, 200, -80);
        net.run(30);
        place(net, 3, 200, 80);
        for (int millis = 0; millis < 30_000 && net.nextHop(0, 3) != 1; millis++) {
            net.run(0.001);
        }

        net.node(0).radio().reach(net.node(1).radio(), Propagation.delivering(0));
        net.run(2);
        assertThat(List.of(net.nextHop(0, 3), net.nextHop(3, 0), net.nextHop(2, 0)))
                .containsExactly(1, 2, 0);

        net.connect(0, 1, 1);
        become(net, 0, GeoRole.RELAY);
        net.run(20);
        assertThat(net.nextHop(3, 0)).as("once the source is none").isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource(Timing.class)
    void chainsSurviveCutsAndRestartsAndADeadSinkFades(Timing timing) {
        for (long seed = 0; seed < 8; seed++) {
            Net net = Net.field(seed, role(GeoRole.RELAY, timing), seed % 3 == 0 ? 0.9 : 1);
            Random random = new Random(seed);
            IntStream.range(0, 18).forEach(n -> place(net, n, random.nextInt(500), random.nextInt(500)));
            List<Integer> sinks = List.of(18, 19);
            List<Integer> sources = List.of(15, 16, 17);
            sinks.forEach(n -> become(net, n, GeoRole.SINK));
            sources.forEach(n -> become(net, n, GeoRole.SOURCE));
            BooleanSupplier joined = () -> sinks.stream()
                    .allMatch(sink -> sources.stream()
                            .allMatch(source -> delivers(net, source, sink) && delivers(net, sink, source)));
            assertThat(net.mesh.runUntil(joined, Duration.ofSeconds(90)))
                    .as("seed %d", seed)
                    .isPresent();

            // The sink goes to the other end of the mesh, and then restarts.
            IntStream.range(0, 19).forEach(n -> net.cut(19, n));
            net.connect(19, random.nextInt(15), 1);
            net.connect(18, 0, 1);
            assertThat(net.mesh.runUntil(joined, Duration.ofSeconds(150)))
                    .as("seed %d", seed)
                    .isPresent();
            net.node(19).start(net.parameters.get(net.node(19)), Numbering.random(random));
            assertThat(net.mesh.runUntil(joined, Duration.ofSeconds(150)))
                    .as("seed %d", seed)
                    .isPresent();

            net.node(19).crash();
            for (int second = 0; second < 150; second += 2) {
                net.run(2);
                assertThat(Checker.loops(net.parameters)).noneMatch(loop -> loop.endsWith("10.0.0.20/32"));
            }
            assertThat(IntStream.range(0, 19).map(n -> net.nextHop(n, 19)))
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
        Map<Measure, Double> geo = run.apply(role(GeoRole.RELAY, Timing.ADAPTIVE));
        assertThat(geo.get(Measure.DELIVERY_PERCENT)).isEqualTo(100);
        assertThat(geo.get(Measure.TC_MESSAGES))
                .isPositive()
                .isLessThan(run.apply(Parameters.RFC_3626).get(Measure.TC_MESSAGES) / 4);
    }
}
