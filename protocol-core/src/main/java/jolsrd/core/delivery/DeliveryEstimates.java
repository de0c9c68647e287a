package jolsrd.core.delivery;

import java.time.Duration;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import jolsrd.core.Limit;
import jolsrd.core.delivery.VolatilityDetector.Evidence;
import jolsrd.core.link.LinkId;
import jolsrd.core.local.LocalNode;
import jolsrd.core.rfc3626.link.HeardLink;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.Spans;
import jolsrd.message.SequenceNumber;

/** Keeps the estimate of each link, and tells it of packets and of overdue HELLOs. */
public final class DeliveryEstimates<L extends HeardLink> {
    /** How long an estimate outlives its link, so that a link that comes and goes does not start afresh each time. */
    private static final Duration RETENTION = Duration.ofMinutes(5);

    private final Clock clock;
    private final Supplier<Collection<L>> links;
    private final Consumer<L> onWorsened;
    private final VolatilityDetector volatility;
    private final OutageDetector outages;
    private final ExpiringMap<LinkId, DeliveryEstimate> estimates;
    private final Map<L, WatchedLink> watched = new LinkedHashMap<>();
    private double collisionShare;

    /** A link that exists and has delivered a packet. */
    private final class WatchedLink {
        private final L link;
        private final Clock.Timer overdueTimer = clock.timer(this::helloMissed);
        private DeliveryEstimate estimate;
        private Evidence evidence = Evidence.NONE;

        WatchedLink(L link) {
            this.link = link;
            this.estimate = retainedOrFresh(link);
        }

        void packetReceived(SequenceNumber packet) {
            if (estimate.showsCut()) {
                estimates.remove(link.id());
                estimate = retainedOrFresh(link);
            }
            estimates.refresh(link.id(), estimate, clock.in(link.validFor().plus(RETENTION)));
            estimate.packetReceived(packet);
            estimateChanged();
            // Allow a quarter of an interval more, for a HELLO that was sent on time but waits in a queue.
            Duration interval = link.helloInterval();
            overdueTimer.set(clock.in(interval.plus(Spans.divide(interval, 4))));
        }

        private void helloMissed() {
            if (link.isRemoved()) {
                stopWatching(link);
                return;
            }
            overdueTimer.set(clock.in(link.helloInterval()));
            estimate.helloMissed();
            estimateChanged();
            onWorsened.accept(link);
        }

        private void estimateChanged() {
            evidence = VolatilityDetector.evidenceOf(estimate);
            reviewVolatility();
        }
    }

    /** {@code onWorsened} is called for a link whose estimate may have fallen because a HELLO is overdue. */
    public DeliveryEstimates(
            LocalNode node, Supplier<Collection<L>> links, VolatilityDetector volatility, Consumer<L> onWorsened) {
        this.clock = node.clock();
        this.links = links;
        this.onWorsened = onWorsened;
        this.volatility = volatility;
        this.outages = new OutageDetector(clock, this::hellosPerSecond);
        this.estimates = new ExpiringMap<>(clock, node.limits().separateSizeLimit(Limit.LINKS));
        node.limits().observeSweeps(unreached -> {
            Set<LinkId> present = links.get().stream().map(HeardLink::id).collect(Collectors.toSet());
            estimates.removeIf(id -> !present.contains(id));
        });
    }

    public Volatility volatility() {
        return volatility.current();
    }

    /** From now on even a perfect link is expected to lose this share of its packets. */
    public void expectCollisions(double share) {
        collisionShare = share;
    }

    public DeliveryEstimate of(L link) {
        WatchedLink known = watched.get(link);
        return known != null ? known.estimate : retainedOrFresh(link);
    }

    private DeliveryEstimate retainedOrFresh(L link) {
        DeliveryEstimate known = estimates.get(link.id());
        if (known != null) {
            return known;
        }
        DeliveryEstimate fresh = new DeliveryEstimate(clock, volatility, outages, () -> collisionShare);
        return link.isTunnel() ? fresh.withoutProbation() : fresh;
    }

    public void packetReceived(L link, SequenceNumber packet) {
        outages.packetHeard();
        watched.computeIfAbsent(link, WatchedLink::new).packetReceived(packet);
    }

    /** Stops waiting for HELLOs on a link that has been removed. Its estimate is kept. */
    public void stopWatching(L link) {
        WatchedLink removed = watched.remove(link);
        if (removed != null) {
            removed.overdueTimer.cancel();
        }
    }

    private void reviewVolatility() {
        double forSlow = 0;
        double forFast = 0;
        boolean carriesTraffic = false;
        for (WatchedLink each : watched.values()) {
            if (!each.link.isRemoved()) {
                forSlow += each.evidence.forSlow();
                forFast += each.evidence.forFast();
                carriesTraffic |= each.link.carriesTraffic();
            }
        }
        volatility.review(new Evidence(forSlow, forFast), carriesTraffic);
    }

    /**
     * Returns the rate at which we expect to hear HELLOs. The link with the highest rate is left out, or its silence
     * alone would be taken for an outage of all links.
     */
    private double hellosPerSecond() {
        DoubleSummaryStatistics rates = links.get().stream()
                .mapToDouble(
                        link -> of(link).share() * 1e9 / link.helloInterval().toNanos())
                .summaryStatistics();
        return rates.getCount() == 0 ? 0 : rates.getSum() - rates.getMax();
    }
}
