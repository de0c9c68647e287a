package jolsrd.core.rfc3626.router;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import jolsrd.core.InterfaceId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Metric;
import jolsrd.core.node.Parameters;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.time.PeriodicSchedule;
import jolsrd.core.time.SendSchedule;
import jolsrd.message.Message;

/** Sends at the fixed intervals of RFC 3626 §18. A change never triggers an early message. */
record FixedTimers(LocalNode node, LinkMetric metric) implements EmissionSchedule {
    @Override
    public SendSchedule newHelloSchedule(InterfaceId on) {
        return new PeriodicSchedule(node.clock(), () -> helloInterval(on), () -> node.jitterWithin(helloInterval(on)));
    }

    @Override
    public SendSchedule newTcSchedule() {
        return new PeriodicSchedule(
                node.clock(), node::shortestFloodInterval, () -> node.jitterWithin(node.shortestFloodInterval()));
    }

    @Override
    public Duration helloInterval(InterfaceId on) {
        return node.helloInterval(on);
    }

    /**
     * Returns the RFC's hold time under the hop-count metric, which cannot avoid a weak link and so does better if that
     * link expires. Other metrics can avoid a weak link, so the validity is extended to keep the link as a last resort.
     */
    @Override
    public Duration helloValidity(InterfaceId on) {
        Duration standard = Parameters.holdTime(helloInterval(on));
        return node.configuredHelloValidity(on)
                .orElseGet(() -> countsHops()
                        ? standard
                        : Collections.max(
                                List.of(standard, helloInterval(on).multipliedBy(metric.toleratedHelloLosses(on)))));
    }

    @Override
    public Duration topologyValidity() {
        return floodValidity(node.shortestFloodInterval(), Optional.empty());
    }

    @Override
    public Duration floodValidity(Duration interval, Optional<Duration> configured) {
        return configured.orElse(countsHops() ? Parameters.holdTime(interval) : Parameters.patientHoldTime(interval));
    }

    private boolean countsHops() {
        return node.parameters().metric() == Metric.HOPS;
    }

    @Override
    public Duration relayDelay(List<Message> messages, boolean topologyChanged) {
        return node.jitter().next();
    }

    @Override
    public boolean mayHaveFixedTimerNodes() {
        return true;
    }
}
