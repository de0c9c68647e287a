package jolsrd.core.ext.adaptive;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import jolsrd.core.InterfaceId;
import jolsrd.core.ext.delivery.Volatility;
import jolsrd.core.ext.delivery.VolatilityDetector;
import jolsrd.core.local.LocalNode;
import jolsrd.core.node.Parameters;
import jolsrd.core.probe.ProbeRules;
import jolsrd.core.rfc3626.link.Link;
import jolsrd.core.rfc3626.link.LinkMetric;
import jolsrd.core.rfc3626.link.LinkSet;
import jolsrd.core.rfc3626.router.EmissionSchedule;
import jolsrd.core.time.Jitter;
import jolsrd.core.time.SendSchedule;
import jolsrd.core.tlv.TlvExtension;
import jolsrd.message.Message;
import jolsrd.message.Packet;

/**
 * Timers that follow the mesh: quicker as its links change faster, and slower as its channel fills. They slow down
 * beyond the configured intervals only while no plain node is known.
 */
final class AdaptiveTimers implements EmissionSchedule {
    private static final int MOST_HELLO_FACTOR = 4;
    private static final int CALM_TC_FACTOR = 32;

    /** Internet links seldom break and cost money, and the host watches them by other means. */
    private static final Duration TUNNEL_HELLO_INTERVAL = Duration.ofSeconds(60);

    private static final int TUNNEL_INTERVALS_HELD = 4;

    /** A validity of 8 intervals outlasts 20 % loss, and must fit the 3968 s that a message can say. */
    private static final int INTERVALS_HELD = 8;

    private static final Duration LONGEST_TC_INTERVAL = Duration.ofMinutes(8);
    private static final Duration NEWS_RELAY_JITTER = Duration.ofMillis(15);

    /** A TC of a usual size and its relays within a few hops. What lies beyond shows in the channel's load. */
    private static final Duration TC_AIRTIME = Duration.ofMillis(8);

    /** A HELLO with its companion, and what each link adds to them. */
    private static final int HELLO_BYTES = 70;

    private static final int LINK_BYTES = 7;

    /** Probes are short, and are what finds a broken link, so a crowded channel slows them by no more than this. */
    private static final double MOST_PROBE_SLOWING = 3;

