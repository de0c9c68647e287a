package jolsrd.sim.field;

import java.time.Duration;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;

/**
 * One experiment, but for its seed. Lengths are in metres.
 *
 * @param uplinks the share of the nodes that have one
 * @param edgeLoss the share of packets that a link of the full range loses; it grows with the fourth power of length
 * @param topSpeed in metres a second; 0 for nodes that stand still
 * @param warmUp passes before flows and counting begin
 */
public record Setup(
        int nodes,
        double side,
        double range,
        double uplinks,
        double edgeLoss,
        double topSpeed,
        Duration pause,
        Links links,
        Flows flows,
        Batteries batteries,
        Duration warmUp,
        Duration duration,
        Parameters parameters) {
    /**
     * What links are like. Each interface has one queue of this many packets.
     *
     * @param nodeSpread each node has a random share of the rate, down to 1 less this, and a link the lesser of its
     *     ends'
     * @param linkSpread the same for each link by itself
     * @param signalNoise the standard deviation of a signal's readings, in dB
     */
    public record Links(
            double bitsPerSecond,
            Duration delay,
            Duration internetDelay,
            int queue,
            double nodeSpread,
            double linkSpread,
            double signalNoise) {}

    /**
     * Streams of equal packets at a constant rate: from sources to sinks, or if either is lacking, between random
     * nodes.
     */
    public record Flows(int count, double packetsASecond, int bytes, int sources, int sinks) {}

    /**
     * Each begins with a random charge of at least a half.
     *
     * @param life of a full one that sends nothing; zero for mains power
     * @param sendFactor how many times as fast it drains while the radio sends
     */
    public record Batteries(Duration life, double sendFactor) {}

    /** The first nodes are the sinks, and the next the sources. */
    Parameters parametersOf(int node) {
        return parameters.toBuilder()
                .geoRole(
                        node < flows.sinks()
                                ? GeoRole.SINK
                                : node < flows.sinks() + flows.sources() ? GeoRole.SOURCE : parameters.geoRole())
                .build();
    }
}
