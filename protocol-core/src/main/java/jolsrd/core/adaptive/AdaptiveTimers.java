package jolsrd.core.adaptive;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import jolsrd.core.InterfaceId;
import jolsrd.core.link.LinkSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.seam.LinkMetric;
import jolsrd.core.seam.Timers;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.Pace;

/** Timers that follow the mesh. They slow down beyond the configured intervals only while no plain node is known. */
public final class AdaptiveTimers implements Timers {
    private static final int CALM_HELLO_FACTOR = 2;
    private static final int CALM_TC_FACTOR = 32;

    /** Internet links seldom break and cost money, and the host watches them by other means. */
    private static final Duration TUNNEL_HELLO_INTERVAL = Duration.ofSeconds(60);

    private static final Duration TUNNEL_HELLO_PRICE = Duration.ofSeconds(3);
    private static final int TUNNEL_INTERVALS_HELD = 4;

    /** A validity of 8 intervals outlasts 20 % loss, and must fit the 3968 s that a message can say. */
    private static final int INTERVALS_HELD = 8;

    private static final Duration LONGEST_TC_INTERVAL = Duration.ofMinutes(8);
    private static final Duration NEWS_RELAY_JITTER = Duration.ofMillis(15);

    /** After a restart, a TC that listed only the first neighbor to answer would take the other links away. */
    private static final Duration FIRST_TC_DELAY = Duration.ofMillis(400);

    private final LocalNode node;
    private final LinkSet links;
    private final LinkMetric metric;
    private final Census census;

    public AdaptiveTimers(LocalNode node, LinkSet links, LinkMetric metric, Census census) {
        this.node = node;
        this.links = links;
        this.metric = metric;
        this.census = census;
    }

    /** At most 1.7 times as many as fixed timers send. An interface that hears nobody calls out more often. */
    @Override
    public Pace newHelloPace(InterfaceId on) {
        Backoff pace = new Backoff(
                node,
                new Backoff.Rules(
                        node.isTunnel(on) ? 4 : 2,
                        12,
                        () -> node.isTunnel(on)
                                ? TUNNEL_HELLO_PRICE
                                : price(node.parameters().helloInterval()),
                        () -> links.hasAnyOn(on) || node.isTunnel(on)
                                ? helloInterval(on)
                                : node.parameters().helloInterval().dividedBy(2)));
        pace.insist();
        return pace;
    }

    @Override
    public Pace newTcPace() {
        Backoff pace = new Backoff(
                node, new Backoff.Rules(8, 8, () -> price(node.parameters().tcInterval()), this::tcInterval));
        pace.holdUntil(node.clock().in(FIRST_TC_DELAY));

        return pace;
    }

    private static Duration price(Duration interval) {
        return Duration.ofNanos(interval.toNanos() * 3 / 5);
    }

    @Override
    public Duration helloInterval(InterfaceId on) {
        if (node.isTunnel(on)) {
            return TUNNEL_HELLO_INTERVAL;
        }
        Duration configured = node.parameters().helloInterval();
        return mayHavePlainNodes() ? configured : configured.multipliedBy(CALM_HELLO_FACTOR);
    }

    private Duration tcInterval() {
        Duration configured = node.parameters().tcInterval();
        if (mayHavePlainNodes() || configured.compareTo(LONGEST_TC_INTERVAL) > 0) {
            return configured;
        }
        Duration calm = Duration.ofNanos(configured.toNanos() * CALM_TC_FACTOR);
        return calm.compareTo(LONGEST_TC_INTERVAL) < 0 ? calm : LONGEST_TC_INTERVAL;
    }

    @Override
    public Duration helloValidity(InterfaceId on) {
        return helloInterval(on)
                .multipliedBy(
                        Math.max(node.isTunnel(on) ? TUNNEL_INTERVALS_HELD : INTERVALS_HELD, metric.missesToBear(on)));
    }

    /** A dead node's TC does no harm, however long it holds: no path leads to a node that nobody else lists. */
    @Override
    public Duration topologyValidity() {
        return Collections.max(
                List.of(node.parameters().patientHoldTime(), tcInterval().multipliedBy(INTERVALS_HELD)));
    }

    /** What is no news can wait for other messages to share its packet. */
    @Override
    public Duration relayDelay(boolean news) {
        return (news ? new Jitter(node.random(), NEWS_RELAY_JITTER) : node.jitter()).next();
    }

    @Override
    public boolean mayHavePlainNodes() {
        return census.knowsPlainNode();
    }
}
