package jolsrd.sim.wifi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.SplittableRandom;
import jolsrd.core.node.Parameters;
import jolsrd.message.Family;
import jolsrd.sim.Mesh;
import jolsrd.sim.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests the channel alone. The nodes' routers are stopped, and the tests send the frames. */
class ChannelTest {
    private static final int FRAMES = 2000;

    private final Mesh mesh = new Mesh(Family.IPV4, 1);
    private final Channel channel = new Channel(mesh, new SplittableRandom(1));

    private void placeInARow(double... metres) {
        while (mesh.nodes().size() < metres.length) {
            Node node = mesh.add(Parameters.DEFAULTS);
            node.crash();
            channel.join(node);
        }
        for (int one = 0; one < metres.length; one++) {
            for (int other = 0; other < metres.length; other++) {
                double snr = one == other ? 0 : Fading.meanSnrAt(Math.abs(metres[one] - metres[other]));
                channel.setMeanSnr(mesh.nodes().get(one), mesh.nodes().get(other), snr);
            }
        }
    }

    private Station station(int node) {
        return channel.kernelOf(mesh.nodes().get(node).radio()).station();
    }

    /** The senders each queue a frame at the same moment, again and again. Returns the share that node 1 gets. */
    private double sendAndMeasureDelivery(Station receiver, int... senders) {
        int[] arrived = {0};
        for (int round = 0; round < FRAMES; round++) {
            for (int sender : senders) {
                station(sender)
                        .send(new Frame(
                                FrameKind.CONTROL, receiver, 200, at -> arrived[0] += at == station(1) ? 1 : 0));
            }
            mesh.run(Duration.ofMillis(100));
        }
        return (double) arrived[0] / FRAMES / senders.length;
    }

    @ParameterizedTest
    @CsvSource({"30, 1", "90, 0.98", "150, 0.54", "220, 0.01"})
    void broadcastsFadeWithDistance(double metres, double share) {
        placeInARow(0, metres);
        assertThat(sendAndMeasureDelivery(null, 0)).isCloseTo(share, within(0.03));
    }

    @Test
    void aBroadcastIsSentOnceAtOneMegabit() {
        placeInARow(0, 150);
        sendAndMeasureDelivery(null, 0);
        assertThat(channel.airtime(FrameKind.CONTROL).dividedBy(FRAMES))
                .isEqualTo(Duration.ofNanos(192_000 + 236 * 8000));
    }

    /** The expected shares were measured between two ns-3 nodes with the radio benchmark's settings. */
    @ParameterizedTest
    @CsvSource({"120, 1", "140, 0.997", "160, 0.94", "180, 0.58"})
    void retriesCarryUnicastFramesFartherAndDeliverEachOnce(double metres, double share) {
        placeInARow(0, metres);
        assertThat(sendAndMeasureDelivery(station(1), 0))
                .isCloseTo(share, within(0.05))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void stationsThatSenseEachOtherTakeTurns() {
        placeInARow(0, 30, 60);
        assertThat(sendAndMeasureDelivery(null, 0, 2)).isGreaterThan(0.9);
    }

    @Test
    void hiddenStationsCollide() {
        placeInARow(0, 30, 60);
        channel.setMeanSnr(mesh.nodes().get(0), mesh.nodes().get(2), 0);
        channel.setMeanSnr(mesh.nodes().get(2), mesh.nodes().get(0), 0);
        assertThat(sendAndMeasureDelivery(null, 0, 2)).isLessThan(0.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.7})
    void theSnrComputedForAShareDeliversThatShare(double share) {
        placeInARow(0, 1);
        channel.setMeanSnr(mesh.nodes().get(0), mesh.nodes().get(1), Fading.meanSnrDelivering(share));
        assertThat(sendAndMeasureDelivery(null, 0)).isCloseTo(share, within(0.03));
    }
}
