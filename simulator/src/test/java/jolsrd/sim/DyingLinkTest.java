package jolsrd.sim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;
import jolsrd.core.node.Protocol;
import jolsrd.core.node.Timing;
import jolsrd.sim.wifi.Channel;
import jolsrd.sim.wifi.Fading;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Node 0 calls node 2 on the shared channel, by way of node 1. The link to node 1 then dies, and the way by nodes 4 and
 * 3 remains.
 */
class DyingLinkTest {
    private static final double STRONG = 1000;
    private static final double STEP_SECONDS = 0.05;

    /** At a walking pace single runs scatter by 5 s, so the mean of fewer would say nothing of a limit of 1 s. */
    private static final int SEEDS = 50;

    /** Node 1 walks off from this distance, at which a link is still perfect. */
    private static final double START_METRES = 60;

    private static double secondsOnTheLink(Protocol protocol, double metresPerSecond) {
        return LongStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToDouble(seed -> secondsOnTheLink(protocol, metresPerSecond, seed))
                .average()
                .orElseThrow();
    }

    private static double secondsOnTheLink(Protocol protocol, double metresPerSecond, long seed) {
        Net net = new Net(seed, 0, Parameters.DEFAULTS);
        for (GeoRole role : List.of(GeoRole.SOURCE, GeoRole.RELAY, GeoRole.SINK, GeoRole.RELAY, GeoRole.RELAY)) {
            net.add(defaultsOf(protocol, role));
        }
        Channel channel = new Channel(net.mesh, new SplittableRandom(seed));
        net.mesh.nodes().forEach(channel::join);
        for (int node = 0; node < 5; node++) {
            setSnr(channel, net.node(node), net.node((node + 1) % 5), node == 3 ? 0 : STRONG);
        }
        net.run(60);
        // ERBOR keeps the path that it has unless another is much shorter, so the long way opens later.
        setSnr(channel, net.node(3), net.node(4), STRONG);
        net.run(60);
        assertThat(net.nextHop(0, 2)).isEqualTo(1);
        int steps = 0;
        for (double seconds = -10; seconds < 300 / metresPerSecond + 10; seconds += STEP_SECONDS) {
            double metres = START_METRES + metresPerSecond * Math.max(0, seconds);
            setSnr(channel, net.node(0), net.node(1), Fading.meanSnrAt(metres));
            channel.sendPacket(net.node(0), net.node(2), 200, () -> {});
            channel.sendPacket(net.node(2), net.node(0), 200, () -> {});
            net.run(STEP_SECONDS);
            steps += seconds >= 0 && net.nextHop(0, 2) == 1 ? 1 : 0;
        }
        assertThat(net.nextHop(0, 2)).isEqualTo(4);
        return steps * STEP_SECONDS;
    }

    private static Parameters defaultsOf(Protocol protocol, GeoRole role) {
        return switch (protocol) {
            case OLSR -> Parameters.DEFAULTS;
            case BIC -> ClusterTest.BIC;
            case GEO -> GeoTest.role(role, Timing.ADAPTIVE);
            case ERBOR -> ErborTest.ERBOR;
        };
    }

    private static void setSnr(Channel channel, Node one, Node other, double snr) {
        channel.setMeanSnr(one, other, snr);
        channel.setMeanSnr(other, one, snr);
    }

    /** The last speed is a sudden cut. docs/modes.md has the figures. */
    @ParameterizedTest
    @CsvSource({"2, 1, 1, 1", "15, 1.5, 1, 3", "10000, 0.25, 1, 2.5"})
    void eachProtocolLeavesItAboutAsSoonAsOlsrDoes(
            double metresPerSecond, double bicSlack, double geoSlack, double erborSlack) {
        double ofOlsr = secondsOnTheLink(Protocol.OLSR, metresPerSecond);
        Map.of(Protocol.BIC, bicSlack, Protocol.GEO, geoSlack, Protocol.ERBOR, erborSlack)
                .forEach((protocol, slack) -> {
                    double seconds = secondsOnTheLink(protocol, metresPerSecond);
                    System.out.printf(
                            "At %.0f m/s: OLSR %.1f s, %s %.1f s%n", metresPerSecond, ofOlsr, protocol, seconds);
                    assertThat(seconds).as(protocol.name()).isLessThan(ofOlsr + slack);
                });
    }
}
