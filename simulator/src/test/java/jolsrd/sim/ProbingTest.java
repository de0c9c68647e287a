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
    private static final double STRONG_SNR = 1000;

    private final List<Notice> notices = new ArrayList<>();
    private TestNetwork network;
    private Channel channel;

    static Stream<Parameters> configurations() {
        return Stream.of(
                Parameters.DEFAULTS,
                Parameters.DEFAULTS.toBuilder().dialect(DialectName.OLSRD_LQ).build(),
                Parameters.DEFAULTS.toBuilder().metric(Metric.HOPS).build(),
                Parameters.DEFAULTS.toBuilder().protocol(Protocol.ERBOR).build());
    }

    private void startRing(Parameters settings) {
        network = new TestNetwork(1, 5, settings);
        channel = new Channel(network.mesh, new SplittableRandom(1));
        network.mesh.nodes().forEach(channel::join);
        for (int node = 0; node < 5; node++) {
            setSnr(node, (node + 1) % 5, STRONG_SNR);
        }
        network.run(120);
        assertThat(sendAndCountLost(5)).isZero();
        network.mesh.observe((node, notice) -> notices.add(notice));
    }

    private void setSnr(int one, int other, double snr) {
        channel.setMeanSnr(network.node(one), network.node(other), snr);
        channel.setMeanSnr(network.node(other), network.node(one), snr);
    }

    /** Sends 20 packets a second, and counts those that have not arrived by the end. */
    private int sendAndCountLost(int seconds) {
        int[] missing = {20 * seconds};
        for (int packet = 0; packet < 20 * seconds; packet++) {
            channel.sendPacket(network.node(0), network.node(2), 200, () -> missing[0]--);
            network.run(0.05);
        }
        return missing[0];
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void trafficLeavesACutLinkWithinSeconds(Parameters settings) {
        startRing(settings);
        int first = network.nextHop(0, 2);
        setSnr(0, first, 0);
        assertThat(sendAndCountLost(20)).isBetween(1, settings.protocol() == Protocol.ERBOR ? 200 : 50);
        assertThat(network.nextHop(0, 2)).isEqualTo(first == 1 ? 4 : 1);
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void jammingLosesNoNeighborAndNoPacketAfterItEnds(Parameters settings) {
        startRing(settings);
        channel.setJammed(true);
        sendAndCountLost(3);
        channel.setJammed(false);
        assertThat(sendAndCountLost(10)).isZero();
        assertThat(notices).noneMatch(Notice.NeighborLost.class::isInstance);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 21, 22, 23})
    void neighborsLearnOfAFailingLinkEvenWhenTheBudgetAllowsNoTc(int changes) {
        startRing(Parameters.DEFAULTS);
        int first = network.nextHop(0, 2);
        for (int change = 0; change < changes; change++) {
            Set<Prefix> networks = Set.of(Prefix.parse("192.168." + change + ".0/24"));
            network.node(first)
                    .handle(new Input.Reconfigured(
                            Parameters.DEFAULTS.toBuilder().announced(networks).build()));
            sendAndCountLost(1);
        }
        // The relay's only other path leads back through node 0. Packets loop until node 0 learns of the break.
        setSnr(first, 2, 0);
        assertThat(sendAndCountLost(20)).isBetween(1, 30);
    }

    @ParameterizedTest
    @MethodSource("configurations")
    void routesRecoverAfterProbeEventsInRandomOrder(Parameters settings) {
        network = new TestNetwork(1, 4, settings).connectInLine(0, 1, 2, 3, 0, 2);
        Random random = new Random(1);
        Input.ProbeEvent.Kind[] events = Input.ProbeEvent.Kind.values();
        for (int step = 0; step < 3000; step++) {
            Node node = network.node(step / 750);
            node.handle(new Input.ProbeEvent(
                    node.radio().local().id(), network.node(random.nextInt(4)).address(), events[random.nextInt(3)]));
            network.run(random.nextInt(200) / 1e3);
        }
        network.assertRoutesWithin(120);
    }

    @Test
    void anIdleMeshSendsNoProbes() {
        startRing(Parameters.DEFAULTS);
        network.run(60);
        Duration before = channel.airtime(FrameKind.ARP);
        network.run(600);
        assertThat(channel.airtime(FrameKind.ARP)).isPositive().isEqualTo(before);
    }

    @Test
    void aLinkThatComesBackIsUsedAgain() {
        startRing(Parameters.DEFAULTS);
        setSnr(0, 1, 0);
        sendAndCountLost(10);
        setSnr(0, 1, STRONG_SNR);
        assertThat(sendAndCountLost(60)).isZero();
        assertThat(network.nextHop(0, 2)).isEqualTo(1);
    }
}
