package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import jolsrd.core.Input;
import jolsrd.core.Notice;
import jolsrd.core.node.DialectName;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.message.Prefix;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.FrameKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A ring of five nodes on the shared channel, in which node 0 sends to node 2. */
class ProbingTest {
    private static final double STRONG = 1000;

    private final List<Notice> notices = new ArrayList<>();
    private Net net;
    private Channel channel;

    static Stream<Parameters> kinds() {
        return Stream.of(
                Parameters.DEFAULTS,
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build(),
                Parameters.DEFAULTS.toBuilder().metric(Metric.HOPS).build(),
                Parameters.DEFAULTS.toBuilder().protocol(Protocol.ERBOR).build());
    }

    private void startRing(Parameters kind) {
        net = new Net(1, 5, kind);
        channel = new Channel(net.mesh, new SplittableRandom(1));
        net.mesh.nodes().forEach(channel::join);
        for (int node = 0; node < 5; node++) {
            setSnr(node, (node + 1) % 5, STRONG);
        }
        net.run(120);
        assertThat(lostIn(5)).isZero();
        net.mesh.observe((node, notice) -> notices.add(notice));
    }

    private void setSnr(int one, int other, double snr) {
        channel.setMeanSnr(net.node(one), net.node(other), snr);
        channel.setMeanSnr(net.node(other), net.node(one), snr);
    }

    /** Sends 20 packets a second, and counts those that have not arrived by the end. */
    private int lostIn(int seconds) {
        int[] missing = {20 * seconds};
        for (int packet = 0; packet < 20 * seconds; packet++) {
            channel.sendPacket(net.node(0), net.node(2), 200, () -> missing[0]--);
            net.run(0.05);
        }
        return missing[0];
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void trafficLeavesACutLinkWithinSeconds(Parameters kind) {
        startRing(kind);
        int first = net.nextHop(0, 2);
        setSnr(0, first, 0);
        assertThat(lostIn(20)).isBetween(1, kind.protocol() == Protocol.ERBOR ? 200 : 50);
        assertThat(net.nextHop(0, 2)).isEqualTo(first == 1 ? 4 : 1);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void aJamTakesNoLinkAndCostsNoPacketAfterItsEnd(Parameters kind) {
        startRing(kind);
        channel.setJammed(true);
        lostIn(3);
        channel.setJammed(false);
        assertThat(lostIn(10)).isZero();
        assertThat(notices).noneMatch(Notice.NeighborLost.class::isInstance);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 21, 22, 23})
    void neighborsHearOfAFailingLinkEvenWhenTheBudgetAllowsNoTc(int changes) {
        startRing(Parameters.DEFAULTS);
        int first = net.nextHop(0, 2);
        for (int change = 0; change < changes; change++) {
            Set<Prefix> networks = Set.of(Prefix.parse("192.168." + change + ".0/24"));
            net.node(first)
                    .handle(new Input.Reconfigured(
                            Parameters.DEFAULTS.toBuilder().announced(networks).build()));
            lostIn(1);
        }
        // The relay's only other way leads back through node 0, which must learn of that or loop the packets.
        setSnr(first, 2, 0);
        assertThat(lostIn(20)).isBetween(1, 30);
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void theKernelsReportsMayComeInAnyOrder(Parameters kind) {
        net = new Net(1, 4, kind).line(0, 1, 2, 3, 0, 2);
        Random random = new Random(1);
        Input.ProbeEvent.Kind[] events = Input.ProbeEvent.Kind.values();
        for (int step = 0; step < 3000; step++) {
            Node node = net.node(step / 750);
            node.handle(new Input.ProbeEvent(
                    node.radio().local().id(), net.node(random.nextInt(4)).address(), events[random.nextInt(3)]));
            net.run(random.nextInt(200) / 1e3);
        }
        net.routesWithin(120);
    }

    @Test
    void anIdleMeshSendsNoProbes() {
        startRing(Parameters.DEFAULTS);
        net.run(60);
        Duration before = channel.airtime(FrameKind.ARP);
        net.run(600);
        assertThat(channel.airtime(FrameKind.ARP)).isPositive().isEqualTo(before);
    }

    @Test
    void aLinkThatComesBackIsUsedAgain() {
        startRing(Parameters.DEFAULTS);
        setSnr(0, 1, 0);
        lostIn(10);
        setSnr(0, 1, STRONG);
        assertThat(lostIn(60)).isZero();
        assertThat(net.nextHop(0, 2)).isEqualTo(1);
    }
}
