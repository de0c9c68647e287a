package jolsrd.sim.field;

import java.time.Duration;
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
        Duration warmUp,
        Duration duration,
        Parameters parameters) {
    /** What every link is like. Each interface has one queue of this many packets. */
    public record Links(double bitsPerSecond, Duration delay, Duration internetDelay, int queue) {}

    /** Streams of equal packets at a constant rate, between nodes drawn at random. */
    public record Flows(int count, double packetsASecond, int bytes) {}
}
