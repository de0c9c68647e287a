package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import jolsrd.core.Numbering;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Timing;
import jolsrd.message.Family;
import jolsrd.message.Hello;
import jolsrd.message.Prefix;
import jolsrd.message.SequenceNumber;
import jolsrd.message.Tc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdaptiveTimersTest {
    private static final Parameters FIXED =
            Parameters.DEFAULTS.toBuilder().timing(Timing.FIXED).build();

    static LongStream seeds() {
        return Seeds.upTo(10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMeshConvergesWithinTwoSecondsAndThenSendsLittle(long seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, Parameters.DEFAULTS, 1);
        network.assertRoutesWithin(2);
        network.run(90);
        assertThat(network.bytesSentDuring(() -> network.run(3600)) / 3600.0 / 20)
                .isLessThan(50);
        network.assertRoutesWithin(0);
    }

    /** Each node reads its packets up to 300 ms late, as a JVM does that has not compiled its code yet. */
    @ParameterizedTest
    @MethodSource("seeds")
    void slowHostsConvergeWithinSecondsAfterBeingIsolated(long seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, Parameters.DEFAULTS, 1);
        Map<Radio, List<Radio>> links = new LinkedHashMap<>();
        network.mesh
                .nodes()
                .forEach(node -> links.put(
                        node.radio(), List.copyOf(node.radio().listeners().keySet())));
        links.forEach((radio, others) -> others.forEach(radio::disconnect));
        network.run(60);
        Random random = new Random(seed);
        for (int step = 0; step < 25; step++) {
            links.forEach((radio, others) -> {
                Duration delay = Duration.ofMillis(1 + (long) (300 * Math.pow(random.nextDouble(), 3)));
                others.forEach(other -> other.reach(radio, new Propagation(1, delay)));
            });
            network.run(0.1);
        }
        network.assertRoutesWithin(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 70, 3600})
    void longIsolationDoesNotSlowConvergenceOrRerouting(int seconds) {
        TestNetwork network = new TestNetwork(1, 8, Parameters.DEFAULTS);
        network.run(seconds);
        assertThat(network.messages().filter(message -> message.body() instanceof Hello))
                .hasSizeBetween(8 * seconds, 8 * (seconds * 8 / 7 + 5));
        network.connectInLine(0, 1, 2, 3, 4, 5, 6, 7, 0).assertRoutesWithin(2);
        network.run(30);
        network.cut(2, 3);
        network.run(0.4);
        network.reportFailedProbes(2, 3, 5);
        network.assertRoutesWithin(0.5);
    }

    @Test
    void aNodeWithAnAsymmetricLinkSendsAHelloEachSecond() {
        TestNetwork network = new TestNetwork(1, 2, Parameters.DEFAULTS);
        network.node(0).radio().reach(network.node(1).radio(), Propagation.CLEAN);
        network.run(60);
        network.sent.clear();
        network.run(60);
        assertThat(network.messages()
                        .filter(message -> message.body() instanceof Hello)
                        .filter(hello ->
                                hello.originator().equals(network.node(1).address())))
                .hasSizeBetween(55, 70);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aBreakThatOneEndDetectsIsRoutedAroundInBothDirections(long seed) {
        TestNetwork network = new TestNetwork(seed, 8, Parameters.DEFAULTS).connectInLine(0, 1, 2, 3, 4, 5, 6, 7, 0);
        network.run(600);
        network.cut(2, 3);
        network.run(0.4);
        network.reportFailedProbes(2, 3, 5);
        network.assertRoutesWithin(0.5);
    }

    @Test
    void failedProbesDropALosslessLinkBrieflyAndALossyLinkNotAtAll() {
        TestNetwork network = new TestNetwork(1, 3, Parameters.DEFAULTS).connectInLine(0, 1);
        network.connect(0, 2, 0.8);
        network.run(600);
        network.reportFailedProbes(0, 1, 5);
        network.reportFailedProbes(0, 2, 5);
        assertThat(List.of(network.nextHop(0, 1), network.nextHop(0, 2))).containsExactly(-1, 2);
        network.assertRoutesWithin(0.3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRestartedNodeConvergesQuicklyEvenWithoutItsSequenceNumbers(long seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, Parameters.DEFAULTS, 1);
        network.run(600);
        network.node(5)
                .start(
                        Parameters.DEFAULTS,
                        seed % 2 == 0 ? network.node(5).numbering() : Numbering.random(new Random(seed)));
        network.assertRoutesWithin(1.5);
        network.run(10);
        network.node(5).stop();
        network.run(60);
        network.node(5).start(Parameters.DEFAULTS, Numbering.random(new Random(-seed)));
        network.assertRoutesWithin(2);
        assertThat(network.messages().filter(message -> message.hopCount() == 255))
                .isNotEmpty()
                .allMatch(copy -> copy.ttl() == 1);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withAFifthOfAllPacketsLostRoutesStayValidOnHalfTheBytesOfFixedTimers(long seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, Parameters.DEFAULTS, 0.8);
        network.assertRoutesWithin(20);
        network.run(600);
        int[] faultySeconds = {0};
        long bytes = network.bytesSentDuring(() -> {
            for (int second = 0; second < 1200; second++) {
                network.run(1);
                faultySeconds[0] +=
                        RoutingChecker.deliveryFaults(network.parameters).isEmpty() ? 0 : 1;
            }
        });
        TestNetwork fixed = TestNetwork.randomMesh(seed, FIXED, 0.8);
        assertThat(faultySeconds[0]).isZero();
        assertThat(bytes / 1200).isLessThan(fixed.bytesSentDuring(() -> fixed.run(120)) / 120 / 2);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.1", "2, 1", "4, 0.1", "4, 0.5", "4, 3", "20, 0.1", "20, 1", "20, 5"})
    void aFlappingLinkCausesAtMostTwiceTheBytesOfFixedTimers(int nodes, double seconds) {
        long[] bytes = Stream.of(Parameters.DEFAULTS, FIXED)
                .mapToLong(settings -> {
                    TestNetwork network = nodes == 20
                            ? TestNetwork.randomMesh(1, settings, 1)
                            : new TestNetwork(1, nodes, settings)
                                    .connectInLine(IntStream.range(0, nodes).toArray());
                    network.run(60);
                    return network.bytesSentDuring(() -> {
                        for (int flap = 0; flap < 300 / seconds / 2; flap++) {
                            network.cut(0, 1);
                            network.reportFailedProbes(0, 1, 60);
                            network.run(seconds);
                            network.connect(0, 1, 1);
                            network.run(seconds);
                        }
                    });
                })
                .toArray();
        assertThat(bytes[0]).isLessThanOrEqualTo(2 * bytes[1]);
    }

    /** The short outage loses the triggered TC. The long one also loses the repeats that soon follow it. */
    @ParameterizedTest
    @CsvSource({"0.2, 1.5", "7, 9"})
    void routesConvergeAfterATriggeredTcIsLost(double outage, double within) {
        TestNetwork network = new TestNetwork(1, 7, Parameters.DEFAULTS).connectInLine(0, 1, 2, 3, 4, 5);
        network.run(600);
        network.cut(1, 2);
        network.connectInLine(5, 6);
        network.mesh.runUntil(() -> network.nextHop(5, 6) == 6, Duration.ofSeconds(5));
        network.run(outage);
        assertThat(network.nextHop(0, 6)).isEqualTo(-1);
        network.connectInLine(1, 2).assertRoutesWithin(within);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void routesToACrashedNodeAreRemovedWithin33SecondsWithoutTraffic(long seed) {
        TestNetwork network = TestNetwork.randomMesh(seed, Parameters.DEFAULTS, 1);
        network.run(600);
        network.node(3).crash();
        network.assertRoutesWithin(33);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 120, 3600})
    void twoPartitionsThatMergeConvergeWithinSeconds(int secondsApart) {
        TestNetwork network = new TestNetwork(1, 12, Parameters.DEFAULTS)
                .connectInLine(0, 1, 2, 3, 4, 5)
                .connectInLine(6, 7, 8, 9, 10, 11);
        if (secondsApart > 0) {
            network.connectInLine(5, 6).run(300);
            network.cut(5, 6);
        }
        network.cut(0, 1);
        network.cut(10, 11);
        network.connectInLine(0, 3).connectInLine(11, 8).run(secondsApart + 60);
        network.connectInLine(5, 6).assertRoutesWithin(7);
    }

    @Test
    void aFixedTimerNodeBringsTheWholeMeshBackToTheRfcsIntervalsAndGetsNoCopies() {
        TestNetwork network = new TestNetwork(1, 5, Parameters.DEFAULTS).connectInLine(0, 1, 2, 3, 4);
        network.run(600);
        network.sent.clear();
        network.add(Parameters.RFC_3626);
        network.connectInLine(4, 5).assertRoutesWithin(16);
        network.run(30);
        assertThat(network.messages()).noneMatch(message -> message.hopCount() == 255);
        network.bytesSentDuring(() -> network.run(100));
        assertThat(network.messages()
                        .filter(message -> message.body() instanceof Tc
                                && message.hopCount() == 0
                                && message.originator().equals(network.node(0).address())))
                .hasSizeBetween(20, 23);
        network.node(5).stop();
        network.run(300);
        assertThat(network.bytesSentDuring(() -> network.run(600)) / 600 / 5).isLessThan(40);
    }

    /** A node without saved sequence numbers draws random ones, so it may reach the same ANSN as before its restart. */
    @ParameterizedTest
    @ValueSource(ints = {-4, -3, -2, -1, 0, 1})
    void aTcFromBeforeARestartIsReplacedWhateverTheNewAnsn(int offset) {
        TestNetwork network = new TestNetwork(1, 5, Parameters.DEFAULTS).connectInLine(0, 1, 2, 3, 4);
        network.run(600);
        Numbering before = network.node(3).numbering();
        network.cut(3, 4);
        network.node(3)
                .start(
                        Parameters.DEFAULTS,
                        new Numbering(
                                before.message().next(),
                                new SequenceNumber((before.ansn().value() + offset) & 0xffff)));
        network.run(10);
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(0, 4))).containsExactly(1, -1);
    }

    @Test
    void aTcFromBeforeARestartIsRemovedEvenIfTheNodeHasNoNeighborToAdvertise() {
        Parameters minimal =
                Parameters.RFC_3626.toBuilder().timing(Timing.ADAPTIVE).build();
        TestNetwork network = new TestNetwork(1, 5, minimal).connectInLine(0, 1, 2, 3, 4);
        network.run(600);
        Numbering before = network.node(3).numbering();
        network.cut(3, 4);
        network.node(3)
                .start(
                        minimal,
                        new Numbering(
                                before.message().next(),
                                new SequenceNumber((before.ansn().value() + 100) & 0xffff)));
        network.run(10);
        assertThat(List.of(network.nextHop(0, 3), network.nextHop(0, 4))).containsExactly(1, -1);
    }

    @Test
    void aNetworkThatARestartedNodeNoLongerAnnouncesIsRemoved() {
        TestNetwork network = new TestNetwork(1, 3, Parameters.DEFAULTS);
        network.add(Parameters.DEFAULTS.toBuilder()
                .announced(Set.of(Prefix.parse("192.168.7.0/24")))
                .build());
        network.connectInLine(0, 1, 2, 3).assertRoutesWithin(2);
        network.run(600);
        network.parameters.put(network.node(3), Parameters.DEFAULTS);
        network.node(3).start(Parameters.DEFAULTS, network.node(3).numbering());
        network.assertRoutesWithin(14);
    }

    /** A node leaves its weak link out of its TC for as long as another node has a much better one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aWeakLinkIsAdvertisedAsSoonAsTheBetterAlternativeIsWithdrawn(long seed) {
        TestNetwork network = new TestNetwork(seed, 6, Parameters.DEFAULTS)
                .connectInLine(0, 1, 2, 3, 4, 2)
                .connectInLine(4, 5);
        network.connect(3, 5, 0.4);
        network.run(300);
        network.connect(4, 5, 0.1);
        for (int second = 0; second < 300; second++) {
            network.run(1);
            if (network.nextHop(3, 5) == 5) {
                assertThat(network.mesh.runUntil(() -> network.nextHop(0, 5) == 1, Duration.ofMillis(500)))
                        .isPresent();
            }
        }
        assertThat(network.nextHop(2, 5)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aLargeTopologyIsLearntOverALinkThatDeliversAFifthOfThePackets(long seed) {
        TestNetwork network = new TestNetwork(seed, 100, Parameters.DEFAULTS);
        for (int node = 1; node < 98; node++) {
            network.connect(node, node / 4, 1);
        }
        network.run(30);
        network.connectInLine(98, 99).connect(97, 98, 0.2);
        // The link alone takes tens of seconds to come up, since four HELLOs in five are lost.
        network.mesh.runUntil(
                () -> network.mesh.nodes().stream()
                        .allMatch(node -> node.routes().size() == 99),
                Duration.ofMinutes(2));
        network.assertRoutesWithin(0);
    }

    @Test
    void aLeafThatRestartsAsAFixedTimerNodeSoonGetsItsRoutes() {
        TestNetwork network = new TestNetwork(1, 5, Parameters.DEFAULTS).connectInLine(0, 1, 2, 3, 4);
        network.run(600);
        Numbering last = network.node(0).numbering();
        network.node(0).stop();
        network.run(5);

        network.node(0)
                .start(
                        Parameters.RFC_3626,
                        new Numbering(last.message().plus(100), last.ansn().plus(100)));
        network.run(30);

        assertThat(network.nextHop(0, 4)).isEqualTo(1);
    }

    @Test
    void splitHellosDoNotTriggerExtraHellos() {
        Mesh mesh = new Mesh(Family.IPV6, 1);
        for (int i = 0; i < 20; i++) {
            List<Node> earlier = List.copyOf(mesh.nodes());
            Node node = mesh.add(
                    Parameters.DEFAULTS.toBuilder().metric(Metric.DELAY).build());
            earlier.forEach(other -> node.radio().connect(other.radio(), Propagation.CLEAN));
        }
        mesh.run(Duration.ofMinutes(2));
        List<Long> seconds = new ArrayList<>();
        mesh.tap(sent -> sent.packet().messages().stream()
                .filter(message -> message.body() instanceof Hello
                        && sent.sender() == mesh.nodes().get(0).radio())
                .forEach(message -> seconds.add(mesh.now().nanos() / 1_000_000_000)));

        mesh.run(Duration.ofMinutes(1));

        // In a stable mesh, a node sends a HELLO about every 4 s. All parts of one HELLO leave within the same second.
        long rounds = seconds.stream().distinct().count();
        assertThat(rounds).isBetween(1L, 20L);
        assertThat((long) seconds.size()).as("parts").isGreaterThanOrEqualTo(2 * rounds);
    }
}
