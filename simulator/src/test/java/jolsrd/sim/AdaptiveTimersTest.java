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
        return LongStream.rangeClosed(1, 10);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void formsAtOnceAndThenSendsLittle(long seed) {
        Net net = Net.field(seed, Parameters.DEFAULTS, 1);
        net.routesWithin(2);
        net.run(90);
        assertThat(net.bytesIn(() -> net.run(3600)) / 3600.0 / 20).isLessThan(50);
        net.routesWithin(0);
    }

    /** Each node reads its packets up to 300 ms late, as a JVM does that has not compiled its code yet. */
    @ParameterizedTest
    @MethodSource("seeds")
    void slowHostsThatHaveWaitedAloneFormWithinSeconds(long seed) {
        Net net = Net.field(seed, Parameters.DEFAULTS, 1);
        Map<Radio, List<Radio>> links = new LinkedHashMap<>();
        net.mesh
                .nodes()
                .forEach(node -> links.put(
                        node.radio(), List.copyOf(node.radio().listeners().keySet())));
        links.forEach((radio, others) -> others.forEach(radio::disconnect));
        net.run(60);
        Random random = new Random(seed);
        for (int step = 0; step < 25; step++) {
            links.forEach((radio, others) -> {
                Duration delay = Duration.ofMillis(1 + (long) (300 * Math.pow(random.nextDouble(), 3)));
                others.forEach(other -> other.reach(radio, new Propagation(1, delay)));
            });
            net.run(0.1);
        }
        net.routesWithin(0);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 70, 3600})
    void nodesThatWereLongAloneFormAndHealAsQuickly(int seconds) {
        Net net = new Net(1, 8, Parameters.DEFAULTS);
        net.run(seconds);
        assertThat(net.messages().filter(message -> message.body() instanceof Hello))
                .hasSizeBetween(8 * seconds, 8 * (seconds * 8 / 7 + 5));
        net.line(0, 1, 2, 3, 4, 5, 6, 7, 0).routesWithin(2);
        net.run(30);
        net.cut(2, 3);
        net.run(0.4);
        net.probeFails(2, 3, 5);
        net.routesWithin(0.5);
    }

    @Test
    void aNodeThatHearsANeighborCallsOutEachSecondUntilItIsHeard() {
        Net net = new Net(1, 2, Parameters.DEFAULTS);
        net.node(0).radio().reach(net.node(1).radio(), Propagation.CLEAN);
        net.run(60);
        net.sent.clear();
        net.run(60);
        assertThat(net.messages()
                        .filter(message -> message.body() instanceof Hello)
                        .filter(hello -> hello.originator().equals(net.node(1).address())))
                .hasSizeBetween(55, 70);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aCutThatOneEndNoticesHealsInBothDirections(long seed) {
        Net net = new Net(seed, 8, Parameters.DEFAULTS).line(0, 1, 2, 3, 4, 5, 6, 7, 0);
        net.run(600);
        net.cut(2, 3);
        net.run(0.4);
        net.probeFails(2, 3, 5);
        net.routesWithin(0.5);
    }

    @Test
    void aFailedProbeTakesALivingLinkForAMomentAndALossyOneNotAtAll() {
        Net net = new Net(1, 3, Parameters.DEFAULTS).line(0, 1);
        net.connect(0, 2, 0.8);
        net.run(600);
        net.probeFails(0, 1, 5);
        net.probeFails(0, 2, 5);
        assertThat(List.of(net.nextHop(0, 1), net.nextHop(0, 2))).containsExactly(-1, 2);
        net.routesWithin(0.3);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRestartedNodeDoesNotWaitForTheSlowTimersEvenWithoutItsNumbers(long seed) {
        Net net = Net.field(seed, Parameters.DEFAULTS, 1);
        net.run(600);
        net.node(5)
                .start(
                        Parameters.DEFAULTS,
                        seed % 2 == 0 ? net.node(5).numbering() : Numbering.random(new Random(seed)));
        net.routesWithin(1.5);
        net.run(10);
        net.node(5).stop();
        net.run(60);
        net.node(5).start(Parameters.DEFAULTS, Numbering.random(new Random(-seed)));
        net.routesWithin(2);
        assertThat(net.messages().filter(message -> message.hopCount() == 255))
                .isNotEmpty()
                .allMatch(copy -> copy.ttl() == 1);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void withAFifthOfAllPacketsLostItSettlesAndStaysSettled(long seed) {
        Net net = Net.field(seed, Parameters.DEFAULTS, 0.8);
        net.routesWithin(20);
        net.run(600);
        int[] faultySeconds = {0};
        long bytes = net.bytesIn(() -> {
            for (int second = 0; second < 1200; second++) {
                net.run(1);
                faultySeconds[0] += Checker.undelivered(net.parameters).isEmpty() ? 0 : 1;
            }
        });
        Net fixed = Net.field(seed, FIXED, 0.8);
        assertThat(faultySeconds[0]).isZero();
        assertThat(bytes / 1200).isLessThan(fixed.bytesIn(() -> fixed.run(120)) / 120 / 2);
    }

    @ParameterizedTest
    @CsvSource({"2, 0.1", "2, 1", "4, 0.1", "4, 0.5", "4, 3", "20, 0.1", "20, 1", "20, 5"})
    void aFlappingLinkCostsAtMostTwiceWhatFixedTimersDo(int nodes, double seconds) {
        long[] bytes = Stream.of(Parameters.DEFAULTS, FIXED)
                .mapToLong(kind -> {
                    Net net = nodes == 20
                            ? Net.field(1, kind, 1)
                            : new Net(1, nodes, kind)
                                    .line(IntStream.range(0, nodes).toArray());
                    net.run(60);
                    return net.bytesIn(() -> {
                        for (int flap = 0; flap < 300 / seconds / 2; flap++) {
                            net.cut(0, 1);
                            net.probeFails(0, 1, 60);
                            net.run(seconds);
                            net.connect(0, 1, 1);
                            net.run(seconds);
                        }
                    });
                })
                .toArray();
        assertThat(bytes[0]).isLessThanOrEqualTo(2 * bytes[1]);
    }

    /** The first outage takes the triggered TC, the second its quick repeats as well. */
    @ParameterizedTest
    @CsvSource({"0.2, 1.5", "7, 9"})
    void aLostTriggeredTcIsMadeGood(double outage, double within) {
        Net net = new Net(1, 7, Parameters.DEFAULTS).line(0, 1, 2, 3, 4, 5);
        net.run(600);
        net.cut(1, 2);
        net.line(5, 6);
        net.mesh.runUntil(() -> net.nextHop(5, 6) == 6, Duration.ofSeconds(5));
        net.run(outage);
        assertThat(net.nextHop(0, 6)).isEqualTo(-1);
        net.line(1, 2).routesWithin(within);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aDeadNodesRoutesGoWithin33SecondsThoughNoTrafficFlows(long seed) {
        Net net = Net.field(seed, Parameters.DEFAULTS, 1);
        net.run(600);
        net.node(3).crash();
        net.routesWithin(33);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 120, 3600})
    void twoHalvesThatMeetRouteEachOtherWithinSeconds(int secondsApart) {
        Net net = new Net(1, 12, Parameters.DEFAULTS).line(0, 1, 2, 3, 4, 5).line(6, 7, 8, 9, 10, 11);
        if (secondsApart > 0) {
            net.line(5, 6).run(300);
            net.cut(5, 6);
        }
        net.cut(0, 1);
        net.cut(10, 11);
        net.line(0, 3).line(11, 8).run(secondsApart + 60);
        net.line(5, 6).routesWithin(7);
    }

    @Test
    void aPlainNodeBringsTheWholeMeshBackToTheRfcsIntervalsAndGetsNoCopies() {
        Net net = new Net(1, 5, Parameters.DEFAULTS).line(0, 1, 2, 3, 4);
        net.run(600);
        net.sent.clear();
        net.add(Parameters.RFC_3626);
        net.line(4, 5).routesWithin(16);
        net.run(30);
        assertThat(net.messages()).noneMatch(message -> message.hopCount() == 255);
        net.bytesIn(() -> net.run(100));
        assertThat(net.messages()
                        .filter(message -> message.body() instanceof Tc
                                && message.hopCount() == 0
                                && message.originator().equals(net.node(0).address())))
                .hasSizeBetween(20, 23);
        net.node(5).stop();
        net.run(300);
        assertThat(net.bytesIn(() -> net.run(600)) / 600 / 5).isLessThan(40);
    }

    /** Numbers are drawn by chance if none were saved, so some restart ends on its predecessor's very ANSN. */
    @ParameterizedTest
    @ValueSource(ints = {-4, -3, -2, -1, 0, 1})
    void aPredecessorsTcGoesWhateverNumberARestartedNodeBeginsWith(int offset) {
        Net net = new Net(1, 5, Parameters.DEFAULTS).line(0, 1, 2, 3, 4);
        net.run(600);
        Numbering before = net.node(3).numbering();
        net.cut(3, 4);
        net.node(3)
                .start(
                        Parameters.DEFAULTS,
                        new Numbering(
                                before.message().next(),
                                new SequenceNumber((before.ansn().value() + offset) & 0xffff)));
        net.run(10);
        assertThat(List.of(net.nextHop(0, 3), net.nextHop(0, 4))).containsExactly(1, -1);
    }

    @Test
    void aPredecessorsTcGoesThoughTheRestartedNodeHasNobodyToList() {
        Parameters minimal =
                Parameters.RFC_3626.toBuilder().timing(Timing.ADAPTIVE).build();
        Net net = new Net(1, 5, minimal).line(0, 1, 2, 3, 4);
        net.run(600);
        Numbering before = net.node(3).numbering();
        net.cut(3, 4);
        net.node(3)
                .start(
                        minimal,
                        new Numbering(
                                before.message().next(),
                                new SequenceNumber((before.ansn().value() + 100) & 0xffff)));
        net.run(10);
        assertThat(List.of(net.nextHop(0, 3), net.nextHop(0, 4))).containsExactly(1, -1);
    }

    @Test
    void aNetworkThatARestartedNodeNoLongerAnnouncesGoes() {
        Net net = new Net(1, 3, Parameters.DEFAULTS);
        net.add(Parameters.DEFAULTS.toBuilder()
                .announced(Set.of(Prefix.parse("192.168.7.0/24")))
                .build());
        net.line(0, 1, 2, 3).routesWithin(2);
        net.run(600);
        net.parameters.put(net.node(3), Parameters.DEFAULTS);
        net.node(3).start(Parameters.DEFAULTS, net.node(3).numbering());
        net.routesWithin(14);
    }

    /** A node leaves its weak link out of its TC for as long as another node has a much better one. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aWeakLinkIsListedAsSoonAsTheBetterOneBesideItIsWithdrawn(long seed) {
        Net net = new Net(seed, 6, Parameters.DEFAULTS).line(0, 1, 2, 3, 4, 2).line(4, 5);
        net.connect(3, 5, 0.4);
        net.run(300);
        net.connect(4, 5, 0.1);
        for (int second = 0; second < 300; second++) {
            net.run(1);
            if (net.nextHop(3, 5) == 5) {
                assertThat(net.mesh.runUntil(() -> net.nextHop(0, 5) == 1, Duration.ofMillis(500)))
                        .isPresent();
            }
        }
        assertThat(net.nextHop(2, 5)).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void aLargeTopologyCrossesALinkThatDeliversAFifth(long seed) {
        Net net = new Net(seed, 100, Parameters.DEFAULTS);
        for (int node = 1; node < 98; node++) {
            net.connect(node, node / 4, 1);
        }
        net.run(30);
        net.line(98, 99).connect(97, 98, 0.2);
        // The link alone takes tens of seconds to come up, since four HELLOs in five are lost.
        net.mesh.runUntil(
                () -> net.mesh.nodes().stream().allMatch(node -> node.routes().size() == 99), Duration.ofMinutes(2));
        net.routesWithin(0);
    }

    @Test
    void aPlainLeafThatReplacesAnAdaptiveOneSoonGetsItsRoutes() {
        Net net = new Net(1, 5, Parameters.DEFAULTS).line(0, 1, 2, 3, 4);
        net.run(600);
        Numbering last = net.node(0).numbering();
        net.node(0).stop();
        net.run(5);

        net.node(0)
                .start(
                        Parameters.RFC_3626,
                        new Numbering(last.message().plus(100), last.ansn().plus(100)));
        net.run(30);

        assertThat(net.nextHop(0, 4)).isEqualTo(1);
    }

    @Test
    void hellosThatAreSplitTriggerNoMoreOfThem() {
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

        // A calm node sends a HELLO about every 4 s. Its parts leave within the same second.
        long rounds = seconds.stream().distinct().count();
        assertThat(rounds).isBetween(1L, 20L);
        assertThat((long) seconds.size()).as("parts").isGreaterThanOrEqualTo(2 * rounds);
    }
}