    private final LocalNode node;
    private final LinkSet links;
    private final LinkMetric metric;
    private final VolatilityDetector volatility;
    private final AdaptiveNodeSet adaptiveNodes;
    private final ChannelLoad load;
    private final AirtimeBudget budget;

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
        this.load = new ChannelLoad(node.clock());
        this.budget = new AirtimeBudget(node.clock(), () -> pacing().allowance(), this::budgetScale);
    }

    AirtimeBudget budget() {
        return budget;
    }

    /** The part of it that rides in HELLOs. */
    public TlvExtension overloadReports() {
        return new OverloadReports(load);
    }

    private VolatilityIntervals pacing() {
        return VolatilityIntervals.of(volatility.current());
    }

    /**
     * The share of packets that we reckon to arrive when we choose how often to repeat something. Among moving nodes a
     * weak link is on its way out, and is worth no repeats.
     */
    LinkMetric.Delivery deliveryForRepeats(Link link) {
        return isSteady() ? metric.deliveryOf(link) : new LinkMetric.Delivery(1, 1);
    }

    boolean isSteady() {
        return volatility.current() == Volatility.STEADY;
    }

    /** An operator who asks for more HELLOs than the default has more airtime to spare, too. */
    private double budgetScale() {
        return (double) Parameters.DEFAULTS.helloInterval().toNanos()
                / node.parameters().helloInterval().toNanos()
                / load.crowding();
    }

    @Override
    public void packetHeard(Packet packet) {
        load.packetHeard(packet.size());
        metric.expectCollisions(load.collisions());
        if (load.hasQueues()) {
            budget.dropSavings(load.crowding());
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
            AirtimeBudget own = new AirtimeBudget(node.clock(), VolatilityIntervals.STEADY::allowance, () -> 0.3);
            return new TriggeredSchedule(
                    node, own, () -> ScheduleRules.TUNNEL_HELLO, () -> helloInterval(on), airtime, () -> 1);
        }
        // An interface calls out more often until a neighbor hears it, which over a weak link takes many tries.
        Supplier<Duration> interval = () -> links.hasAnsweredOn(on)
                ? helloInterval(on)
                : times(node.parameters().helloInterval(), load.crowding() / 2);
        IntSupplier sends = () -> isSteady() ? metric.weakestInUse(on).sendsToArrive() : 1;
        return new TriggeredSchedule(node, budget, () -> ScheduleRules.HELLO, interval, airtime, sends);
    }

    @Override
    public SendSchedule newTcSchedule() {
        // Among nodes that stand still, one event often gives many of them news at the same moment, as when traffic
        // begins. The jitter keeps their TCs from filling the channel together.
        Supplier<ScheduleRules> rules = () -> {
            Duration hello = node.parameters().helloInterval();
            return ScheduleRules.ofTc(isSteady() ? hello.plus(hello) : Duration.ZERO);
        };
        return new TriggeredSchedule(node, budget, rules, this::tcInterval, () -> TC_AIRTIME, () -> 1);
    }

    @Override
    public Duration helloInterval(InterfaceId on) {
        if (node.isTunnel(on)) {
            return TUNNEL_HELLO_INTERVAL;
        }
        double longest = mayHaveFixedTimerNodes() ? 1 : MOST_HELLO_FACTOR;
        return times(node.parameters().helloInterval(), Math.min(longest, pacing().helloFactor() * load.crowding()));
    }

    @Override
    public ProbeRules probeRules() {
        ProbeRules quiet = pacing().probes();
        return new ProbeRules(
                times(quiet.interval(), Math.min(MOST_PROBE_SLOWING, load.crowding())), quiet.retries(), load.delay());
    }

    private static Duration times(Duration span, double factor) {
        return Duration.ofNanos(Math.round(span.toNanos() * factor));
    }

    private Duration tcInterval() {
        Duration configured = node.parameters().tcInterval();
        if (mayHaveFixedTimerNodes() || configured.compareTo(LONGEST_TC_INTERVAL) > 0) {
            return configured;
        }
        Duration calm = Duration.ofNanos(configured.toNanos() * CALM_TC_FACTOR);
        return calm.compareTo(LONGEST_TC_INTERVAL) < 0 ? calm : LONGEST_TC_INTERVAL;
    }

    /** Among nodes that stand still, a weak link is worth holding. Among moving ones it is on its way out. */
    @Override
    public Duration helloValidity(InterfaceId on) {
        int misses = isSteady() ? metric.toleratedHelloLosses(on) : 0;
        if (node.isTunnel(on)) {
            return TUNNEL_HELLO_INTERVAL.multipliedBy(Math.max(TUNNEL_INTERVALS_HELD, misses));
        }
        Duration interval = helloInterval(on);
        // Crowding must not stretch the hold, or a link that has gone would stay for many minutes.
        Duration uncrowded = times(node.parameters().helloInterval(), VolatilityIntervals.STEADY.helloFactor());
        Duration forWeakLinks = Collections.min(List.of(interval, uncrowded)).multipliedBy(misses);
        return Collections.max(List.of(interval.multipliedBy(INTERVALS_HELD), forWeakLinks));
    }

    /** A dead node's TC does no harm, however long it holds: no path leads to a node that nobody else lists. */
    @Override
    public Duration topologyValidity() {
        return Collections.max(
                List.of(node.parameters().patientHoldTime(), tcInterval().multipliedBy(INTERVALS_HELD)));
    }

    /** What can wait does so in the hope of sharing a frame, whose preamble and headers cost as much as a TC does. */
    @Override
    public Duration relayDelay(List<Message> messages, boolean news) {
        boolean isCalm = isSteady() && budget.allows(AirtimePriority.MINOR_NEWS);
        if (news && (isCalm || !MinorNewsMark.marksAll(messages))) {
            return new Jitter(node.random(), NEWS_RELAY_JITTER).next();
        }
        Duration longest = news ? pacing().relayHold() : node.parameters().maxJitter();
        return longest.minus(new Jitter(node.random(), longest.dividedBy(2)).next());
    }

    @Override
    public boolean mayHaveFixedTimerNodes() {
        return adaptiveNodes.knowsPlainNode();
    }
}
