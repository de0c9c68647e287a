package jolsrd.core.delivery;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.function.Consumer;
import jolsrd.core.Limit;
import jolsrd.core.link.Link;
import jolsrd.core.link.LinkId;
import jolsrd.core.link.LinkNotes;
import jolsrd.core.link.LinkSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.time.Clock;
import jolsrd.core.time.ExpiringMap;
import jolsrd.message.SequenceNumber;

/** Keeps the estimate of each link, and tells it of packets and of overdue HELLOs. */
public final class DeliveryEstimates {
    /** A link that comes and goes must not start afresh each time. */
    private static final Duration MEMORY = Duration.ofMinutes(5);

    private final Clock clock;
    private final LinkSet links;
    private final Consumer<Link> worsened;
    private final VolatilityDetector volatility;
    private final OutageDetector outages;
    private final ExpiringMap<LinkId, DeliveryEstimate> estimates;
    private final LinkNotes<Clock.Timer> overdue;

    /** {@code worsened} is told of a link whose estimate has changed though no packet came. */
    public DeliveryEstimates(LocalNode node, LinkSet links, VolatilityDetector volatility, Consumer<Link> worsened) {
        this.clock = node.clock();
        this.links = links;
        this.worsened = worsened;
        this.volatility = volatility;
        this.outages = new OutageDetector(clock, this::hellosPerSecond);
        this.estimates = new ExpiringMap<>(clock, node.limits().besides(Limit.LINKS));
        this.overdue = new LinkNotes<>(links, link -> clock.timer(() -> helloMissed(link)));
        node.limits().observeSweeps(unreached -> estimates.removeIf(id -> links.find(id.on(), id.address()) == null));
    }

    public Volatility volatility() {
        return volatility.current();
    }

    public DeliveryEstimate of(Link link) {
        DeliveryEstimate known = estimates.get(link.id());
        if (known != null) {
            return known;
        }
        DeliveryEstimate fresh = new DeliveryEstimate(clock, volatility, outages);
        return link.isTunnel() ? fresh.withoutProbation() : fresh;
    }

    public void packetReceived(Link link, SequenceNumber packet) {
        outages.packetHeard();
        if (of(link).showsCut()) {
            estimates.remove(link.id());
        }
        estimates
                .refresh(link.id(), of(link), clock.in(link.validFor().plus(MEMORY)))
                .packetReceived(packet);
        reviewVolatility();
        // The grace is for a HELLO that has left on time but waits in a queue.
        Duration interval = link.helloInterval();
        overdue.of(link).set(clock.in(interval.plus(interval.dividedBy(4))));
    }

    private void helloMissed(Link link) {
        if (!link.isRemoved()) {
            overdue.of(link).set(clock.in(link.helloInterval()));
            of(link).helloMissed();
            reviewVolatility();
            worsened.accept(link);
        }
    }

    private void reviewVolatility() {
        volatility.review(
                links.all().stream().map(this::of).toList(),
                links.all().stream().anyMatch(Link::carriesTraffic));
    }

    /** The loudest neighbor is left out, or its silence alone would pass for an outage. */
    private double hellosPerSecond() {
        DoubleSummaryStatistics rates = links.all().stream()
                .mapToDouble(
                        link -> of(link).share() * 1e9 / link.helloInterval().toNanos())
                .summaryStatistics();
        return rates.getCount() == 0 ? 0 : rates.getSum() - rates.getMax();
    }
}
