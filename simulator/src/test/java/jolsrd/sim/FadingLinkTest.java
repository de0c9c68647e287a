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
 * Node 0 exchanges packets with node 2 through node 1, on the shared channel. The link from node 0 to node 1 then fades
 * out, and the path through nodes 4 and 3 remains.
 */
class FadingLinkTest {
    private static final double STRONG_SNR = 1000;
    private static final double STEP_SECONDS = 0.05;

    /** At walking pace, single runs vary by 6 s. With this many, the difference of two means varies by 0.6 s. */
    private static final int SEEDS = 200;

    /** Node 1 walks off from this distance, at which a link is still perfect. */
    private static final double START_METRES = 60;

    private static double secondsUntilRerouted(Protocol protocol, double metresPerSecond) {
        return LongStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToDouble(seed -> secondsUntilRerouted(protocol, metresPerSecond, seed))
                .average()
                .orElseThrow();
    }

    private static double secondsUntilRerouted(Protocol protocol, double metresPerSecond, long seed) {
        TestNetwork network = new TestNetwork(seed, 0, Parameters.DEFAULTS);
        for (GeoRole role : List.of(GeoRole.SOURCE, GeoRole.RELAY, GeoRole.SINK, GeoRole.RELAY, GeoRole.RELAY)) {
            network.add(defaultsOf(protocol, role));
        }
        Channel channel = new Channel(network.mesh, new SplittableRandom(seed));
        network.mesh.nodes().forEach(channel::join);
        for (int node = 0; node < 5; node++) {
            setSnr(channel, network.node(node), network.node((node + 1) % 5), node == 3 ? 0 : STRONG_SNR);
        }
        network.run(60);
        // ERBOR keeps its current path unless another is much shorter, so the longer path is connected only now.
        setSnr(channel, network.node(3), network.node(4), STRONG_SNR);
        network.run(60);
        assertThat(network.nextHop(0, 2)).isEqualTo(1);
        int steps = 0;
        for (double seconds = -10; seconds < 300 / metresPerSecond + 10; seconds += STEP_SECONDS) {
            double metres = START_METRES + metresPerSecond * Math.max(0, seconds);
            setSnr(channel, network.node(0), network.node(1), Fading.meanSnrAt(metres));
            channel.sendPacket(network.node(0), network.node(2), 200, () -> {});
            channel.sendPacket(network.node(2), network.node(0), 200, () -> {});
            network.run(STEP_SECONDS);
            steps += seconds >= 0 && network.nextHop(0, 2) == 1 ? 1 : 0;
        }
        assertThat(network.nextHop(0, 2)).isEqualTo(4);
        return steps * STEP_SECONDS;
    }

    private static Parameters defaultsOf(Protocol protocol, GeoRole role) {
        return switch (protocol) {
            case OLSR -> Parameters.DEFAULTS;
            case BIC -> ClusterTest.BIC;
            case GEO -> GeoTest.parametersFor(role, Timing.ADAPTIVE);
            case ERBOR -> ErborTest.ERBOR;
        };
    }

    private static void setSnr(Channel channel, Node one, Node other, double snr) {
        channel.setMeanSnr(one, other, snr);
        channel.setMeanSnr(other, one, snr);
    }

    /** The highest speed amounts to a sudden break. The measured times are in docs/modes.md. */
    @ParameterizedTest
    @CsvSource({"2, 1, 1", "15, 0.75, 0.75", "10000, 0.25, 0.5"})
    void eachProtocolLeavesAFadingLinkAboutAsSoonAsOlsrDoes(double metresPerSecond, double slack, double erborSlack) {
        double olsrSeconds = secondsUntilRerouted(Protocol.OLSR, metresPerSecond);
        Map.of(Protocol.BIC, slack, Protocol.GEO, slack, Protocol.ERBOR, erborSlack)
                .forEach((protocol, margin) -> {
                    double seconds = secondsUntilRerouted(protocol, metresPerSecond);
                    System.out.printf(
                            "At %.0f m/s: OLSR %.1f s, %s %.1f s%n", metresPerSecond, olsrSeconds, protocol, seconds);
                    assertThat(seconds).as(protocol.name()).isLessThan(olsrSeconds + margin);
                });
    }
}
