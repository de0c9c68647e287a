package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import jolsrd.core.InterfaceId;
import jolsrd.core.delivery.Volatility;
import jolsrd.core.delivery.VolatilityDetector;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Parameters;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.SendSchedule;
import jolsrd.core.time.Spans;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Message;
import jolsrd.message.Packet;

/**
 * Chooses the intervals and validities of messages. The intervals get shorter as links change faster, and longer as the
 * channel fills. They exceed the configured intervals only while no fixed-timer node is known.
 */
final class AdaptiveTimers implements EmissionSchedule {
    private static final int MOST_HELLO_FACTOR = 4;
    private static final int TC_INTERVAL_FACTOR = 32;

    /** Internet links seldom break and cost money, and the host watches them by other means. */
    private static final Duration TUNNEL_HELLO_INTERVAL = Duration.ofSeconds(60);

    private static final int TUNNEL_INTERVALS_HELD = 4;

    /**
     * A message is valid for 8 intervals, which is enough at 20 % loss. The result must not exceed 3968 s, the longest
     * validity that a message can express.
     */
    private static final int INTERVALS_HELD = 8;

    private static final Duration LONGEST_TC_INTERVAL = Duration.ofMinutes(8);
    private static final Duration URGENT_RELAY_JITTER = Duration.ofMillis(15);

    /** In a storm, further TCs arrive so soon that a short wait fills the frame. */
    private static final Duration LONGEST_RELAY_DELAY_IN_STORM = Duration.ofMillis(200);

    /**
     * The airtime charged for one TC: a TC of the usual size, and its retransmissions by MPRs within a few hops.
     * Retransmissions farther away are not charged, but show in the measured channel load.
     */
    private static final Duration TC_AIRTIME = Duration.ofMillis(8);

    /** The estimated size of a HELLO and its companion without links. Each link adds {@code LINK_BYTES}. */
    private static final int HELLO_BYTES = 70;

    private static final int LINK_BYTES = 7;

    /**
     * A crowded channel lengthens the probe interval by at most this factor, because probes are short and are needed to
     * detect broken links.
     */
    private static final double MOST_PROBE_INTERVAL_FACTOR = 3;

    private final LocalNode node;
    private final LinkSet links;
    private final LinkMetric metric;
    private final VolatilityDetector volatility;
    private final AdaptiveNodeSet adaptiveNodes;
    private final ChannelLoad load;
    private final AirtimeBudget budget;
    private final RecentTcChanges recentChanges;

    AdaptiveTimers(
            LocalNode node,
            LinkSet links,
            LinkMetric metric,
            VolatilityDetector volatility,
            AdaptiveNodeSet adaptiveNodes) {
        this.node = node;
        this.links = links;
        this.metric = metric;
        this.volatility = volatility;
        this.adaptiveNodes = adaptiveNodes;
        this.recentChanges = new RecentTcChanges(node.clock());
        this.load = new ChannelLoad(node.clock());
        this.budget = new AirtimeBudget(node.clock(), () -> baseIntervals().allowanceRefillRate(), this::budgetScale);
    }

    AirtimeBudget budget() {
        return budget;
    }

    RecentTcChanges recentChanges() {
        return recentChanges;
    }

    /** Returns the extension that exchanges overload reports with neighbors in HELLOs. */
    public TlvExtension overloadReports() {
        return new OverloadReports(load);
    }

    private VolatilityIntervals baseIntervals() {
        return VolatilityIntervals.of(volatility.current());
    }

    /**
     * Returns the delivery ratios to assume when choosing how often to repeat a message. Among moving nodes a weak link
     * is about to break and is not worth repeats, so it is treated as perfect.
     */
    LinkMetric.Delivery deliveryForRepeats(Link link) {
        return isSteady() ? metric.deliveryOf(link) : new LinkMetric.Delivery(1, 1);
    }

    boolean hasQueueingDelay() {
        return load.hasQueueingDelay();
    }

    boolean isSteady() {
        return volatility.current() == Volatility.STEADY;
    }

    /**
     * Returns the factor by which the budget's refill rate is multiplied. Crowding lowers it. A HELLO interval below
     * the default raises it, since an operator who asks for more HELLOs has more airtime to spare.
     */
    private double budgetScale() {
        return (double) Parameters.DEFAULTS.helloInterval().toNanos()
                / node.parameters().helloInterval().toNanos()
                / load.slowdownFactor();
    }

    @Override
    public void packetHeard(Packet packet) {
        load.packetHeard(packet.size());
        metric.expectCollisions(load.collisionShare());
        if (load.hasQueueingDelay()) {
            budget.limitTokens(load.slowdownFactor());
        }
    }

    @Override
    public void probeAnswered(Duration delay) {
        load.probeAnswered(delay);
    }

    @Override
    public SendSchedule newHelloSchedule(InterfaceId on) {
        Supplier<Duration> airtime = () ->
                ChannelLoad.airtimeOf(HELLO_BYTES + LINK_BYTES * links.on(on).size());
        if (node.isTunnel(on)) {
            // A tunnel takes nothing from the radio channel, so it has a budget of its own.
            AirtimeBudget own =
                    new AirtimeBudget(node.clock(), VolatilityIntervals.STEADY::allowanceRefillRate, () -> 0.3);
            return new TriggeredSchedule(
                    node, own, () -> ScheduleRules.TUNNEL_HELLO, () -> helloInterval(on), airtime, () -> 1);
        }
        // An interface sends HELLOs more often until a neighbor hears it, which over a weak link takes many tries.
        Supplier<Duration> interval = () -> links.hasOrHadSymmetricLinkOn(on)
                ? helloInterval(on)
                : scaled(node.helloInterval(on), load.slowdownFactor() / 2);
        IntSupplier sends = () -> isSteady() ? metric.worstDeliveryInUse(on).transmissionsNeeded() : 1;
        return new TriggeredSchedule(node, budget, () -> ScheduleRules.HELLO, interval, airtime, sends);
    }

