package jolsrd.core.etx;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import jolsrd.core.Cost;
import jolsrd.core.InterfaceId;
import jolsrd.core.Limit;
import jolsrd.core.LocalInterface;
import jolsrd.core.link.Link;
import jolsrd.core.link.LinkId;
import jolsrd.core.link.LinkSet;
import jolsrd.core.neighbor.Neighbor;
import jolsrd.core.neighbor.NeighborSet;
import jolsrd.core.node.LocalNode;
import jolsrd.core.repository.Repositories;
import jolsrd.core.seam.LinkMetric;
import jolsrd.core.time.ExpiringMap;
import jolsrd.core.time.News;
import jolsrd.core.time.Time;
import jolsrd.message.SequenceNumber;
import org.jspecify.annotations.Nullable;

/** Measures each link, and changes its cost only when the measurement has moved by more than its noise. */
public final class LinkQualities implements LinkMetric {
    /** A link that comes and goes must not start afresh each time, looking perfect. */
    private static final Duration MEMORY = Duration.ofMinutes(5);

    /** The chance that we accept of a living link expiring at any one HELLO. */
    private static final double BAD_LUCK = 1e-5;

    private static final int MOST_MISSES = 60;
    private static final double LEAST_CHANGE = 0.15;

    private static final class Estimate {
        private final DeliveryEstimate inbound = new DeliveryEstimate();
        private OptionalInt outbound = OptionalInt.empty();
        private Cost peerPenalty = Cost.ZERO;
        private @Nullable Reading published;
        private boolean advertised;
        private int weightWhenPublished;
        private double lastMove;
    }

    private final LocalNode node;
    private final LinkSet links;
    private final NeighborSet neighbors;
    private final Pricing pricing;
    private final ExpiringMap<LinkId, Estimate> estimates;
    private final List<Gauge> gauges = new ArrayList<>();
    private Time calmUntil = Time.EXPIRED;

    public LinkQualities(Repositories sets, Pricing pricing) {
        this.node = sets.node();
        this.links = sets.links();
        this.neighbors = sets.neighbors();
        this.pricing = pricing;
        this.estimates = new ExpiringMap<>(node.clock(), node.limits().besides(Limit.LINKS));
        node.limits().observeSweeps(unreached -> estimates.removeIf(id -> links.find(id.on(), id.address()) == null));
    }

    public void consult(Gauge gauge) {
        gauges.add(gauge);
    }

    private Estimate of(Link link) {
        Estimate known = estimates.get(link.id());
        return estimates.refresh(
                link.id(),
                known != null ? known : new Estimate(),
                node.clock().in(link.validFor().plus(MEMORY)));
    }

    /** What the neighbor says of our packets, and what it adds to the link's cost. */
    public void reported(Link link, int quality, Cost penalty) {
        of(link).outbound = OptionalInt.of(quality);
        of(link).peerPenalty = penalty;
    }

    void reportsNoMore(Link link) {
        of(link).outbound = OptionalInt.empty();
        of(link).peerPenalty = Cost.ZERO;
    }

    @Override
    public void packetReceived(Link link, SequenceNumber packet) {
        Estimate estimate = of(link);
        estimate.inbound.packetReceived(packet);
        estimate.advertised &= link.isSymmetric();
        if (!estimate.advertised || !link.hasCost()) {
            publish(link); // nobody else routes by it yet
        } else if (newsOf(link) != News.NONE) {
            node.adviseNews();
        }
    }

    public Reading current(Link link) {
        Estimate estimate = of(link);
        LocalInterface on = node.interfaceWith(link.on());
        Reading reading = new Reading(
                Math.max(1, (int) Math.round(estimate.inbound.share() * Reading.PERFECT)),
                estimate.outbound,
                node.parameters()
                        .penalties()
                        .of(on == null ? "" : on.name(), link.address(), link.neighbor())
                        .plus(tunnelPenalty(link)),
                estimate.peerPenalty);
        for (Gauge gauge : gauges) {
            reading = gauge.complete(link, reading);
        }
        return reading;
    }

    /**
     * Our half of what an Internet link costs beyond a hop. Beside a radio link, the link costs two more.
     */
    private Cost tunnelPenalty(Link link) {
        if (!link.isTunnel()) {
            return Cost.ZERO;
        }
        Neighbor neighbor = neighbors.find(link.neighbor());
        boolean hasRadio =
                neighbor != null && neighbor.symmetricLinks().stream().anyMatch(each -> !each.isTunnel());
        return Cost.ofHops((node.parameters().internetLinks().cost().hops() - 1) / 2 + (hasRadio ? 1 : 0));
    }

    /** The reading from which the link has its cost. */
    public Reading published(Link link) {
        return Objects.requireNonNullElseGet(of(link).published, () -> current(link));
    }

    private News newsOf(Link link) {
        Reading now = current(link);
        Reading then = published(link);
        Cost cost = pricing.cost(now);
        if (cost.equals(link.cost())) {
            return News.NONE;
        } else if (!now.ownPenalty().equals(then.ownPenalty())
                || !now.peerPenalty().equals(then.peerPenalty())
                || cost.isFinite() != link.cost().isFinite()) {
            return News.MAJOR;
        } else if (now.millis() != then.millis() || now.kilobits() != then.kilobits()) {
            return News.MINOR;
        }
        // A weak or a young link's estimate is noisy, and its cost must move by more than that noise.
        double better = Math.min(now.etx(), then.etx());
        Estimate estimate = of(link);
        double noise = Math.sqrt(2 * (Math.sqrt(better) - 1) / Math.max(1, estimate.inbound.weight()));
        double change = Math.max(now.etx(), then.etx()) / better - 1;
        boolean betterFounded = estimate.inbound.weight() >= 2 * estimate.weightWhenPublished;
        boolean moved = now.etx() == 1 || change > LEAST_CHANGE + (betterFounded ? 0 : 2 * noise);
        // A cost that goes on the way it went is following a trend. Only one that turns round may be flapping.
        boolean trend = (now.etx() - then.etx()) * estimate.lastMove > 0 && change > LEAST_CHANGE + 2 * noise;
        return trend || (moved && node.clock().hasReached(calmUntil)) ? News.MINOR : News.NONE;
    }

    @Override
    public News news() {
        return links.all().stream()
                .filter(Link::isSymmetric)
                .map(this::newsOf)
                .max(Comparator.naturalOrder())
                .orElse(News.NONE);
    }

    /** While a TC is going anyway every cost could be renewed for free, but routes would follow the noise. */
    @Override
    public void publish() {
        List<Link> moved =
                links.all().stream().filter(link -> newsOf(link) != News.NONE).toList();
        moved.forEach(this::publish);
        links.all().forEach(link -> of(link).advertised = link.isSymmetric());
        if (!moved.isEmpty()) {
            calmUntil = node.clock().in(node.parameters().tcInterval().multipliedBy(2));
        }
    }

    private void publish(Link link) {
        Reading reading = current(link);
        Estimate estimate = of(link);
        estimate.lastMove = reading.etx() - published(link).etx();
        estimate.weightWhenPublished = estimate.inbound.weight();
        estimate.published = reading;
        link.setCost(pricing.cost(reading));
    }

    @Override
    public Delivery deliveryOf(Link link) {
        return current(link).delivery();
    }

    @Override
    public int missesToBear(InterfaceId on) {
        double worst = links.on(on).stream()
                .mapToDouble(link -> deliveryOf(link).outbound())
                .filter(share -> share > 0)
                .min()
                .orElse(1);
        return (int) Math.min(MOST_MISSES, Math.ceil(Math.log(BAD_LUCK) / Math.log(1 - worst)));
    }
}
