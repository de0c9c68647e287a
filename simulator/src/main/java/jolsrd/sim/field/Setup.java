package jolsrd.sim.field;

import java.time.Duration;
import jolsrd.core.node.GeoRole;
import jolsrd.core.node.Parameters;

/**
 * All the settings of an experiment except its seed. Lengths are in metres.
 *
 * @param side the length of a side of the square field
 * @param range the radio range
 * @param uplinks the share of the nodes that have an uplink
 * @param edgeLoss the share of packets that a link at full range loses. Loss grows with the fourth power of a link's
 *     length.
 * @param topSpeed the nodes' highest speed in metres a second; 0 for nodes that stand still
 * @param pause how long a moving node rests at each waypoint
 * @param warmUp the time before the flows and the measurements begin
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
     * The properties of the links.
     *
     * @param queue the number of packets that each interface can queue
     * @param nodeSpread how much the nodes' rates vary. Each node gets a random share of {@code bitsPerSecond} between
     *     {@code 1 - nodeSpread} and 1, and a link gets the lower rate of its two ends.
     * @param linkSpread how much the links' rates vary. Each link's rate is also multiplied by a random factor between
     *     {@code 1 - linkSpread} and 1.
     * @param signalNoise the standard deviation of the signal strength readings, in dB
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
     * The data flows, each a stream of equal packets at a constant rate. They run from sources to sinks, or between
     * random nodes if there are no sources or no sinks.
     */
    public record Flows(int count, double packetsASecond, int bytes, int sources, int sinks) {}

    /**
     * The nodes' batteries. Each starts with a random charge between half and full.
     *
     * @param life how long a full battery lasts if the node sends nothing; zero for mains power
     * @param sendFactor how many times as fast the battery drains while the radio sends
     */
    public record Batteries(Duration life, double sendFactor) {}

    /** Returns the parameters of one node. The lowest-numbered nodes are the sinks, and the sources follow them. */
    Parameters parametersOf(int node) {
        return parameters.toBuilder()
                .geoRole(
                        node < flows.sinks()
                                ? GeoRole.SINK
                                : node < flows.sinks() + flows.sources() ? GeoRole.SOURCE : parameters.geoRole())
                .build();
    }
}