    @Override
    public SendSchedule newTcSchedule() {
        return new TriggeredSchedule(node, budget, this::tcRules, this::tcInterval, () -> TC_AIRTIME, () -> 1);
    }

    private ScheduleRules tcRules() {
        // Repeats would double a storm. A neighbor that has missed a TC shows this in its digest, and gets a copy.
        int repeats = recentChanges.isStorm() ? 0 : 1;
        // Among nodes that stand still, one event often gives many of them news at the same moment, as when traffic
        // begins. The jitter keeps their TCs from filling the channel together.
        Duration minorJitter = isSteady() ? node.parameters().helloInterval().multipliedBy(2) : Duration.ZERO;
        return ScheduleRules.ofTc(repeats, minorJitter);
    }

    @Override
    public Duration helloInterval(InterfaceId on) {
        if (node.isTunnel(on)) {
            return TUNNEL_HELLO_INTERVAL;
        }
        double longest = mayHaveFixedTimerNodes() ? 1 : MOST_HELLO_FACTOR;
        return scaled(node.helloInterval(on), Math.min(longest, baseIntervals().helloFactor() * load.slowdownFactor()));
    }

    @Override
    public ProbeRules probeRules() {
        ProbeRules base = baseIntervals().probes();
        return new ProbeRules(
                scaled(base.interval(), Math.min(MOST_PROBE_INTERVAL_FACTOR, load.slowdownFactor())),
                base.retries(),
                load.probeDelay());
    }

    private static Duration scaled(Duration span, double factor) {
        return Duration.ofNanos(Math.round(span.toNanos() * factor));
    }

    private Duration tcInterval() {
        Duration configured = node.shortestFloodInterval();
        if (mayHaveFixedTimerNodes() || configured.compareTo(LONGEST_TC_INTERVAL) > 0) {
            return configured;
        }
        Duration extended = Duration.ofNanos(configured.toNanos() * TC_INTERVAL_FACTOR);
        return extended.compareTo(LONGEST_TC_INTERVAL) < 0 ? extended : LONGEST_TC_INTERVAL;
    }

    /** A validity that the operator has set is too short once the interval has been stretched, so it is then raised. */
    @Override
    public Duration helloValidity(InterfaceId on) {
        Optional<Duration> configured = node.configuredHelloValidity(on);
        return configured.isPresent() && mayHaveFixedTimerNodes() && !node.isTunnel(on)
                ? configured.get()
                : Collections.max(List.of(neededHelloValidity(on), configured.orElse(Duration.ZERO)));
    }

    /**
     * Among nodes that stand still, the validity is extended so that a weak link survives a run of lost HELLOs. Among
     * moving nodes it is not, because there a weak link is about to break.
     */
    private Duration neededHelloValidity(InterfaceId on) {
        int misses = isSteady() ? metric.toleratedHelloLosses(on) : 0;
        if (node.isTunnel(on)) {
            return TUNNEL_HELLO_INTERVAL.multipliedBy(Math.max(TUNNEL_INTERVALS_HELD, misses));
        }
        Duration interval = helloInterval(on);
        // The extension for weak links is based on the interval of an uncrowded channel. Otherwise a link that has gone
        // would stay for many minutes.
        Duration uncrowded = scaled(node.helloInterval(on), VolatilityIntervals.STEADY.helloFactor());
        Duration forWeakLinks = Collections.min(List.of(interval, uncrowded)).multipliedBy(misses);
        return Collections.max(List.of(interval.multipliedBy(INTERVALS_HELD), forWeakLinks));
    }

    /**
     * A long validity is safe. A dead node's TC does no harm, because no path leads to a node that no other node lists.
     */
    @Override
    public Duration topologyValidity() {
        return Collections.max(List.of(
                Parameters.patientHoldTime(node.shortestFloodInterval()),
                tcInterval().multipliedBy(INTERVALS_HELD)));
    }

    /** The archive keeps only messages with a long validity, so where there is one, a short validity is raised. */
    @Override
    public Duration floodValidity(Duration interval, Optional<Duration> configured) {
        return configured.isPresent() && !areFloodsArchived()
                ? configured.get()
                : Collections.max(List.of(
                        topologyValidity(), Parameters.patientHoldTime(interval), configured.orElse(Duration.ZERO)));
    }

    @Override
    public boolean areFloodsArchived() {
        return adaptiveNodes.hasCompanions();
    }

    /**
     * Urgent messages are relayed after a short jitter. Others are held in the hope that they can share a frame with
     * further messages, because a frame's preamble and headers take as much airtime as a TC.
     */
    @Override
    public Duration relayDelay(List<Message> messages, boolean topologyChanged) {
        if (!topologyChanged) {
            return halfToWholeOf(node.parameters().maxJitter());
        }
        boolean hasSpareAirtime = isSteady() && budget.allows(AirtimePriority.MINOR_NEWS);
        boolean isStorm = recentChanges.isStorm();
        if ((hasSpareAirtime && !isStorm) || !MinorNewsMark.areAllMarked(messages)) {
            return new Jitter(node.random(), URGENT_RELAY_JITTER).next();
        }
        return halfToWholeOf(
                isStorm ? LONGEST_RELAY_DELAY_IN_STORM : baseIntervals().longestRelayDelay());
    }

    private Duration halfToWholeOf(Duration span) {
        return span.minus(new Jitter(node.random(), Spans.divide(span, 2)).next());
    }

    @Override
    public boolean mayHaveFixedTimerNodes() {
        return adaptiveNodes.knowsFixedTimerNode();
    }
}
